//! Writes declarations as source.

use std::fmt::Write;

use super::model::{Declaration, Field, Module, Ty, Variant};

pub struct Source<'a> {
    module: &'a Module,
    derive: &'a str,
    text: String,
}

impl Source<'_> {
    /// A pair that must be refused needs no values, and so none of serde's impls.
    pub fn of(module: &Module, has_values: bool) -> String {
        let derive = match has_values {
            true => {
                "#[derive(fingerprint::Fingerprint, serde::Serialize, serde::Deserialize, Debug)]"
            }
            false => "#[derive(fingerprint::Fingerprint)]",
        };
        let text = format!(
            "use {{serde_bytes::ByteBuf, std::collections::*}};\n{derive} pub struct Wrap<T>(pub T);\n"
        );
        let mut source = Source {
            module,
            derive,
            text,
        };
        module.0.iter().for_each(|it| source.declaration(it));
        source.text
    }

    fn declaration(&mut self, it: &Declaration) {
        let (name, copy) = (&it.name, format!("{}Copy", it.name));
        let as_copy = format!("#[fingerprint(name = \"{name}\")]");
        let was = format!("#[fingerprint(version = 2, was({copy}))]");
        let (copied, rest): (Vec<Variant>, _) =
            it.variants.iter().cloned().partition(|it| it.is_copied);
        let shown = if it.is_copied {
            self.item(it, &copy, &(as_copy + &it.attributes), &it.variants, "");
            writeln!(
                self.text,
                "{} {was} pub struct {name} {{ shown: String }}",
                self.derive
            )
            .unwrap();
            "Self { shown }"
        } else if !copied.is_empty() {
            self.item(it, &copy, &as_copy, &copied, "");
            self.item(it, name, &(was + &it.attributes), &rest, "Shown(String)");
            "Self::Shown(shown)"
        } else {
            return self.item(it, name, &it.attributes, &it.variants, "");
        };
        let from = format!(
            "fn from(old: {copy}) -> Self {{ let shown = format!(\"{{old:?}}\"); {shown} }}"
        );
        writeln!(self.text, "impl From<{copy}> for {name} {{ {from} }}").unwrap();
    }

    /// `more` is one more variant.
    fn item(
        &mut self,
        it: &Declaration,
        name: &str,
        attributes: &str,
        variants: &[Variant],
        more: &str,
    ) {
        if !it.is_enum {
            let transparent = when(
                it.is_transparent && it.is_newtype(),
                "#[serde(transparent)]",
            );
            return self.structure(name, &format!("{attributes}{transparent}"), &variants[0]);
        }
        let mut body = String::new();
        for variant in variants {
            let is_other = it.other().is_some_and(|other| other.name == variant.name);
            let keys = [
                when(variant.is_skipped, "#[serde(skip)]"),
                when(is_other, "#[serde(other)]"),
                &variant.attributes,
            ]
            .concat();
            let (dropped, fields) = if variant.is_held {
                let held = it.held_by(variant);
                self.structure(&held, "", variant);
                (String::new(), format!("({held})"))
            } else {
                (dropped(variant), self.fields(variant, ""))
            };
            writeln!(body, "    {keys}{dropped} {}{fields},", variant.name).unwrap();
        }
        writeln!(
            self.text,
            "{}\n{attributes} pub enum {name} {{\n{body}{more}}}",
            self.derive
        )
        .unwrap();
    }

    fn structure(&mut self, name: &str, attributes: &str, body: &Variant) {
        let (dropped, fields, end) = (
            dropped(body),
            self.fields(body, "pub"),
            when(!body.is_named, ";"),
        );
        writeln!(
            self.text,
            "{}\n{attributes}{dropped} pub struct {name} {fields}{end}",
            self.derive
        )
        .unwrap();
    }

    fn fields(&self, variant: &Variant, visibility: &str) -> String {
        let field = |field: &Field| {
            let was = match &field.ty {
                Ty::Converted(old) => format!(
                    "#[fingerprint(was({} => crate::shown))]",
                    self.module.spell(old)
                ),
                _ => String::new(),
            };
            let skip = when(field.is_skipped, "#[serde(skip)]");
            let omit = when(
                field.omits_none,
                "#[serde(skip_serializing_if = \"Option::is_none\")]",
            );
            (
                format!("{}{was}{skip}{omit} {visibility}", field.attributes),
                self.module.spell(&field.ty),
            )
        };
        variant.enclose(variant.fields.iter().map(field))
    }
}

fn when(condition: bool, text: &str) -> &str {
    if condition { text } else { "" }
}

fn dropped(variant: &Variant) -> String {
    match variant.dropped.is_empty() {
        true => String::new(),
        false => format!("#[fingerprint(dropped({}))]", variant.dropped.join(", ")),
    }
}

impl Declaration {
    /// The name of the struct that holds the fields of `variant`.
    pub fn held_by(&self, variant: &Variant) -> String {
        format!("Held{}{}", &self.name[..2], variant.origin.unwrap())
    }
}

impl Variant {
    /// Its fields in its brackets. Each part is what stands before a field's name, and what after it.
    pub fn enclose(&self, parts: impl Iterator<Item = (String, String)>) -> String {
        let part = |(field, (before, after)): (&Field, (String, String))| match self.is_named {
            true => format!("{before} {}: {after},", field.name),
            false => format!("{before} {after},"),
        };
        let parts = String::from_iter(self.fields.iter().zip(parts).map(part));
        match self.is_named {
            true => format!("{{{parts} }}"),
            false if parts.is_empty() => parts,
            false => format!("({parts})"),
        }
    }
}

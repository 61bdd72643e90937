//! The derive's scanner takes the common declarations, and splits them as syn does.
//!
//! It reads the compiler's own tokens, so it runs only inside a macro. The test builds one from its
//! source files.

#[path = "support/scratch.rs"]
mod scratch;

use scratch::Scratch;

const MACRO: &str = r#"
#![allow(dead_code)]
#[path = "INPUT/outline.rs"] mod outline;
#[path = "INPUT/precedence.rs"] mod precedence;
#[path = "INPUT/scan.rs"] mod scan;

use proc_macro::TokenStream;
use quote::{ToTokens, quote};

/// Token by token, since two equal streams can print with other spaces.
fn spelled(tokens: proc_macro2::TokenStream) -> String {
    tokens.to_string().split_whitespace().collect()
}

fn attributes(attrs: &[syn::Attribute]) -> String {
    let kept = attrs.iter().filter(|attr| !(attr.path().is_ident("doc") && attr.meta.require_name_value().is_ok()));
    spelled(quote!(#(#kept)*))
}

fn parts(outline: &outline::Outline) -> Vec<String> {
    let outline::Outline { attrs, ident, generics, kind, variants } = outline;
    let clause = &generics.where_clause;
    let mut all = vec![attributes(attrs), spelled(quote!(#ident #generics #clause)), (*kind as u8).to_string()];
    for variant in variants {
        let (ident, discriminant) = (&variant.ident, &variant.discriminant);
        all.extend([attributes(&variant.attrs), spelled(quote!(#ident = #discriminant)), (variant.style as u8).to_string()]);
        for field in &variant.fields {
            all.extend([attributes(&field.attrs), spelled(field.ident.to_token_stream()), spelled(field.ty.tokens.clone())]);
            all.push(spelled(field.ty.to_token_stream()));
        }
    }
    all
}

/// Each declaration says in its doc comment who reads it. Only the scanner drops that comment.
#[proc_macro_derive(Compare, attributes(serde))]
pub fn compare(tokens: TokenStream) -> TokenStream {
    let ours = scan::outline(tokens.clone()).unwrap();
    let by_syn = outline::Outline::from(syn::parse::<syn::DeriveInput>(precedence::keep(tokens)).unwrap());
    assert_eq!(parts(&ours), parts(&by_syn));
    let reader = if ours.attrs.len() < by_syn.attrs.len() { "scanner" } else { "syn" };
    assert!(by_syn.attrs[0].to_token_stream().to_string().contains(reader), "read by {reader}");
    TokenStream::new()
}
"#;

const SCANNED: &[&str] = &[
    "struct Unit;",
    "pub struct Empty {}",
    "pub(crate) struct Tuple(pub u8, pub(crate) String,);",
    "struct Scopes(pub (crate::Unit, u8), pub(in crate) u8, pub(self) (u8), pub (self::Unit));",
    "#[serde(rename_all = \"camelCase\")] #[doc(alias = \"a\")] pub struct Documented {
        /// A comment.
        #[serde(default, rename = \"b\")] #[doc(hidden)] pub r#type: Option<u8>,
        /** Another. */ list: Vec<[u8; 1 << 2]>
    }",
    "struct Commas { a: Result<u8, Vec<(u8, u8)>>, b: <u8 as std::ops::Add<u8>>::Output, c: u8 }",
    "struct Arrows(fn(u8, u8) -> Vec<u8>, Box<dyn Fn() -> Result<u8, ()>>, Box<dyn Iterator<Item = u8>>, u8);",
    "struct Pointers(&'static mut str, *const u8, for<'a> fn(&'a u8), ::std::num::NonZero<u8>);",
    "enum Never {}",
    "#[repr(u8)] enum Mixed { /** A comment. */ A = 1, #[serde(skip)] B(u8, u8) = 0x7, r#C { a: u8 }, D(), }",
];

const LEFT_TO_SYN: &[&str] = &[
    "struct Generic<T>(T);",
    "struct Clause(u8) where u8: Copy;",
    "struct Braces where u8: Copy { a: u8 }",
    "union Union { a: u8 }",
    "enum Negative { A = -1 }",
    "enum Sum { A = 1 + 2, B }",
];

#[test]
fn the_scanner_takes_common_declarations_and_agrees_with_syn() {
    let declare =
        |reader: &str, item: &str| format!("#[derive(compare::Compare)]\n/// {reader}\n{item}\n");
    let mut source = String::from("#![allow(warnings)]\n");
    source.extend(SCANNED.iter().map(|item| declare("scanner", item)));
    source.extend(LEFT_TO_SYN.iter().map(|item| declare("syn", item)));
    let fragment = declare("syn", "struct Fragment([u8; $len * 2]);");
    source +=
        &format!("macro_rules! declare {{ ($len:expr) => {{ {fragment} }} }} declare!(1 + 2);");
    let input = concat!(env!("CARGO_MANIFEST_DIR"), "/fingerprint-derive/src/input");
    let manifest = "[package]\nname = 'compare'\nedition = '2024'\n[lib]\nproc-macro = true\n\
        [dependencies]\nproc-macro2 = '1'\nquote = '1'\nsyn = { version = '3', features = ['full'] }";
    let files = [
        ("src/lib.rs", &*source),
        (
            "compare/src/lib.rs",
            &MACRO.replace("INPUT", &input.replace('\\', "/")),
        ),
        ("compare/Cargo.toml", manifest),
    ];
    Scratch::new("scanner", "compare.path = 'compare'", &files).cargo(&["check"]);
}

//! Attributes of other serializers that can change the bytes, and that `WIRE_ID` does not see.

use proc_macro2::Span;

use crate::input::declaration::Item;
use crate::input::key_list;
use crate::input::spelling::spell_path;

/// Of binrw, bincode, bitcode, borsh, deku, minicbor, musli, nanoserde, parity-scale-codec, prost,
/// rkyv, speedy and wincode.
const WELL_KNOWN: [&str; 17] = [
    "b", "bincode", "bitcode", "borsh", "br", "brw", "bw", "cbor", "codec", "deku", "musli", "n",
    "nserde", "prost", "rkyv", "speedy", "wincode",
];

/// One warning for the whole type, at the first such attribute.
pub fn warning(item: &Item) -> Option<(Span, String)> {
    let attrs = &item.head.attrs;
    // A type that counts as another has no attributes in its ids.
    if attrs.has_empty_attributes || attrs.replacing().next().is_some() {
        return None;
    }
    let listed = key_list::value(&attrs.attributes).into_iter().flatten();
    let listed: Vec<String> = listed.map(spell_path).collect();
    let (mut names, mut first): (Vec<String>, Option<Span>) = (Vec::new(), None);
    let counted = item.heads().filter(|head| head.attrs.skip.is_none());
    let written = counted.flat_map(|head| head.written);
    for ident in written.filter_map(|attr| attr.path().get_ident()) {
        let name = ident.to_string();
        if WELL_KNOWN.contains(&name.as_str()) && !listed.contains(&name) && !names.contains(&name)
        {
            first.get_or_insert(ident.span());
            names.push(name);
        }
    }
    let span = first?;
    let other = if listed.is_empty() {
        "none"
    } else {
        "no other"
    };
    let message = format!(
        "`{}` can change the bytes of `{name}`, but its `WIRE_ID` does not see that: add \
         `#[fingerprint(attributes({}))]` to `{name}`, which changes that id once, or \
         `#[fingerprint(attributes())]` to say that {other} counts",
        names[0],
        names.join(", "),
        name = item.input.ident,
    );
    Some((span, message))
}

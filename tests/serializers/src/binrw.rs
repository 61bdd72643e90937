use std::io::Cursor;

use binrw::{BinWrite, binrw};
use fingerprint::Fingerprint;

use crate::{Version, wire_id_follows_the_bytes};

macro_rules! header {
    ($magic:tt, $($field:tt)*) => {{
        #[derive(Fingerprint)]
        #[binrw]
        #[fingerprint(attributes(br, bw, brw))]
        #[brw(little, magic = $magic)]
        struct Header {
            $($field)*
            size: u16,
        }
        let (header, mut out) = (Header { size: 3 }, Cursor::new(Vec::new()));
        header.write(&mut out).unwrap();
        Version::of(&header, out.into_inner())
    }};
}

#[test]
fn closures_and_literals_count() {
    wire_id_follows_the_bytes(&[
        header!(b"A B",),
        header!(b"A  B",),
        header!(br#"A" "B"#,),
        header!(br#"A"  "B"#,),
        header!(b"A B", #[bw(map = |size: &u16| size * 2)]),
        header!(b"A B", #[bw(map = |size: &u16| { size << 2 })]),
        header!(b"A B", #[bw(map = |size: &u16| size * 2)] #[bw(pad_before = 1)]),
    ]);
}

#[test]
fn spacing_and_the_order_of_attributes_do_not_count() {
    let old = header!(b"A", #[bw(map=|size:&u16|size*2)] #[bw(pad_before=1)]);
    let new = header!(b"A", #[bw(pad_before = 1)] #[bw(map = | r#size : & u16 | size * 2)]);
    assert_eq!((old.description, old.bytes), (new.description, new.bytes));
}

//! Bytes and descriptions from a peer who means harm.

use fingerprint::codec::{Json, Postcard};
use fingerprint::{Description, ErrorKind, Fingerprint, Reader, describe, seal};

use crate::allocator::ALLOCATED;
use crate::support::*;

types! {
    #[fingerprint(dropped(gone))] struct Kept { last: u8 }
    struct Tree { below: Vec<Tree>, size: u16 }
}

/// A reader that passes over a field of this type.
fn dropping(ty: &str, more: &str) -> Result<Reader<Kept>, String> {
    let old: Description = format!("struct Kept {{ gone: {ty}, last: u8 }}\n{more}")
        .parse()
        .unwrap();
    Reader::new(Postcard, &old).map_err(|refusal| refusal.to_string())
}

fn kind<T: serde::de::DeserializeOwned + std::fmt::Debug>(
    reader: &Reader<T>,
    payload: &[u8],
) -> ErrorKind {
    reader.read(payload).unwrap_err().kind()
}

#[test]
fn depth_counts_under_a_plan_as_it_does_in_open() {
    old! { pub enum Chain { End, Some(Option<Box<Chain>>), List(Vec<Chain>), Pair(u8, Box<Chain>), Named { next: Boxed } } pub struct Boxed(pub Box<Chain>); }
    types! { enum Chain { New, End, Some(Option<Box<Chain>>), List(Vec<Chain>), Pair(u8, Box<Chain>), Named { next: Boxed } } struct Boxed(Box<Chain>); }
    types! { struct Holder { gone: old::Chain, last: u8 } }
    let links: [fn(old::Chain) -> old::Chain; 4] = [
        |next| old::Chain::Some(Some(next.into())),
        |next| old::Chain::List(vec![next]),
        |next| old::Chain::Pair(1, next.into()),
        |next| old::Chain::Named {
            next: old::Boxed(next.into()),
        },
    ];
    for (link, limit) in links
        .into_iter()
        .flat_map(|link| (0..12).map(move |limit| (link, limit)))
    {
        let codec = Postcard.with_max_depth(limit);
        let holder = Holder {
            gone: link(link(link(old::Chain::End))),
            last: 1,
        };
        let (alone, held) = (
            seal(Postcard, &holder.gone).unwrap(),
            seal(Postcard, &holder).unwrap(),
        );
        let planned = Reader::<Chain>::new(codec, &describe::<old::Chain>())
            .unwrap()
            .open(&alone);
        assert_eq!(
            planned.err(),
            fingerprint::open::<old::Chain>(codec, &alone).err()
        );
        let passed = Reader::<Kept>::new(codec, &describe::<Holder>())
            .unwrap()
            .open(&held);
        assert_eq!(
            passed.err(),
            fingerprint::open::<Holder>(codec, &held).err()
        );
    }
}

#[test]
fn a_deep_payload_is_an_error_whether_it_is_read_or_passed_over() {
    let old = "struct Tree { below: Vec<Tree>, size: u8 }";
    let payload = vec![1; 1 << 20];
    assert_eq!(
        kind(
            &Reader::<Tree>::new(Postcard, &old.parse().unwrap()).unwrap(),
            &payload
        ),
        ErrorKind::TooDeep
    );
    assert_eq!(
        kind(&dropping("Tree", old).unwrap(), &payload),
        ErrorKind::TooDeep
    );
}

#[test]
fn a_length_that_the_bytes_do_not_bear_out_is_an_error() {
    let huge = postcard::to_allocvec(&(u64::MAX >> 1, 1_u8)).unwrap();
    for ty in [
        "Vec<()>",
        "Vec<u8>",
        "BTreeMap<(), ()>",
        "String",
        "Vec<[(); 9]>",
        "[u8; 9000000000000000000]",
    ] {
        assert_eq!(
            kind(&dropping(ty, "").unwrap(), &huge),
            ErrorKind::Damaged,
            "{ty}"
        );
    }
    let reader = Reader::<Vec<Option<()>>>::new(Postcard, &describe::<Vec<()>>()).unwrap();
    assert_eq!(kind(&reader, &huge), ErrorKind::Damaged);
}

#[test]
fn an_endless_type_is_refused_or_gives_an_error() {
    for endless in [
        "struct A(A);",
        "struct A { a: Box<A> }",
        "struct A([B; 1]); struct B((), A);",
    ] {
        says(&dropping("A", endless).unwrap_err(), &["without end"]);
    }
    let endless: Description = "struct A(Box<A>);".parse().unwrap();
    says(
        &Reader::<u8>::new(Postcard, &endless)
            .unwrap_err()
            .to_string(),
        &["nest here"],
    );
    types! { struct A(Option<Box<A>>); }
    assert_eq!(
        kind(&Reader::<A>::new(Postcard, &endless).unwrap(), &[]),
        ErrorKind::TooDeep
    );
}

#[test]
fn a_type_that_doubles_at_each_level_costs_no_more_than_its_text() {
    let doubling = |leaf: &str| {
        let levels = String::from_iter(
            (0..200).map(|level| format!("struct T{level}(T{0}, T{0});\n", level + 1)),
        );
        format!("{levels}struct T200({leaf});")
    };
    says(
        &dropping("T0", &doubling("()")).unwrap_err(),
        &["parts that take no bytes"],
    );
    assert_eq!(
        kind(&dropping("T0", &doubling("u8")).unwrap(), &[0; 4096]),
        ErrorKind::Damaged
    );
    says(
        &dropping("[[[(); 4000000000]; 4000000000]; 4000000000]", "").unwrap_err(),
        &["parts that take no bytes"],
    );
    assert_eq!(
        dropping("[[(); 200]; 200]", "").unwrap().read(&[7]),
        Ok(Kept { last: 7 })
    );
}

#[test]
fn a_long_chain_of_types_takes_no_stack() {
    let chain = |link: &str| {
        let links = String::from_iter((0..15_000).map(|level| {
            link.replace("THIS", &format!("T{level}"))
                .replace("NEXT", &format!("T{}", level + 1))
        }));
        format!("{links}struct T15000(u8);")
    };
    let small_stack = std::thread::Builder::new().stack_size(512 << 10);
    let run = small_stack.spawn(move || {
        assert_eq!(
            kind(
                &dropping("T0", &chain("struct THIS(NEXT);\n")).unwrap(),
                &[1, 2]
            ),
            ErrorKind::TooDeep
        );
        let transparent =
            dropping("T0", &chain("#[serde(transparent)]\nstruct THIS(NEXT);\n")).unwrap();
        assert_eq!(transparent.read(&[1, 2]), Ok(Kept { last: 2 }));
        let old = chain("struct THIS(NEXT);\n").parse().unwrap();
        says(
            &Reader::<u8>::new(Json, &old).unwrap_err().to_string(),
            &["nest here"],
        );
    });
    run.unwrap().join().unwrap();
}

#[test]
fn a_refusal_stays_short_however_much_is_wrong() {
    let fields =
        String::from_iter((0..20_000).map(|field| format!("{}{field}: u8, ", "f".repeat(200))));
    let old = format!("struct Kept {{ {fields} }}").parse().unwrap();
    let refusal = Reader::<Kept>::new(Postcard, &old).unwrap_err().to_string();
    assert!(refusal.len() < 4 << 20 && refusal.ends_with("4096 problems."));
}

/// A random graph whose names are those of `Target`'s, so that comparisons go deep.
fn random_description(random: &mut fastrand::Rng) -> String {
    fn ty(random: &mut fastrand::Rng, depth: u8) -> String {
        let leaves = [
            "u8",
            "u16",
            "()",
            "String",
            "f32",
            "Target",
            "Choice",
            "Wrap",
            "PhantomData",
            "Instant",
        ];
        let holders = [
            "Vec<_>",
            "Option<_>",
            "Box<_>",
            "[_; 0]",
            "[_; 2]",
            "[_; 4000000000]",
            "(_, _)",
            "BTreeMap<_, _>",
            "Result<_, _>",
            "Option<_, _>",
            "Vec",
            "Cell<_>",
        ];
        match depth > 0 && random.bool() {
            true => random
                .choice(holders)
                .unwrap()
                .split('_')
                .map(String::from)
                .reduce(|text, part| text + &ty(random, depth - 1) + &part)
                .unwrap(),
            false => random.choice(leaves).unwrap().into(),
        }
    }
    fn note(random: &mut fastrand::Rng) -> &'static str {
        let notes = [
            "#[serde(skip)]",
            "#[serde(skip_serializing)]",
            "#[serde(transparent)]",
            "#[serde(flatten)]",
            "#[serde(rename = \"a\")]",
            "#[serde(with = \"x\")]",
            "#[repr(u8)]",
        ];
        if random.u8(..12) == 0 {
            random.choice(notes).unwrap()
        } else {
            ""
        }
    }
    let mut template = String::from(
        "? struct Target { ? a: u8|, ? list: Vec<Target>|, ? x: _, ? choice: Choice, ? wrap: Wrap, ? y: _ }
         ? enum Choice { ? A, ? X(? _), ? B(? Option<Box<Choice>>|), ? C { ? a: (u8, Wrap)|, ? x: _ } }
         ? struct Wrap(? u8|);",
    );
    for usual in [
        "u8|",
        "Vec<Target>|",
        "Option<Box<Choice>>|",
        "(u8, Wrap)|",
        "u8|",
    ] {
        template = template.replacen(
            usual,
            if random.u8(..8) == 0 {
                "_"
            } else {
                &usual[..usual.len() - 1]
            },
            1,
        );
    }
    let fill = |sign: char| match sign {
        '?' => note(random).into(),
        '_' => ty(random, 3),
        _ => sign.to_string(),
    };
    template.chars().map(fill).collect()
}

#[test]
fn no_description_and_no_payload_makes_a_reader_panic() {
    types! {
        struct Target { list: Vec<Target>, a: u16, choice: Option<Choice>, wrap: Wrap }
        enum Choice { C { a: (u8, Wrap) }, B(Option<Box<Choice>>), A }
        struct Wrap(u32);
    }
    let (mut random, mut readers, mut values) = (fastrand::Rng::with_seed(2), 0, 0);
    for _ in 0..4000 {
        let Ok(old) = random_description(&mut random).parse::<Description>() else {
            continue;
        };
        Reader::<Target>::tolerant(Json, &old).ok();
        let Ok(reader) = Reader::<Target>::tolerant(Postcard, &old) else {
            continue;
        };
        readers += 1;
        for _ in 0..40 {
            let (len, most) = (
                random.choice([4, 5, 6, 8, 2000]).unwrap(),
                random.choice([0, 1, 3, 255]).unwrap(),
            );
            let payload = Vec::from_iter((0..len).map(|_| random.u8(..=most)));
            values += usize::from(reader.read(&payload).is_ok());
        }
    }
    assert!(
        readers > 100 && values > 100,
        "too few cases got far: {readers} readers, {values} values"
    );
}

fn allocations<T>(run: impl FnOnce() -> T) -> (usize, T) {
    let before = ALLOCATED.get();
    let result = run();
    (ALLOCATED.get() - before, result)
}

#[test]
fn reading_allocates_nothing_but_the_value() {
    old! { pub struct Row { pub gone: Vec<String>, pub mode: Mode, pub a: u8 } pub enum Mode { A, B(u8) } }
    types! { #[fingerprint(dropped(gone))] struct Row { a: u32, new: Option<u8>, mode: Mode } enum Mode { B(u16), A } }
    let reader = Reader::<Row>::new(Postcard, &describe::<old::Row>()).unwrap();
    let bytes = seal(
        Postcard,
        &old::Row {
            gone: vec!["a".into()],
            mode: old::Mode::B(1),
            a: 2,
        },
    )
    .unwrap();
    assert_eq!(
        allocations(|| reader.open(&bytes)),
        (
            0,
            Ok(Row {
                a: 2,
                new: None,
                mode: Mode::B(1)
            })
        )
    );

    static ROWS: fingerprint::History<Kept> =
        fingerprint::history!(Postcard, "tests/history/format-1.history", Kept);
    let current = [&Kept::WIRE_ID.to_le_bytes()[..], &[7]].concat();
    assert_eq!(
        allocations(|| ROWS.open(&current)),
        (0, Ok(Kept { last: 7 }))
    );
}

#[test]
fn an_old_struct_of_many_fields_nests_240_levels_in_a_debug_build() {
    #[derive(fingerprint::Fingerprint, serde::Serialize, serde::Deserialize, Default)]
    #[rustfmt::skip]
    struct Tree<T> { a: String, b: String, c: String, d: String, e: String, f: String, g: String, h: String, i: String, below: Vec<Tree<T>>, n: T }

    let mut tree = Tree::<u8>::default();
    for _ in 1..120 {
        tree = Tree {
            below: vec![tree],
            n: 200,
            ..Tree::default()
        };
    }
    let bytes = fingerprint::seal(Postcard, &tree).unwrap();
    let reader = Reader::<Tree<u16>>::new(Postcard, &fingerprint::describe::<Tree<u8>>()).unwrap();
    assert_eq!(reader.open(&bytes).unwrap().below[0].n, 200);
}

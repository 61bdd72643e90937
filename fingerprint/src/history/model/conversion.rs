//! Erases the types of the entries of `was(…)`, so that a plan can hold them.

use alloc::boxed::Box;
use alloc::string::ToString;
use alloc::vec::Vec;

use super::current::{Conversion, Current, Failure};
use crate::history::buffer::Buffer;
use crate::id::Fingerprint;
use crate::id::was::{Described, Link, Linked, Message, Readable, Visit, Writable};
use crate::wire::codec::erased::Erased;

impl<T: Fingerprint + ?Sized> Linked for T {
    const LINK: Link = || {
        let all = (0..).map_while(|entry| T::__was(entry, Erase));
        Box::new(all.collect::<Vec<Conversion>>())
    };
}

struct Erase;

impl Erase {
    fn entry<T: Fingerprint + ?Sized, const N: usize, Old: Fingerprint>(
        field: Option<usize>,
        written: &'static str,
    ) -> Option<Conversion> {
        Some(Conversion {
            field,
            old: Current::of::<Old>,
            // A function pointer captures nothing, so it asks the type for the entry again.
            convert: |from, buffer| T::__was(N, Store { from, buffer }),
            written,
        })
    }
}

impl<T: Fingerprint + ?Sized> Visit<T> for Erase {
    type Output = Option<Conversion>;

    fn on_type<const N: usize, Old: Described + Readable, New: Writable + Into<T>>(
        self,
        written: &'static str,
        _: fn(Old) -> Result<New, Message>,
    ) -> Self::Output
    where
        T: Sized,
    {
        Erase::entry::<T, N, Old>(None, written)
    }

    fn on_field<const N: usize, Old: Described + Readable, New: Writable>(
        self,
        field: usize,
        written: &'static str,
        _: fn(Old) -> Result<New, Message>,
    ) -> Self::Output {
        Erase::entry::<T, N, Old>(Some(field), written)
    }

    fn none(self) -> Self::Output {
        None
    }
}

struct Store<'a, 'b, 'de> {
    from: Erased<'a, 'de>,
    buffer: &'b mut Buffer,
}

impl Store<'_, '_, '_> {
    #[inline]
    fn run<Old: Readable, New: Writable>(
        self,
        convert: fn(Old) -> Result<New, Message>,
    ) -> Result<(), Failure> {
        let old = Old::deserialize(self.from).map_err(Failure::Read)?;
        let new = convert(old).map_err(|message| Failure::Convert(message.0))?;
        let stored = self.buffer.store(&new);
        stored.map_err(|error| Failure::Convert(error.to_string()))
    }
}

impl<T: ?Sized> Visit<T> for Store<'_, '_, '_> {
    type Output = Result<(), Failure>;

    #[inline]
    fn on_type<const N: usize, Old: Described + Readable, New: Writable + Into<T>>(
        self,
        _: &'static str,
        convert: fn(Old) -> Result<New, Message>,
    ) -> Self::Output
    where
        T: Sized,
    {
        self.run(convert)
    }

    #[inline]
    fn on_field<const N: usize, Old: Described + Readable, New: Writable>(
        self,
        _: usize,
        _: &'static str,
        convert: fn(Old) -> Result<New, Message>,
    ) -> Self::Output {
        self.run(convert)
    }

    fn none(self) -> Self::Output {
        unreachable!("`Erase` has seen this entry")
    }
}

#[cfg(test)]
mod tests {
    use alloc::string::{String, ToString};
    use alloc::vec::Vec;
    use alloc::{format, vec};
    use core::marker::PhantomData;

    use serde::de::DeserializeOwned;
    use serde::{Deserialize, Serialize};

    use super::{Buffer, Conversion, Current, Failure};
    use crate::wire::codec::erased::through;
    use crate::{Fingerprint, describe};

    /// The conversions of the first type with this name that `T` reaches.
    fn entries<T: Fingerprint>(name: &str) -> Vec<Conversion> {
        let mut current = Current::of::<T>();
        let mut types = current.description.types.iter();
        let number = types.position(|ty| ty.name == name).unwrap();
        current.unseen.swap_remove(number).conversions
    }

    fn run<New: DeserializeOwned>(entry: &Conversion, json: &str) -> Result<New, Failure> {
        let (mut json, mut buffer) = (serde_json::Deserializer::from_str(json), Buffer::new(true));
        through(&mut json, |from| Ok((entry.convert)(from, &mut buffer))).unwrap()?;
        Ok(buffer.load(PhantomData).unwrap())
    }

    #[derive(Debug, PartialEq, Fingerprint, Serialize, Deserialize)]
    #[fingerprint(crate = crate, was(u8, String => Self::parse))]
    struct Port(#[fingerprint(was(u64))] u16);

    impl Port {
        fn parse(text: String) -> Result<Port, core::num::ParseIntError> {
            text.parse().map(Port)
        }
    }

    impl From<u8> for Port {
        fn from(old: u8) -> Self {
            Port(8000 + u16::from(old))
        }
    }

    #[test]
    fn an_entry_reads_converts_and_stores() {
        let all = entries::<Vec<Option<Port>>>("Port");
        let listed = Vec::from_iter(all.iter().map(|each| (each.field, each.written)));
        let parse = "String => Self::parse";
        assert_eq!(listed, [(None, "u8"), (None, parse), (Some(0), "u64")]);
        assert_eq!((all[1].old)().description, describe::<String>());
        assert_eq!(run::<Port>(&all[0], "80").unwrap(), Port(8080));
        assert_eq!(run::<Port>(&all[1], "\"80\"").unwrap(), Port(80));
        assert_eq!(run::<u16>(&all[2], "80").unwrap(), 80);
        assert!(matches!(run::<Port>(&all[0], "[]"), Err(Failure::Read(_))));
        let too_large = u16::try_from(70_000_u64).unwrap_err().to_string();
        let failure = run::<u16>(&all[2], "70000");
        assert!(matches!(failure, Err(Failure::Convert(why)) if why == too_large));
    }

    #[test]
    fn a_root_converts_without_a_buffer() {
        let convert =
            |entry, json| Port::__convert(entry, &mut serde_json::Deserializer::from_str(json));
        assert_eq!(convert(0, "80").unwrap(), Ok(Port(8080)));
        assert!(convert(1, "\"x\"").unwrap().unwrap_err().contains("digit"));
        assert!(convert(1, "80").is_err());
        assert_eq!([Port::__CONVERTS, <Vec<Port>>::__CONVERTS], [true, false]);
    }

    #[test]
    fn a_field_is_counted_as_the_ids_count_it() {
        #[derive(Fingerprint)]
        #[fingerprint(crate = crate, unordered)]
        #[allow(dead_code)]
        enum Wide {
            Z {
                #[fingerprint(was(Option<u8> => Option::unwrap_or_default))]
                z: u8,
                #[fingerprint(skip)]
                hidden: u8,
                #[fingerprint(was(u8))]
                a: char,
            },
            A(u8, u8, u8, u8, u8, u8, u8, u8, Port),
        }
        let all = entries::<Wide>("Wide");
        let fields = Vec::from_iter(all.iter().map(|each| each.field));
        assert_eq!(fields, [Some(9), Some(10)]);
        assert_eq!(run::<char>(&all[0], "65").unwrap(), 'A');
        assert_eq!(run::<u8>(&all[1], "null").unwrap(), 0);
        assert_eq!(entries::<Wide>("Port").len(), 3);
    }

    #[test]
    fn a_type_that_counts_as_another_has_its_entries() {
        #[derive(Fingerprint)]
        #[fingerprint(crate = crate, transparent)]
        #[allow(dead_code)]
        struct Wrapper(Port);
        assert_eq!(entries::<(Wrapper, Port)>("Port").len(), 3);
    }

    #[test]
    fn generic_and_recursive_types_have_entries() {
        #[derive(Debug, PartialEq, Fingerprint, Serialize, Deserialize)]
        #[fingerprint(crate = crate, was(T => Tree::leaf, Vec<Self> => Tree::Branch))]
        enum Tree<T> {
            Leaf(T),
            Branch(Vec<Tree<T>>),
        }
        impl<T> Tree<T> {
            fn leaf(value: T) -> Self {
                Tree::Leaf(value)
            }
        }
        let all = entries::<Tree<char>>("Tree");
        assert_eq!(run(&all[0], "\"a\"").ok(), Some(Tree::Leaf('a')));
        let branch = Tree::Branch(vec![Tree::Leaf('a')]);
        assert_eq!(run(&all[1], r#"[{"Leaf":"a"}]"#).ok(), Some(branch));
        let old = (all[1].old)();
        assert_eq!(old.description, describe::<Vec<Tree<char>>>());
        assert_eq!(old.unseen[1].conversions.len(), 2);
    }

    fn facts<T: Fingerprint>(prefix: &str) -> Vec<String> {
        let all = Current::of::<T>().unseen.swap_remove(0).facts.into_iter();
        let kept = all.filter(|[key, _]| *key == "ident" || key.starts_with(prefix));
        kept.map(|[key, value]| format!("{key}={value}")).collect()
    }

    #[test]
    fn renames_are_listed_in_the_order_that_serde_takes_them() {
        #[derive(Debug, Fingerprint, Deserialize)]
        #[fingerprint(crate = crate)]
        #[allow(dead_code)]
        struct Twice {
            #[serde(rename(deserialize = "z", deserialize = "b", serialize = "z"))]
            a: u8,
        }
        let listed = ["ident=a", "serde.rename=z", "serde.rename.deserialize=b"];
        assert_eq!(facts::<Twice>("serde.rename"), listed);
        let missing = serde_json::from_str::<Twice>("{}").unwrap_err();
        assert!(missing.to_string().contains("`z`"));
    }

    #[test]
    fn the_field_that_a_transparent_struct_writes_is_marked() {
        #[derive(Fingerprint, Serialize)]
        #[fingerprint(crate = crate)]
        #[serde(transparent)]
        #[allow(dead_code)]
        struct One {
            a: PhantomData<u8>,
            #[serde(skip)]
            b: u8,
            c: u8,
        }
        let marks = ["transparent=serialize", "transparent=deserialize"];
        let listed = ["ident=a", "ident=b", "ident=c", marks[0], marks[1]];
        assert_eq!(facts::<One>("transparent"), listed);
        let (a, b, c) = (PhantomData, 1, 2);
        assert_eq!(serde_json::to_string(&One { a, b, c }).unwrap(), "2");
    }
}

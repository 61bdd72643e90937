//! A form is one compiled declaration of a type, with the model's reading of its source.

use std::panic::{self, AssertUnwindSafe};
use std::path::Path;

use fingerprint::{Error, Fingerprint, History};
use serde::de::DeserializeOwned;

use crate::model::{Content, Place, Shape};

/// A type that the model can look into.
pub trait Modelled {
    fn shape() -> Shape;

    /// Adds each variant and each number that the value holds.
    fn list(&self, place: Place, content: &mut Content);
}

impl<T: Copy + Into<u16>> Modelled for Option<T> {
    fn shape() -> Shape {
        Shape::Number {
            bits: 8 * size_of::<T>(),
        }
    }

    fn list(&self, place: Place, content: &mut Content) {
        content.extend(self.map(|number| (place, Some(number.into()))));
    }
}

/// A program that was built with a history file.
pub trait Build {
    /// The error is the message of the panic.
    fn check(&self) -> Result<(), String>;

    fn ids(&self) -> Result<Vec<u64>, Error>;

    fn read(&self, id: u64, payload: &[u8]) -> Result<Content, Error>;
}

impl<T: Modelled + Fingerprint + DeserializeOwned> Build for History<T> {
    fn check(&self) -> Result<(), String> {
        message_of(&|| self.check())
    }

    fn ids(&self) -> Result<Vec<u64>, Error> {
        self.ids()
    }

    fn read(&self, id: u64, payload: &[u8]) -> Result<Content, Error> {
        let mut content = Content::new();
        self.read(id, payload)?.list(Place::new(), &mut content);
        Ok(content)
    }
}

fn message_of(check: &dyn Fn()) -> Result<(), String> {
    panic::catch_unwind(AssertUnwindSafe(check)).map_err(|panic| *panic.downcast().unwrap())
}

pub struct Form {
    pub name: &'static str,
    pub id: u64,
    pub shape: Shape,
    /// Its `history!` lists a copy.
    pub lists_a_copy: bool,
    /// Embeds the file as it is now.
    pub build: fn(&'static Path) -> Box<dyn Build>,
}

/// The [`Form`] of a type, perhaps with the copy that its `history!` lists.
macro_rules! form {
    ($ty:ty $(, $copy:ty)?) => {
        $crate::form::Form {
            name: stringify!($ty $(, $copy)?),
            id: <$ty as fingerprint::Fingerprint>::WIRE_ID,
            shape: <$ty as $crate::form::Modelled>::shape()
                $(.with_copy(<$copy as $crate::form::Modelled>::shape()))?,
            lists_a_copy: !stringify!($($copy)?).is_empty(),
            build: |path| {
                macro_rules! include_bytes { ($ignored:expr) => { std::fs::read(path).unwrap().leak() }; }
                Box::new(history!(path.to_str().unwrap(), $ty $(, $copy)?))
            },
        }
    };
}

macro_rules! history {
    ($path:expr, $ty:ty) => {
        fingerprint::history!(fingerprint::codec::Postcard, $path, $ty)
    };
    ($path:expr, $ty:ty, $copy:ty) => {{
        // The file knows a copy by its spelling, which stays the same from one release to the next.
        type Old = $copy;
        fingerprint::history!(fingerprint::codec::Postcard, $path, $ty, Old)
    }};
}

/// The model of the fields in braces, or of the variants.
macro_rules! members {
    ($($(#[$($key:tt)*])* $name:ident: $shape:expr),*) => {
        vec![$($crate::model::Member::new(stringify!($name), &[$(stringify!($($key)*)),*], $shape)),*]
    };
}

/// Declares structs with named fields. One attribute holds one key, so that the model can read it.
/// `converts Old` is for a type whose `was` lists `Old`.
macro_rules! structs {
    ($(
        $(#[$($key:tt)*])*
        $name:ident $(<$($param:ident),*>)? $(converts $copy:ty)?
        { $($(#[$($field_key:tt)*])* $field:ident: $ty:ty),* }
    )*) => {$(
        #[derive(Default, fingerprint::Fingerprint, serde::Serialize, serde::Deserialize)]
        $(#[$($key)*])*
        pub struct $name $(<$($param),*>)? { $($(#[$($field_key)*])* pub $field: $ty),* }

        impl $(<$($param),*>)? Modelled for $name $(<$($param),*>)? where $($ty: Modelled),* {
            fn shape() -> Shape {
                let fields = members!($($(#[$($field_key)*])* $field: <$ty>::shape()),*);
                Shape::declared(false, &[$(stringify!($($key)*)),*], fields) $(.with_copy(<$copy>::shape()))?
            }

            #[allow(unused_variables, reason = "a struct may have no fields")]
            fn list(&self, place: Place, content: &mut Content) {
                $(self.$field.list([&place[..], &[stringify!($field)]].concat(), content);)*
            }
        }
    )*};
}

/// The same for enums, whose variants have named fields.
macro_rules! enums {
    ($(
        $(#[$($key:tt)*])*
        $name:ident {$(
            $(#[$($variant_key:tt)*])*
            $variant:ident { $($(#[$($field_key:tt)*])* $field:ident: $ty:ty),* }
        ),*}
    )*) => {$(
        #[derive(fingerprint::Fingerprint, serde::Deserialize)]
        $(#[$($key)*])*
        pub enum $name {
            $($(#[$($variant_key)*])* $variant { $($(#[$($field_key)*])* $field: $ty),* }),*
        }

        impl Modelled for $name {
            fn shape() -> Shape {
                let variants = members!($($(#[$($variant_key)*])* $variant: Shape::declared(
                    false,
                    &[$(stringify!($($variant_key)*)),*],
                    members!($($(#[$($field_key)*])* $field: <$ty>::shape()),*),
                )),*);
                Shape::declared(true, &[$(stringify!($($key)*)),*], variants)
            }

            fn list(&self, mut place: Place, content: &mut Content) {
                match self {$(
                    $name::$variant { $($field),* } => {
                        place.push(stringify!($variant));
                        content.push((place.clone(), None));
                        $($field.list([&place[..], &[stringify!($field)]].concat(), content);)*
                    }
                )*}
            }
        }
    )*};
}

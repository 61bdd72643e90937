//! Says where a member's values belong, from the source of each release and no code of the crate.
//!
//! A release says which member of the one before it each of its own is: by a name or an alias. An old
//! member's identity is the chain of those steps.

/// The source's names of the members that lead to one.
pub type Place = Vec<&'static str>;

/// The variants of a value, and its numbers.
pub type Content = Vec<(Place, Option<u16>)>;

/// In a [`Place`]: the rest is in the type's copy.
const COPY: &str = "(copy)";

/// The one number in a sample.
const NUMBER: u8 = 7;

/// What every conversion adds.
pub const CONVERTED: u8 = 100;

pub enum Shape {
    /// In an `Option`.
    Number {
        bits: usize,
    },
    Declared(Declaration),
}

/// A struct, an enum or a variant.
pub struct Declaration {
    is_enum: bool,
    version: Option<&'static str>,
    dropped: Vec<&'static str>,
    members: Vec<Member>,
    copy: Option<Box<Shape>>,
}

pub struct Member {
    ident: &'static str,
    hashed: &'static str,
    written: String,
    aliases: Vec<&'static str>,
    /// The bits of the number that its `was` converts.
    was: Option<usize>,
    shape: Shape,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Fate {
    At(Place),
    Dropped,
    /// The source does not say, or says two things.
    Unclear,
}

/// The words after `key`, in the attributes that start with it.
fn values(attributes: &[&'static str], key: [&str; 2]) -> Vec<&'static str> {
    let words = |text: &&'static str| {
        let words = text.split(|sign: char| !sign.is_alphanumeric() && sign != '_');
        Vec::from_iter(words.filter(|word| !word.is_empty()))
    };
    let all = attributes
        .iter()
        .map(words)
        .filter(|words| words.starts_with(&key));
    all.flat_map(|words| words.into_iter().skip(2)).collect()
}

impl Member {
    pub fn new(ident: &'static str, attributes: &[&'static str], shape: Shape) -> Self {
        let was = values(attributes, ["fingerprint", "was"]);
        Member {
            ident,
            hashed: values(attributes, ["fingerprint", "rename"])
                .pop()
                .unwrap_or(ident),
            written: ident.into(),
            aliases: values(attributes, ["serde", "alias"]),
            was: was
                .iter()
                .find_map(|word| word.strip_prefix('u')?.parse().ok()),
            shape,
        }
    }

    fn succeeds(&self, old: &Member) -> bool {
        (self.ident == old.ident && old.ident != old.hashed)
            || self.hashed == old.hashed
            || self.written == old.written
            || self.aliases.contains(&&*old.written)
    }
}

impl Declaration {
    fn member(&self, ident: &str) -> (usize, &Member) {
        self.members
            .iter()
            .enumerate()
            .find(|(_, member)| member.ident == ident)
            .unwrap()
    }
}

impl Shape {
    pub fn declared(is_enum: bool, attributes: &[&'static str], mut members: Vec<Member>) -> Self {
        for case in values(attributes, ["serde", "rename_all"]) {
            assert_eq!(case, "UPPERCASE");
            members
                .iter_mut()
                .for_each(|member| member.written.make_ascii_uppercase());
        }
        Shape::Declared(Declaration {
            is_enum,
            version: values(attributes, ["fingerprint", "version"]).pop(),
            dropped: values(attributes, ["fingerprint", "dropped"]),
            members,
            copy: None,
        })
    }

    pub fn with_copy(mut self, copy: Shape) -> Self {
        if let Shape::Declared(declaration) = &mut self {
            declaration.copy = Some(Box::new(copy));
        }
        self
    }

    fn declaration(&self) -> &Declaration {
        match self {
            Shape::Declared(declaration) => declaration,
            Shape::Number { .. } => panic!("a number has no members"),
        }
    }

    fn member_at(&self, place: &[&str]) -> &Member {
        match place {
            [COPY, rest @ ..] => self.declaration().copy.as_ref().unwrap().member_at(rest),
            [last] => self.declaration().member(last).1,
            _ => self.member_at(&place[..1]).shape.member_at(&place[1..]),
        }
    }

    /// Of all members, at any depth.
    pub fn places(&self) -> Vec<Place> {
        let Shape::Declared(declaration) = self else {
            return Vec::new();
        };
        let of_member = |member: &Member| {
            let all = [Place::new()].into_iter().chain(member.shape.places());
            Vec::from_iter(all.map(|rest| [&[member.ident], &rest[..]].concat()))
        };
        declaration.members.iter().flat_map(of_member).collect()
    }

    /// The postcard of a value that has the member at `place`, and no number but there.
    pub fn sample(&self, place: Option<&[&str]>) -> Vec<u8> {
        let inside = |member: &Member| {
            member
                .shape
                .sample(place.and_then(|it| it.strip_prefix(&[member.ident])))
        };
        match self {
            Shape::Number { .. } if place.is_some() => vec![1, NUMBER],
            Shape::Number { .. } => vec![0],
            Shape::Declared(declaration) if declaration.is_enum => {
                let (position, variant) = declaration.member(place.unwrap()[0]);
                [vec![position as u8], inside(variant)].concat()
            }
            Shape::Declared(declaration) => declaration.members.iter().flat_map(inside).collect(),
        }
    }

    /// Whether the member at `place` is a variant. Only a root is an enum.
    pub fn is_variant(&self, place: &[&str]) -> bool {
        self.declaration().is_enum && place.len() == 1
    }

    pub fn is_number(&self, place: &[&str]) -> bool {
        matches!(self.member_at(place).shape, Shape::Number { .. })
    }

    /// Where `new` says that the member at `place` is.
    pub fn follow(&self, place: &[&'static str], new: &Shape) -> Fate {
        let [first, rest @ ..] = place else {
            return Fate::At(Place::new());
        };
        let under = |name: &'static str, fate: Fate| match fate {
            Fate::At(rest) => Fate::At([&[name], &rest[..]].concat()),
            other => other,
        };
        let [old, new] = [self, new].map(Shape::declaration);
        if *first == COPY || old.version != new.version {
            let (from, place) = match &old.copy {
                Some(copy) if *first == COPY => (&**copy, rest),
                _ => (self, place),
            };
            return new
                .copy
                .as_ref()
                .map_or(Fate::Unclear, |copy| under(COPY, from.follow(place, copy)));
        }
        let (_, member) = old.member(first);
        let heirs = Vec::from_iter(new.members.iter().filter(|heir| heir.succeeds(member)));
        match (&heirs[..], new.dropped.contains(&member.hashed)) {
            ([], true) => Fate::Dropped,
            ([heir], false) if old.members.iter().filter(|it| heir.succeeds(it)).count() == 1 => {
                under(heir.ident, member.shape.follow(rest, &heir.shape))
            }
            _ => Fate::Unclear,
        }
    }

    /// Whether the member at `to` in `new` has a `was` for the one at `place`. `None` if it cannot take it.
    pub fn is_converted(&self, place: &[&str], new: &Shape, to: &[&str]) -> Option<bool> {
        let heir = new.member_at(to);
        match (&self.member_at(place).shape, &heir.shape) {
            (Shape::Number { bits }, _) if heir.was == Some(*bits) => Some(true),
            (Shape::Number { bits }, Shape::Number { bits: room }) if bits > room => None,
            _ => Some(false),
        }
    }

    /// What a value holds once a sample's number has arrived at `place`.
    pub fn arrival(&self, place: &[&'static str], is_converted: bool) -> (Place, Option<u16>) {
        let Some(depth) = place.iter().position(|name| *name == COPY) else {
            return (
                place.into(),
                Some((NUMBER + u8::from(is_converted) * CONVERTED).into()),
            );
        };
        let owner = if depth == 0 {
            self
        } else {
            &self.member_at(&place[..depth]).shape
        }
        .declaration();
        let (position, _) = owner
            .copy
            .as_ref()
            .unwrap()
            .declaration()
            .member(place[depth + 1]);
        let number = from_copy(
            [None, None, None]
                .into_iter()
                .take(position)
                .chain([Some(NUMBER)]),
        );
        (
            [&place[..depth], &[owner.members[0].ident]].concat(),
            number.map(u16::from),
        )
    }

    pub fn is_in_copy(place: &[&str]) -> bool {
        place.contains(&COPY)
    }
}

/// What each `From` for a copy puts into the first field. It shows which of the copy's `fields` had the number.
pub fn from_copy(fields: impl IntoIterator<Item = Option<u8>>) -> Option<u8> {
    (0..)
        .zip(fields)
        .find_map(|(position, number)| Some(CONVERTED + 10 * position + number?))
}

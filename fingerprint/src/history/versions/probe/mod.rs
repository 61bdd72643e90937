//! Finds out what each declared type's `Deserialize` really asks for. An id sees declarations, and so
//! misses `serde_repr` and a hand-written impl.
//!
//! It drives the root's `Deserialize` down the path to each type, and notes the first request there.

mod least;
mod walker;

use std::cell::RefCell;
use std::collections::VecDeque;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::vec;
use std::vec::Vec;

use self::walker::{Request, Sighting, Turn, Walker};
use super::through::Described;
use crate::history::buffer::Buffer;
use crate::history::model::current::Ask;
use crate::history::model::declaration::{Declaration, Form};
use crate::history::model::keys;
use crate::history::model::layout::{Layout, Order, Scalar, Wire};
use crate::history::model::side::{Side, View};
use crate::history::model::target::Target;
use crate::history::plan::Expected;
use crate::names::texts::Kind;
use crate::wire::codec::erased::{Erased, through};

/// A longer path would take too much stack.
const MOST_TURNS: usize = 48;

type Drive<'a> = &'a dyn Fn(Erased);

/// Fills in the asks of `target`, whose own type is `root`.
pub fn find_asks(target: &mut Target, root: &dyn Described, is_human_readable: bool) {
    let side = Side::new(target);
    let mut search = Search {
        side: &side,
        target,
        is_human_readable,
        asks: vec![Ask::Unknown; side.types.len()],
    };
    search.from(0, &|probe| root.drive(probe));
    for entry in side.all_entries() {
        search.from(entry.old, &|probe| {
            drop((entry.conversion.convert)(
                probe,
                &mut Buffer::new(is_human_readable),
            ))
        });
    }
    let asks = search.asks;
    target
        .unseen
        .iter_mut()
        .zip(asks)
        .for_each(|(unseen, ask)| unseen.ask = ask);
}

struct Search<'a> {
    side: &'a Side<'a>,
    target: &'a Target,
    is_human_readable: bool,
    asks: Vec<Ask>,
}

/// The way to a type.
#[derive(Clone, Default)]
struct Way<'a> {
    turns: Vec<Turn<'a>>,
    /// How many newtypes ask after the last turn, before the type does.
    newtypes: usize,
    /// After the last turn, there is a type that only counts as the described one.
    is_replaced: bool,
}

impl<'a> Way<'a> {
    fn then(&self, turn: Turn<'a>) -> Self {
        Way {
            turns: [&self.turns[..], &[turn]].concat(),
            newtypes: 0,
            is_replaced: false,
        }
    }

    fn replaced(self, is_replaced: bool) -> Self {
        Way {
            is_replaced: self.is_replaced || is_replaced,
            ..self
        }
    }
}

impl<'a> Search<'a> {
    fn from(&mut self, root: usize, drive: Drive) {
        let mut waiting: VecDeque<(usize, Way)> = VecDeque::from([(root, Way::default())]);
        while let Some((index, way)) = waiting.pop_front() {
            match &self.side.views[index] {
                _ if way.turns.len() > MOST_TURNS || self.asks[index] != Ask::Unknown => {}
                View::Builtin(layout) => self.arguments(index, layout, &way, &mut waiting),
                View::Declared(declaration) => {
                    let Some(sighting) = self.walk(declaration, &way, drive) else {
                        continue;
                    };
                    self.asks[index] = self.judge(declaration, &way, &sighting);
                    if self.asks[index] == Ask::Derived {
                        members(self.side, declaration, &way, &sighting, &mut waiting);
                    }
                }
            }
        }
    }

    fn walk(&self, declaration: &Declaration, way: &Way, drive: Drive) -> Option<Sighting> {
        // Their keys say that they ask for something else, and the id sees those.
        let is_tagged = declaration.ty.kind == Kind::Enum
            && (declaration.keys.has("serde.tag") || declaration.is_untagged());
        if is_tagged || declaration.barrier(self.side.types).is_some() {
            return None;
        }
        // Some types take no zero, and others only that.
        [0, 1].into_iter().find_map(|least| {
            let sighting = RefCell::new(None);
            let walker = Walker::new(&way.turns, least, self.is_human_readable, &sighting);
            drop(catch_unwind(AssertUnwindSafe(|| {
                through(walker, |walker| {
                    drive(walker);
                    Ok(())
                })
            })));
            sighting.into_inner()
        })
    }

    fn judge(
        &self,
        declaration: &Declaration,
        way: &Way,
        Sighting { request, newtypes }: &Sighting,
    ) -> Ask {
        let is_derived = match declaration.inner(self.side.types) {
            None => is_request_of(declaration, request),
            Some((field, held)) => {
                let core = self.side.layers(held, false).last().unwrap_or(held);
                let is_known = keys::barrier(field.member.notes).is_none() && !field.is_replaced;
                let fits = self.fits(core, request).filter(|_| is_known);
                let is_simple = matches!(
                    self.side.views[self.side.past_pointers(held)],
                    View::Builtin(Layout::Number(_) | Layout::Text(_))
                );
                match *newtypes > way.newtypes || declaration.keys.has("serde.transparent") {
                    true => !is_simple || fits != Some(false),
                    // As one that validates does.
                    false => fits == Some(true),
                }
            }
        };
        let is_repr = declaration
            .discriminant_type()
            .is_some_and(|number| *request == Request::Plain(number.name()));
        match is_derived {
            true => Ask::Derived,
            false if way.is_replaced && !is_repr => Ask::Unknown,
            false => Ask::Other(request.to_text()),
        }
    }

    /// Whether the type at `index` makes this request, if that is known.
    fn fits(&self, index: usize, request: &Request) -> Option<bool> {
        let plain = match &self.side.views[index] {
            View::Declared(declaration) => return Some(is_request_of(declaration, request)),
            View::Builtin(layout) => match layout {
                Layout::Number(number) => number.primitive.name(),
                Layout::Text(_) => "str",
                Layout::Bytes => "bytes",
                Layout::Option(_) => "option",
                Layout::Collection {
                    order: Order::Map, ..
                } => "map",
                Layout::Collection { .. } => "seq",
                Layout::Own(_) if self.is_human_readable && *request == Request::Plain("str") => {
                    return Some(true);
                }
                Layout::Own(Wire::Scalar(Scalar::Number(number))) => number.name(),
                Layout::Own(Wire::Scalar(Scalar::Bool)) => "bool",
                Layout::Own(Wire::Scalar(Scalar::Char)) => "char",
                Layout::Own(Wire::Scalar(Scalar::Str)) => "str",
                Layout::Own(Wire::Scalar(Scalar::Bytes)) => "bytes",
                Layout::Own(Wire::Array(_, len)) => {
                    return Some(request.len() == usize::try_from(*len).ok());
                }
                Layout::Own(Wire::Tuple(parts)) => return Some(request.len() == Some(parts.len())),
                _ => return None,
            },
        };
        Some(*request == Request::Plain(plain))
    }

    fn arguments(
        &self,
        index: usize,
        layout: &'a Layout,
        way: &Way<'a>,
        waiting: &mut VecDeque<(usize, Way<'a>)>,
    ) {
        let is_replaced = self.target.unseen[index].replaced.contains(&true);
        let mut found: Vec<(usize, Way)> = Vec::new();
        match layout {
            Layout::Pointer(inner) | Layout::Reference(inner) => found.push((*inner, way.clone())),
            Layout::Option(inner) => found.push((*inner, way.then(Turn::Some))),
            Layout::Collection { items, .. } => match items[..] {
                [key, value] => {
                    found.extend([(key, way.then(Turn::Key)), (value, way.then(Turn::Value))])
                }
                _ => found.push((items[0], way.then(Turn::Element(0)))),
            },
            Layout::Own(wire) => parts(wire, way, &mut found),
            Layout::Number(_) | Layout::Text(_) | Layout::Bytes => {}
        }
        waiting.extend(
            found
                .into_iter()
                .map(|(index, way)| (index, way.replaced(is_replaced))),
        );
    }
}

fn parts<'a>(wire: &Wire, way: &Way<'a>, found: &mut Vec<(usize, Way<'a>)>) {
    if let Wire::Type(index) = wire {
        found.push((*index, way.clone()));
    }
    for (position, part) in wire.parts().iter().enumerate() {
        let turn = match wire {
            Wire::Option(_) => Turn::Some,
            Wire::Map(_) => [Turn::Key, Turn::Value][position],
            Wire::Enum(_) => Turn::VariantAt(position as u32),
            _ => Turn::Element(position),
        };
        parts(part, &way.then(turn), found);
    }
}

fn members<'a>(
    side: &'a Side<'a>,
    declaration: &'a Declaration<'a>,
    way: &Way<'a>,
    sighting: &Sighting,
    waiting: &mut VecDeque<(usize, Way<'a>)>,
) {
    if let Some((field, held)) = declaration.inner(side.types) {
        let asks_itself =
            sighting.newtypes > way.newtypes && !declaration.keys.has("serde.transparent");
        let way = Way {
            newtypes: way.newtypes + usize::from(asks_itself),
            ..way.clone()
        };
        waiting.extend(
            keys::barrier(field.member.notes)
                .is_none()
                .then_some((held, way.replaced(field.is_replaced))),
        );
        return;
    }
    let is_followed = |notes| keys::barrier(notes).is_none();
    for variant in declaration
        .variants
        .iter()
        .filter(|it| it.member.is_read && is_followed(it.member.notes))
    {
        let way = if declaration.ty.kind == Kind::Enum {
            way.then(Turn::Variant(&variant.member.read_as))
        } else {
            way.clone()
        };
        for (position, field) in variant
            .fields
            .iter()
            .filter(|field| field.member.is_read)
            .enumerate()
        {
            let way = match variant.form {
                Form::Braces => way.then(Turn::Field(&field.member.read_as)),
                Form::Tuple => way.then(Turn::Element(position)),
                Form::Newtype | Form::Unit => way.clone(),
            };
            let held = field.held.filter(|_| {
                is_followed(field.member.notes) && !field.member.keys.has("serde.flatten")
            });
            waiting.extend(held.map(|held| (held, way.replaced(field.is_replaced))));
        }
    }
}

/// Whether serde's derive makes this request for a declaration that is no newtype.
fn is_request_of(declaration: &Declaration, request: &Request) -> bool {
    if declaration.ty.kind == Kind::Enum {
        let expected = Expected::new(
            "",
            Form::Unit,
            declaration.variants.iter().map(|it| &it.member),
        );
        return matches!(request, Request::Enum(names) if expected.has_names(names));
    }
    let only = &declaration.variants[0];
    let expected = Expected::new("", only.form, only.fields.iter().map(|it| &it.member));
    match *request {
        Request::Struct(names) => expected.is_struct(names),
        Request::TupleStruct(len) => expected.is_tuple(len),
        Request::Plain("map") => only.has_field_with("serde.flatten"),
        Request::Plain("unit_struct") => only.form == Form::Unit,
        _ => false,
    }
}

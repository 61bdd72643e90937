//! What all parts of one write share, and why it failed.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::cell::{OnceCell, RefCell};
use core::fmt::Display;
use core::marker::PhantomData;

use serde::{Serialize, ser};

use crate::history::buffer::Buffer;
use crate::history::plan::Plan;
use crate::wire::Error;

pub struct State<'a> {
    pub plan: &'a Plan,
    /// Kept here, since some formats' errors carry no message. With it, whether the value is at fault
    /// rather than its type.
    cause: OnceCell<(String, bool)>,
    /// It grows from its end, as an error passes each value around the one at fault.
    path: RefCell<String>,
}

impl<'a> State<'a> {
    #[inline]
    pub fn new(plan: &'a Plan) -> Self {
        State {
            plan,
            cause: OnceCell::new(),
            path: RefCell::default(),
        }
    }

    /// The error for a value that the old type cannot hold.
    #[cold]
    pub fn unfit<E: ser::Error>(&self, cause: impl Display) -> E {
        E::custom(&self.cause.get_or_init(|| (format!("{cause}"), true)).0)
    }

    /// The error for a `Serialize` that makes other calls than the plan has.
    #[cold]
    pub fn unexpected<E: ser::Error>(&self, name: Option<&str>) -> E {
        let name: String = name.map_or("a type that changed".into(), |name| format!("`{name}`"));
        let cause = || {
            format!(
                "the `Serialize` of {name} does not write what its declaration has, as serde's derive would"
            )
        };
        E::custom(&self.cause.get_or_init(|| (cause(), false)).0)
    }

    /// Puts `step` on the path, if `result` is an error.
    #[inline(always)]
    pub fn at<T, E>(&self, result: Result<T, E>, step: impl FnOnce() -> String) -> Result<T, E> {
        if result.is_err() {
            self.prepend(step);
        }
        result
    }

    /// The same after a whole value, whose error an erased serializer keeps to itself.
    #[inline(always)]
    pub fn around(&self, step: impl FnOnce() -> String) {
        if self.cause.get().is_some() {
            self.prepend(step);
        }
    }

    #[cold]
    #[inline(never)]
    fn prepend(&self, step: impl FnOnce() -> String) {
        self.path.borrow_mut().insert_str(0, &step());
    }

    /// The elements of a list of `u8`.
    pub fn bytes_of<E: ser::Error>(&self, list: &(impl Serialize + ?Sized)) -> Result<Vec<u8>, E> {
        let mut buffer = Buffer::new(self.plan.is_human_readable);
        let bytes = buffer.store(list).and_then(|()| buffer.load(PhantomData));
        bytes.map_err(|_| self.unexpected(None))
    }

    /// What the write of a `root` as the version `id` ends with, even if a type swallowed the error.
    #[inline]
    pub fn finish<T>(self, written: Result<T, Error>, root: &str, id: u64) -> Result<T, Error> {
        let Some((cause, is_value)) = self.cause.into_inner() else {
            return written;
        };
        let path = self.path.into_inner();
        Err(match is_value {
            true => Error::encode(format_args!("{root}{path}: {cause} of version {id:#018x}")),
            false => Error::incompatible(format_args!("{root}{path}: {cause}")),
        })
    }
}

//! What all parts of one read share.

use alloc::boxed::Box;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::cell::RefCell;

use serde::de;

use crate::history::buffer::Buffer;
use crate::history::plan::{Expected, Plan};
use crate::wire::codec::known::Limits;

pub struct State<'a> {
    pub plan: &'a Plan,
    pub limits: &'a Limits,
    /// Those that no conversion is using.
    #[expect(clippy::vec_box, reason = "each conversion moves one out and back")]
    buffers: RefCell<Vec<Box<Buffer>>>,
}

impl<'a> State<'a> {
    #[inline]
    pub fn new(plan: &'a Plan, limits: &'a Limits) -> Self {
        limits.watch_stack();
        State {
            plan,
            limits,
            buffers: RefCell::default(),
        }
    }

    #[inline]
    pub fn take_buffer(&self) -> Box<Buffer> {
        let free = self.buffers.borrow_mut().pop();
        free.unwrap_or_else(|| Box::new(Buffer::new(self.plan.is_human_readable)))
    }

    #[inline]
    pub fn return_buffer(&self, buffer: Box<Buffer>) {
        self.buffers.borrow_mut().push(buffer);
    }

    /// The error for a `Deserialize` that asks for something else than the plan has.
    #[cold]
    pub fn unexpected<E: de::Error>(&self, expected: Option<&Expected>) -> E {
        let name: String =
            expected.map_or("a type that changed".into(), |it| format!("`{}`", it.name));
        self.limits.mismatch(format_args!(
            "the `Deserialize` of {name} does not ask for what its declaration has, as serde's derive would: \
             raise its `version`, and convert old values with `was`"
        ))
    }
}

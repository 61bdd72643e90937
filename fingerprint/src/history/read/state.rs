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
use crate::wire::codec::limits::MAX_DEPTH;

/// The stack that a read may take for each level that the codec allows. For the usual 256 levels, that
/// is three quarters of a thread's 2 MB.
const STACK_PER_LEVEL: usize = 6 << 10;

pub struct State<'a> {
    pub plan: &'a Plan,
    pub limits: &'a Limits,
    /// An address on the stack, from when the read began.
    stack: usize,
    /// Those that no conversion is using.
    #[expect(clippy::vec_box, reason = "each conversion moves one out and back")]
    buffers: RefCell<Vec<Box<Buffer>>>,
}

#[inline(always)]
fn stack_address() -> usize {
    let here = 0_u8;
    core::ptr::from_ref(&here) as usize
}

impl<'a> State<'a> {
    #[inline]
    pub fn new(plan: &'a Plan, limits: &'a Limits) -> Self {
        let stack = if cfg!(debug_assertions) {
            stack_address()
        } else {
            0
        };
        State {
            plan,
            limits,
            stack,
            buffers: RefCell::default(),
        }
    }

    /// Unoptimized, a level of reordered fields takes several times the stack that it does in the bare
    /// codec, so counting levels is not enough.
    pub fn is_out_of_stack(&self) -> bool {
        let allowed = self
            .plan
            .max_depth
            .max(MAX_DEPTH)
            .saturating_mul(STACK_PER_LEVEL);
        // A far larger distance means that the frames are not on one stack, as under a sanitizer.
        (allowed..allowed.saturating_mul(2)).contains(&self.stack.abs_diff(stack_address()))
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

//! What `opaque(…)` puts in the place of a type.

use core::marker::PhantomData;

use super::Fingerprint;
use super::fields::{Empty, Fields};
use super::shape::Shape;

/// The opaque type `L`, with the traits that a container may ask of its argument.
pub type Leaf<L> = Opaque<PhantomData<L>>;

/// Its argument is a `PhantomData`, which has these traits whatever it holds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Opaque<P>(P);

#[doc(hidden)]
#[diagnostic::do_not_recommend]
impl<L: Fingerprint> Fingerprint for Leaf<L> {
    const __SHAPE: Shape = L::__SHAPE;

    fn __fields() -> impl Fields {
        Empty
    }
}

use std::borrow::Cow;
use std::collections::HashMap;
use std::hash::{BuildHasherDefault, DefaultHasher, RandomState};
use std::marker::PhantomData;

use fingerprint::Fingerprint;

struct NoImpl;

trait Config {
    type Id;
    type Boxed<'a>;
}
#[derive(Fingerprint)]
struct Small;
#[derive(Fingerprint)]
struct Large;
impl Config for Small {
    type Id = u8;
    type Boxed<'a> = &'a u8;
}
impl Config for Large {
    type Id = u64;
    type Boxed<'a> = &'a u64;
}
impl Config for NoImpl {
    type Id = u8;
    type Boxed<'a> = &'a u8;
}

#[test]
fn arguments_count_and_parameter_names_do_not() {
    #[derive(Fingerprint)]
    struct A<'a, T: Clone = u8, const N: usize = 2>(Cow<'a, [T]>, [T; N])
    where
        T: 'a;
    #[derive(Fingerprint)]
    #[fingerprint(name = "A")]
    struct B<'x, 'y, const M: usize, U: Clone>(Cow<'x, [U]>, [U; M], #[fingerprint(skip)] &'y ());
    both_same!(A, B<2, u8>);
    both_differ!(A, A<u16>);
    both_differ!(A, A<u8, 3>);
    both_differ!((A, A), (A, A<u8, 3>));
}

#[test]
fn a_const_argument_counts_though_no_field_uses_it() {
    #[derive(Fingerprint)]
    struct Flags<const ON: bool, const SEP: char, const BIG: u128>;
    both_differ!(Flags<true, ',', 0>, Flags<false, ',', 0>);
    both_differ!(Flags<true, ',', 0>, Flags<true, ';', 0>);
    both_differ!(Flags<true, ',', 0>, Flags<true, ',', { 1 << 127 }>);
}

#[test]
fn generic_types_may_refer_to_each_other() {
    #[derive(Fingerprint)]
    struct Tree<K: Ord, V> {
        root: Option<Box<Branch<K, V>>>,
    }
    #[derive(Fingerprint)]
    struct Branch<K: Ord, V> {
        key: K,
        below: [Tree<K, V>; 2],
        value: V,
    }
    #[derive(Fingerprint)]
    struct Swaps<A, B>(A, Option<Box<Swaps<B, A>>>);
    both_differ!(Tree<u8, u16>, Tree<u16, u8>);
    both_differ!(Swaps<u8, u8>, Swaps<u8, u16>);
}

#[test]
fn associated_types_count_and_their_owner_needs_no_impl() {
    #[derive(Fingerprint)]
    struct Row<'a, C: Config>(Option<C::Id>, <C as Config>::Id, C::Boxed<'a>);
    #[derive(Fingerprint)]
    struct Items<I: IntoIterator>(Vec<<I::IntoIter as Iterator>::Item>);
    both_same!((Row<Small>, Row<Small>), (Row<Small>, Row<NoImpl>));
    both_differ!((Row<Small>, Row<Small>), (Row<Small>, Row<Large>));
    both_differ!(Items<Vec<u8>>, Items<Vec<u16>>);
}

#[test]
fn a_bound_adds_to_the_inferred_ones() {
    #[derive(Fingerprint)]
    struct Inner<C: Config>(C::Id);
    #[derive(Fingerprint)]
    #[fingerprint(bound = "C::Id: Fingerprint")]
    struct Outer<C: Config>(Inner<C>);
    both_differ!((Outer<Small>, Outer<Small>), (Outer<Small>, Outer<Large>));
}

#[test]
fn a_parameter_inside_a_type_macro_counts() {
    macro_rules! list {
        ($item:ty) => { Vec<$item> };
    }
    #[derive(Fingerprint)]
    struct Lists<T, C: Config>(list!(T), list![(u8, C::Id)]);
    type Base = Lists<u8, Small>;
    both_differ!((Base, Base), (Base, Lists<u16, Small>));
    both_differ!((Base, Base), (Base, Lists<u8, Large>));
}

#[test]
fn phantom_skipped_and_opaque_parameters_need_no_impl() {
    #[derive(Fingerprint)]
    struct Id<A: ?Sized, B, C>(
        PhantomData<fn(&A)>,
        #[fingerprint(skip)] B,
        #[fingerprint(opaque = "c")] Vec<C>,
    );
    type One = Id<dyn Send, NoImpl, NoImpl>;
    both_same!((One, One), (One, Id<u8, u8, u8>));
}

#[test]
fn a_hasher_does_not_count() {
    #[derive(Fingerprint)]
    struct Index<S>(HashMap<u8, u8, S>);
    both_same!(HashMap<u8, u8>, HashMap<u8, u8, NoImpl>);
    both_same!(Index<RandomState>, Index<BuildHasherDefault<DefaultHasher>>);
}

//! Every standard type has the name and the arguments that the page gives it.

use std::borrow::Cow;
use std::cell::*;
use std::collections::*;
use std::ffi::*;
use std::hash::{BuildHasherDefault, DefaultHasher, RandomState};
use std::marker::{PhantomData, PhantomPinned};
use std::mem::{ManuallyDrop, MaybeUninit};
use std::net::*;
use std::num::*;
use std::ops::*;
use std::path::{Path, PathBuf};
use std::sync::atomic::*;
use std::sync::{Arc, Mutex, OnceLock, RwLock};
use std::time::{Duration, Instant, SystemTime};
use std::{
    cmp::Ordering, cmp::Reverse, convert::Infallible, fmt::Arguments, pin::Pin, ptr::NonNull,
    rc::Rc,
};

use fingerprint::Fingerprint;

use crate::check::check;
use crate::page::PAGE;
use crate::reference::{Ty, leaf, of, sized};

#[track_caller]
fn listed<T: Fingerprint + ?Sized>(expected: Ty) {
    let Ty::Builtin(name, ..) = expected else {
        unreachable!()
    };
    assert!(
        PAGE.contains(&format!("`{name}`")),
        "{name} is not on the page"
    );
    check::<T>(expected);
}

#[test]
fn leaves_go_by_their_names() {
    macro_rules! leaves {
        ($($ty:ident)*) => { $(listed::<$ty>(leaf(stringify!($ty)));)* };
    }
    leaves! {
        bool char str f32 f64 i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize
        String CStr CString OsStr OsString Path PathBuf Arguments Duration Instant SystemTime
        Infallible Ordering PhantomPinned RangeFull RandomState DefaultHasher
        IpAddr Ipv4Addr Ipv6Addr SocketAddr SocketAddrV4 SocketAddrV6
        NonZeroI8 NonZeroI16 NonZeroI32 NonZeroI64 NonZeroI128 NonZeroIsize
        NonZeroU8 NonZeroU16 NonZeroU32 NonZeroU64 NonZeroU128 NonZeroUsize
        AtomicBool AtomicI8 AtomicI16 AtomicI32 AtomicI64 AtomicIsize
        AtomicU8 AtomicU16 AtomicU32 AtomicU64 AtomicUsize
    }
    listed::<PhantomData<dyn Send>>(leaf("PhantomData"));
    listed::<BuildHasherDefault<DefaultHasher>>(leaf("BuildHasherDefault"));
}

#[test]
fn containers_hold_their_arguments() {
    macro_rules! containers {
        ($($one:ident)*; $($two:ident)*) => {
            $(listed::<$one<u8>>(of(stringify!($one), [leaf("u8")]));)*
            $(listed::<$two<u8, char>>(of(stringify!($two), [leaf("u8"), leaf("char")]));)*
        };
    }
    containers! {
        Option Box Rc Arc Cow Pin NonNull AtomicPtr ManuallyDrop MaybeUninit
        Cell RefCell UnsafeCell OnceCell Mutex RwLock OnceLock Reverse Saturating Wrapping
        Vec VecDeque LinkedList BinaryHeap BTreeSet HashSet
        Bound Range RangeFrom RangeInclusive RangeTo RangeToInclusive;
        Result ControlFlow BTreeMap HashMap
    }
    listed::<std::rc::Weak<str>>(of("rc::Weak", [leaf("str")]));
    listed::<std::sync::Weak<str>>(of("sync::Weak", [leaf("str")]));
}

#[test]
fn types_with_syntax_go_by_it() {
    listed::<&str>(of("&", [leaf("str")]));
    listed::<&mut str>(of("&mut", [leaf("str")]));
    listed::<*const str>(of("*const", [leaf("str")]));
    listed::<*mut str>(of("*mut", [leaf("str")]));
    listed::<[u8]>(of("[]", [leaf("u8")]));
    listed::<[u8; 100_000]>(sized("[;]", [leaf("u8")], 100_000));
    listed::<()>(leaf("()"));
    listed::<(u8,)>(of("()", [leaf("u8")]));
    macro_rules! tuple {
        ($($ty:ident)*) => { listed::<($($ty),*)>(of("()", [$(leaf(stringify!($ty))),*])) };
    }
    tuple!(u8 u16 u32 u64 u128 usize i8 i16 u8);
    tuple!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize f32 f64 bool char);
}

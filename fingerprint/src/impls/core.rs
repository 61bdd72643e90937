//! The types of `core`.

use core::{cell, cmp, convert, ffi, fmt, hash, marker, mem, net, num, ops, pin, ptr, time};

use fingerprint_derive::builtins;

builtins! {
    impl<T> Option<T>;
    impl<T, E> Result<T, E>;
    impl<B, C> ops::ControlFlow<B, C>;
    convert::Infallible;
    cmp::Ordering;
    impl<T> cmp::Reverse<T>;
    impl<#[ignore] T: ?Sized> marker::PhantomData<T>;
    marker::PhantomPinned;
    impl<#[ignore] H> hash::BuildHasherDefault<H>;
    fmt::Arguments<'_>;
    ffi::CStr;
    time::Duration;

    impl<T: ?Sized> cell::Cell<T>;
    impl<T: ?Sized> cell::RefCell<T>;
    impl<T: ?Sized> cell::UnsafeCell<T>;
    impl<T> cell::OnceCell<T>;
    impl<T: ?Sized> mem::ManuallyDrop<T>;
    impl<T> mem::MaybeUninit<T>;
    impl<P> pin::Pin<P>;
    impl<T: ?Sized> ptr::NonNull<T>;

    impl<T> ops::Bound<T>;
    impl<T> ops::Range<T>;
    impl<T> ops::RangeFrom<T>;
    impl<T> ops::RangeInclusive<T>;
    impl<T> ops::RangeTo<T>;
    impl<T> ops::RangeToInclusive<T>;
    ops::RangeFull;

    impl<T> num::Saturating<T>;
    impl<T> num::Wrapping<T>;
    num::NonZeroI8; num::NonZeroI16; num::NonZeroI32; num::NonZeroI64; num::NonZeroI128;
    num::NonZeroU8; num::NonZeroU16; num::NonZeroU32; num::NonZeroU64; num::NonZeroU128;
    num::NonZeroIsize; num::NonZeroUsize;

    net::IpAddr; net::Ipv4Addr; net::Ipv6Addr;
    net::SocketAddr; net::SocketAddrV4; net::SocketAddrV6;

    #[cfg(target_has_atomic = "8")] core::sync::atomic::AtomicBool;
    #[cfg(target_has_atomic = "8")] core::sync::atomic::AtomicI8;
    #[cfg(target_has_atomic = "8")] core::sync::atomic::AtomicU8;
    #[cfg(target_has_atomic = "16")] core::sync::atomic::AtomicI16;
    #[cfg(target_has_atomic = "16")] core::sync::atomic::AtomicU16;
    #[cfg(target_has_atomic = "32")] core::sync::atomic::AtomicI32;
    #[cfg(target_has_atomic = "32")] core::sync::atomic::AtomicU32;
    #[cfg(target_has_atomic = "64")] core::sync::atomic::AtomicI64;
    #[cfg(target_has_atomic = "64")] core::sync::atomic::AtomicU64;
    #[cfg(target_has_atomic = "ptr")] core::sync::atomic::AtomicIsize;
    #[cfg(target_has_atomic = "ptr")] core::sync::atomic::AtomicUsize;
    #[cfg(target_has_atomic = "ptr")] impl<T> core::sync::atomic::AtomicPtr<T>;
}

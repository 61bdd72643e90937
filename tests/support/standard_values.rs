//! A value of every standard type that serde writes without a further feature.

/// An array of what the generic function `$check` gives for each of them.
macro_rules! for_standard_values {
    ($check:ident) => {{
        use std::cell::{Cell, RefCell};
        use std::ffi::{CString, OsString};
        use std::path::{Path, PathBuf};
        use std::sync::{Mutex, RwLock, atomic::*};
        use std::time::{Duration, UNIX_EPOCH};
        use std::{cmp::Reverse, collections::*, marker::PhantomData, net::*, num::*, ops::Bound};

        let (v4, v6) = (Ipv4Addr::BROADCAST, Ipv6Addr::from([0xff; 16]));
        let sockets = (
            SocketAddrV4::new(v4, 65_535),
            SocketAddrV6::new(v6, 65_535, 1, 2),
        );
        for_standard_values! { $check:
            (), PhantomData::<u8>, true, '🦀', "é", String::from("é"), format_args!("{}", 1), f32::MIN, f64::MIN,
            (u8::MAX, u16::MAX, u32::MAX, u64::MAX, u128::MAX, usize::MAX),
            (i8::MIN, i16::MIN, i32::MIN, i64::MIN, i128::MIN, isize::MIN),
            (NonZeroU8::MAX, NonZeroU16::MAX, NonZeroU32::MAX, NonZeroU64::MAX, NonZeroU128::MAX, NonZeroUsize::MAX),
            (NonZeroI8::MIN, NonZeroI16::MIN, NonZeroI32::MIN, NonZeroI64::MIN, NonZeroI128::MIN, NonZeroIsize::MIN),
            (AtomicBool::new(true), AtomicU8::new(200), AtomicU16::new(200), AtomicU32::new(200), AtomicU64::new(200), AtomicUsize::new(200)),
            (AtomicI8::new(-100), AtomicI16::new(-100), AtomicI32::new(-100), AtomicI64::new(-100), AtomicIsize::new(-100)),
            CString::from(c"ab"), c"ab", OsString::from("é"), OsString::from("é").as_os_str(), PathBuf::from("a"), Path::new("a"),
            Duration::MAX, UNIX_EPOCH + Duration::new(1 << 31, 999_999_999),
            v4, v6, IpAddr::from(v4), IpAddr::from(v6), sockets, SocketAddr::from(sockets.0), SocketAddr::from(sockets.1),
            [Some(300_u16), None], [Ok::<u8, String>(200), Err("a".into())], [300_u16; 0], [[300_u16; 2]; 3], vec![(); 300],
            &[300_u16][..], &mut 300_u16, Box::new(300_u16), std::borrow::Cow::from("a"),
            VecDeque::from([300_u16]), LinkedList::from([300_u16]), BinaryHeap::from([300_u16]),
            BTreeSet::from([300_u16]), HashSet::from([300_u16]), BTreeMap::from([(200_u8, "a")]), HashMap::from([(200_u8, "a")]),
            (Cell::new(300_u16), RefCell::new(300_u16), Mutex::new(300_u16), RwLock::new(300_u16)),
            (Reverse(300_u16), Wrapping(300_u16), Saturating(300_u16)),
            (300_u16..301, 300_u16..=301, 300_u16.., ..300_u16), [Bound::Unbounded, Bound::Included(300_u16), Bound::Excluded(300)],
        }
    }};
    ($check:ident: $($value:expr,)*) => { [$($check($value)),*] };
}

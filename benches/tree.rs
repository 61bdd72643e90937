//! Declares many types with little text.

/// A binary tree of distinct types, with one level for each token. The leaves hold a `u32`, and the
/// other types a `$weight`.
macro_rules! tree {
    ($weight:ty;) => {
        #[derive(fingerprint::Fingerprint)]
        pub struct Node<const COPY: usize> { name: String, cents: u32, tags: Vec<String> }
    };
    ($weight:ty; $level:tt $($below:tt)*) => {
        mod left { tree!($weight; $($below)*); }
        mod right { tree!($weight; $($below)*); }
        #[derive(fingerprint::Fingerprint)]
        pub enum Node<const COPY: usize> {
            Empty,
            Left(left::Node<COPY>),
            Right { node: right::Node<COPY>, weight: Option<$weight> },
        }
    };
}

//! How built-in types and the paths through them are written, in errors and descriptions alike.

/// What goes around a built-in's arguments and numbers.
#[derive(Clone, Copy)]
pub struct Spelling {
    /// Whether the name comes first.
    pub is_named: bool,
    pub open: &'static str,
    pub separator: &'static str,
    pub close: &'static str,
}

/// `count` is the number of arguments and numbers together.
pub const fn spelling(name: &str, count: usize) -> Spelling {
    let (is_named, open, separator, close) = match (name.as_bytes(), count) {
        (b"&", _) => (true, "", "", ""),
        (b"&mut" | b"*const" | b"*mut", _) => (true, " ", "", ""),
        (b"[]" | b"[;]", _) => (false, "[", "; ", "]"),
        (b"()", 1) => (false, "(", "", ",)"),
        (b"()", _) => (false, "(", ", ", ")"),
        (_, 0) => (true, "", "", ""),
        _ => (true, "<", ", ", ">"),
    };
    Spelling {
        is_named,
        open,
        separator,
        close,
    }
}

/// The step in a path from a built-in to its argument at `index`. A mere wrapper adds none.
pub const fn step(name: &str, arity: usize, index: usize) -> &'static str {
    const POSITIONS: [&str; 16] = [
        ".0", ".1", ".2", ".3", ".4", ".5", ".6", ".7", ".8", ".9", ".10", ".11", ".12", ".13",
        ".14", ".15",
    ];
    match (name.as_bytes(), index) {
        (b"Option", _) => "?",
        (b"Result", 0) => ".Ok",
        (b"Result", _) => ".Err",
        (b"ControlFlow", 0) => ".Break",
        (b"ControlFlow", _) => ".Continue",
        (b"either::Either", 0) => ".Left",
        (b"either::Either", _) => ".Right",
        // Its argument is an array.
        (b"smallvec::SmallVec", _) => "",
        ([.., b'M', b'a', b'p'], 0) => "[key]",
        ([.., b'M', b'a', b'p'], _)
        | (
            b"[]"
            | b"[;]"
            | [.., b'V', b'e', b'c']
            | [.., b'S', b'e', b't']
            | [.., b'L', b'i', b's', b't']
            | [.., b'H', b'e', b'a', b'p']
            | [.., b'D', b'e', b'q', b'u', b'e']
            | [.., b'B', b'u', b'f'],
            0,
        ) => "[]",
        (b"()", ..16) => POSITIONS[index],
        (_, ..16) if arity > 1 => POSITIONS[index],
        _ => "",
    }
}

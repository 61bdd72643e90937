//! Takes a file with merge conflicts apart into the two files that were merged.

use alloc::string::String;

use crate::explain::ParseError;

/// Git's default. A repository can ask for more, and a conflict inside the common ancestor has more.
const SHORTEST_MARKER: usize = 7;

/// The sign that a conflict marker repeats, and how often.
pub fn marker(line: &str) -> Option<(char, usize)> {
    let line = line.trim_start();
    let sign = line.chars().next().filter(|sign| "<|=>".contains(*sign))?;
    let len = line.len() - line.trim_start_matches(sign).len();
    (len >= SHORTEST_MARKER).then_some((sign, len))
}

#[derive(Clone, Copy, PartialEq)]
enum Part {
    Common,
    Ours,
    /// Of the styles `diff3` and `zdiff3`.
    Ancestor,
    Theirs,
}

/// Our side and theirs, or `None` if `text` has no marker. Lines that a side lacks are left empty
/// in it, so an error in either has the line number of the file.
pub fn sides(text: &str) -> Result<Option<[String; 2]>, ParseError> {
    let mut sides = [String::new(), String::new()];
    let mut part = Part::Common;
    // The line and the length of the last `<<<<<<<`.
    let mut opened: Option<(usize, usize)> = None;
    for (line, number) in text.lines().zip(1..) {
        let marker = marker(line);
        if let Some((sign, len)) = marker {
            let is_own = opened.is_some_and(|(_, own)| own == len);
            part = match (part, sign, is_own) {
                (Part::Common, '<', _) => {
                    opened = Some((number, len));
                    Part::Ours
                }
                (Part::Ours, '|', true) | (Part::Ancestor, _, false) => Part::Ancestor,
                (Part::Ours | Part::Ancestor, '=', true) => Part::Theirs,
                (Part::Theirs, '>', true) => Part::Common,
                _ => {
                    let cause = "this merge conflict marker is out of place: merge the file again";
                    return Err(ParseError::at(number, cause));
                }
            };
        }
        for (side, own) in sides.iter_mut().zip([Part::Ours, Part::Theirs]) {
            if marker.is_none() && (part == Part::Common || part == own) {
                side.push_str(line);
            }
            side.push('\n');
        }
    }
    match opened {
        None => Ok(None),
        Some(_) if part == Part::Common => Ok(Some(sides)),
        Some((line, _)) => Err(ParseError::at(
            line,
            "this merge conflict has no end: merge the file again",
        )),
    }
}

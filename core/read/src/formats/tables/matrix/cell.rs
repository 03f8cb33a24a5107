//! What a cell of a matrix holds.

use crate::syntax::words::is_missing;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum EntryKind {
    Blank,
    Infinite,
    Zero,
    Other,
}

impl EntryKind {
    #[inline]
    pub fn of(text: &str) -> Self {
        let is = |word: &&str| word.eq_ignore_ascii_case(text.trim_start_matches('+'));
        match text.as_bytes() {
            b"0" => Self::Zero,
            [b'1'..=b'9', ..] => Self::Other,
            _ if is_missing(text) => Self::Blank,
            _ if ["inf", "infinity", "∞"].iter().any(is) => Self::Infinite,
            _ if text.replace(',', ".").parse() == Ok(0.0) => Self::Zero,
            _ => Self::Other,
        }
    }

    pub fn is_missing(self) -> bool {
        matches!(self, Self::Blank | Self::Infinite)
    }
}

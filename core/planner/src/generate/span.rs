//! A range of values on the command line.

use std::str::FromStr;

/// From `low` to `high`, both included. It is written `20..80`, or `50` for a single value.
#[derive(Clone, Copy, Debug, PartialEq)]
#[expect(clippy::exhaustive_structs, reason = "it was released so, and cannot grow")]
pub struct Span<T> {
    /// The least value.
    pub low: T,
    /// The greatest.
    pub high: T,
}

fn parse<T: PartialOrd>(text: &str, end: impl Fn(&str) -> Option<T>) -> Option<Span<T>> {
    let (low, high) = text.split_once("..").unwrap_or((text, text));
    Some(Span { low: end(low.trim())?, high: end(high.trim())? })
        .filter(|span| span.low <= span.high)
}

impl FromStr for Span<u32> {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        parse(text, |end| end.parse().ok()).ok_or("give a whole number, or a range such as 20..80")
    }
}

impl FromStr for Span<f64> {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        parse(text, |end| end.parse().ok().filter(|share| (0.0..=1.0).contains(share)))
            .ok_or("give a share from 0 to 1, or a range such as 0.1..0.2")
    }
}

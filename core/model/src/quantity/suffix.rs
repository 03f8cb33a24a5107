//! The unit that is typed after a number, as answers print it.

use super::{Decimal, Unit};
use std::fmt;

/// What a typed number is of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Suffix {
    /// As in `20km` or `20 km`.
    Length(Unit),
    /// As in `5000 m³` or `5000m3`.
    CubicMetres,
}

impl Suffix {
    /// Parts a text into its number and its unit, if it ends in one.
    pub fn split(text: &str) -> (&str, Option<Self>) {
        let text = text.trim();
        if let Some(number) = text.strip_suffix("m³").or(text.strip_suffix("m3")) {
            return (number.trim_end(), Some(Self::CubicMetres));
        }
        let number = text.trim_end_matches(|c: char| c.is_alphabetic() || c == '-');
        match text[number.len()..].parse() {
            Ok(unit) if !number.is_empty() => (number.trim_end(), Some(Self::Length(unit))),
            _ => (text, None),
        }
    }

    /// So many of this in the `wanted` unit, if that is of the same kind. It is true to a tenth of a
    /// millimetre.
    pub fn convert(self, number: Decimal, wanted: Self) -> Option<Decimal> {
        match (self, wanted) {
            (Self::Length(own), Self::Length(wanted)) if own.symbol() != wanted.symbol() => {
                let places = if wanted.metres() > 1.0 { 7 } else { 4 };
                let converted = number.to_f64() * own.metres() / wanted.metres();
                Some(Decimal::from_f64(converted, places).unwrap_or(Decimal::INFINITE))
            }
            (Self::Length(_), Self::Length(_)) => Some(number),
            _ => (self == wanted).then_some(number),
        }
    }
}

impl fmt::Display for Suffix {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if let Self::Length(unit) = self { unit.symbol() } else { "m³" })
    }
}

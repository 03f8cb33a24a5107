//! The numbers that parameters take.

use core::fmt;

const ONE: u64 = 1_000_000;

/// A decimal of at most six places, never negative. It is exact, so 35% of 130 rounds up to 46
/// everywhere, and a value reads back as it was typed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Value(u64);

impl Value {
    /// A whole number.
    #[must_use]
    pub const fn whole(number: u32) -> Self {
        Self(number as u64 * ONE)
    }

    /// So many millionths: 350,000 is 0.35.
    #[must_use]
    pub const fn from_millionths(millionths: u64) -> Self {
        Self(millionths)
    }

    /// The value in millionths.
    #[must_use]
    pub const fn millionths(self) -> u64 {
        self.0
    }

    /// The nearest float.
    #[must_use]
    pub fn to_f64(self) -> f64 {
        self.0 as f64 / ONE as f64
    }

    /// Reads a number such as `130`, `0.35` or `1e-3`, if it is one that a value can hold.
    #[must_use]
    pub fn parse(text: &str) -> Option<Self> {
        let (digits, exponent) = text.trim().split_once(['e', 'E']).unwrap_or((text.trim(), "0"));
        let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
        if whole.is_empty() && fraction.is_empty() {
            return None;
        }
        let fraction = fraction.trim_end_matches('0');
        let number = whole.chars().chain(fraction.chars()).try_fold(0_u64, |number, digit| {
            number.checked_mul(10)?.checked_add(digit.to_digit(10)?.into())
        })?;
        let shift = i64::from(exponent.parse::<i32>().ok()?) + 6 - fraction.len() as i64;
        let factor = 10_u64.checked_pow(shift.unsigned_abs().try_into().ok()?)?;
        if shift >= 0 {
            number.checked_mul(factor).map(Self)
        } else {
            number.is_multiple_of(factor).then(|| Self(number / factor))
        }
    }

    /// For the tables of parameters, which are worked out at compile time.
    pub(super) const fn literal(number: f64) -> Self {
        Self((number * ONE as f64 + 0.5) as u64)
    }

    pub(super) const fn is_whole(self) -> bool {
        self.0.is_multiple_of(ONE)
    }

    /// The whole part. Every parameter's range keeps it below 2^32.
    pub(super) const fn count(self) -> usize {
        (self.0 / ONE) as usize
    }

    /// The product, rounded half up.
    pub(super) const fn times(self, count: u64) -> u64 {
        self.0.saturating_mul(count).saturating_add(ONE / 2) / ONE
    }
}

/// As few decimals as are needed.
impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (whole, mut fraction, mut places) = (self.0 / ONE, self.0 % ONE, 6);
        if fraction == 0 {
            return write!(f, "{whole}");
        }
        while fraction.is_multiple_of(10) {
            (fraction, places) = (fraction / 10, places - 1);
        }
        write!(f, "{whole}.{fraction:0places$}")
    }
}

#[cfg(test)]
mod tests {
    use super::Value;
    use std::string::ToString;

    #[test]
    fn values_read_back_in_their_shortest_form() {
        let cases = [
            ("130", "130"),
            ("0.0575", "0.0575"),
            (".5", "0.5"),
            ("2.", "2"),
            ("1.500000000", "1.5"),
            ("1e-05", "0.00001"),
            ("2.6E2", "260"),
            ("100e-8", "0.000001"),
        ];
        for (text, shortest) in cases {
            assert_eq!(Value::parse(text).unwrap().to_string(), shortest);
        }
    }

    #[test]
    fn what_a_value_cannot_hold_is_refused() {
        for text in ["", ".", "-1", "0.0000001", "1e30", "1e", "e1", "1,5", "NaN", "1.2.3", "1e-99"]
        {
            assert_eq!(Value::parse(text), None, "{text}");
        }
    }

    #[test]
    fn products_round_half_up() {
        assert_eq!(Value::literal(0.35).times(130), 46);
        assert_eq!(Value::literal(0.0575).times(30 * 198), 342);
    }
}

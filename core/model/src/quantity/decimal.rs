//! Quantities exactly as users write them.

use serde::{Serialize, Serializer};
use std::cmp::Ordering;
use std::fmt;
use std::str::FromStr;

/// A number that is not negative: `digits` times ten to the `exponent`.
///
/// Each value has one form, the one with its exponent nearest to 0.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Decimal {
    digits: u64,
    exponent: i16,
}

/// Why text is not a quantity.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum NumberError {
    /// It is empty, or has a character that no number has.
    #[error("is not a number")]
    NotANumber,
    /// It is below 0.
    #[error("is negative")]
    Negative,
    /// It is `inf`, where that has no meaning.
    #[error("is not finite")]
    NotFinite,
    /// Its power of ten is beyond 400 either way.
    #[error("is too large or too small to work with")]
    OutOfRange,
}

/// Which way to go when digits must be dropped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rounding {
    /// Towards 0.
    Down,
    /// Halves go up.
    Nearest,
    /// Away from 0.
    Up,
}

impl Decimal {
    /// The least there is, and the default.
    pub const ZERO: Self = Self { digits: 0, exponent: 0 };
    /// What a site costs, and a target is worth, unless more is said.
    pub const ONE: Self = Self { digits: 1, exponent: 0 };
    /// The power of an attacker that never tires, or the strength of a wall. It is written `inf`.
    pub const INFINITE: Self = Self { digits: u64::MAX, exponent: i16::MAX };

    /// `Decimal::new(125, -2)` is 1.25.
    #[inline]
    pub const fn new(mut digits: u64, mut exponent: i16) -> Self {
        if digits == 0 {
            return Self::ZERO;
        }
        while exponent < 0 && digits.is_multiple_of(10) {
            (digits, exponent) = (digits / 10, exponent + 1);
        }
        while exponent > 0 && digits <= u64::MAX / 10 {
            (digits, exponent) = (digits * 10, exponent - 1);
        }
        Self { digits, exponent }
    }

    /// For parts that came from [`Self::digits`] and [`Self::exponent`].
    #[inline]
    pub(super) const fn from_parts(digits: u64, exponent: i16) -> Self {
        Self { digits, exponent }
    }

    /// `value` to so many decimal places, if it is finite and not negative.
    pub fn from_f64(value: f64, places: usize) -> Option<Self> {
        format!("{value:.places$}").parse().ok()
    }

    /// Reads a power or a strength, which may also be `inf`.
    ///
    /// # Errors
    /// If `text` is no number, or a negative one.
    pub fn parse_unbounded(text: &str) -> Result<Self, NumberError> {
        match text.parse() {
            // As answers print it.
            Err(_) if text == "unlimited" => Ok(Self::INFINITE),
            Err(NumberError::NotFinite) if text.starts_with('-') => Err(NumberError::Negative),
            Err(NumberError::NotFinite) => Ok(Self::INFINITE),
            other => other,
        }
    }

    /// Whether this is [`Self::INFINITE`].
    #[inline]
    pub const fn is_infinite(self) -> bool {
        self.exponent == i16::MAX
    }

    /// Half of the value, exact to 19 significant digits.
    #[must_use]
    pub fn half(self) -> Self {
        self * Self::new(5, -1)
    }

    /// Whether the value is one that may be read. The range holds every finite float.
    pub(crate) const fn in_range(self) -> bool {
        self.exponent.unsigned_abs() <= 400
    }

    /// The significand: 125 for 1.25.
    pub const fn digits(self) -> u64 {
        self.digits
    }

    /// The power of ten: -2 for 1.25, and 0 for a whole number that fits in the digits.
    pub const fn exponent(self) -> i16 {
        self.exponent
    }

    /// The nearest float, for charts and statistics.
    pub fn to_f64(self) -> f64 {
        if self.exponent == 0 {
            return self.digits as f64;
        }
        format!("{}e{}", self.digits, self.exponent).parse().unwrap_or(f64::NAN)
    }

    /// How many times ten to the `exponent` this is, if the count fits.
    #[inline]
    pub fn count(self, exponent: i16, rounding: Rounding) -> Option<u64> {
        let shift = i32::from(self.exponent) - i32::from(exponent);
        if shift == 0 || self.digits == 0 {
            return Some(self.digits);
        }
        if shift > 0 {
            return self.digits.checked_mul(10_u64.checked_pow(shift.unsigned_abs())?);
        }
        let Some(unit) = 10_u64.checked_pow(shift.unsigned_abs()) else {
            return Some(u64::from(rounding == Rounding::Up));
        };
        let rest = self.digits % unit;
        let carry = match rounding {
            Rounding::Down => false,
            Rounding::Nearest => rest >= unit / 2,
            Rounding::Up => rest > 0,
        };
        Some(self.digits / unit + u64::from(carry))
    }

    /// The value with at most so many decimal places.
    #[must_use]
    pub fn rounded(self, places: u8) -> Self {
        let exponent = self.exponent.max(-i16::from(places));
        self.count(exponent, Rounding::Nearest).map_or(self, |count| Self::new(count, exponent))
    }

    /// The difference, or zero if `other` is larger.
    #[must_use]
    pub fn saturating_sub(self, other: Self) -> Self {
        if self.is_infinite() || other.is_infinite() {
            return if other.is_infinite() { Self::ZERO } else { self };
        }
        let (exponent, a, b) = self.aligned(other);
        Self::from_wide(a.saturating_sub(b), exponent)
    }

    /// The quotient of two finite numbers, rounded up to so many decimal `places`, or to fewer if its
    /// digits do not fit. The `divisor` must not be 0.
    pub(crate) fn divided_up(self, divisor: Self, places: i16) -> Self {
        let exponent = self.exponent - divisor.exponent;
        let shift = (exponent + places).clamp(0, 19);
        let scaled = u128::from(self.digits) * 10_u128.pow(shift as u32);
        let quotient = Self::from_wide(scaled.div_ceil(divisor.digits.into()), exponent - shift);
        let exponent = quotient.exponent.max(-places);
        quotient.count(exponent, Rounding::Up).map_or(quotient, |count| Self::new(count, exponent))
    }

    /// Both as counts of one unit. Digits more than 19 places below the other's are dropped.
    fn aligned(self, other: Self) -> (i16, u128, u128) {
        let (low, high) = (self.exponent.min(other.exponent), self.exponent.max(other.exponent));
        let exponent = if self.digits == 0 {
            other.exponent
        } else if other.digits == 0 {
            self.exponent
        } else {
            low.max(high - 19)
        };
        let widen = |value: Self| match u32::try_from(value.exponent - exponent) {
            Ok(shift) => u128::from(value.digits) * 10_u128.pow(shift.min(19)),
            Err(_) => value.count(exponent, Rounding::Down).map_or(0, u128::from),
        };
        (exponent, widen(self), widen(other))
    }

    /// Keeps the leading digits of a count that may not fit.
    fn from_wide(mut digits: u128, mut exponent: i16) -> Self {
        loop {
            if let Ok(digits) = u64::try_from(digits) {
                return Self::new(digits, exponent);
            }
            (digits, exponent) = (digits / 10, exponent.saturating_add(1));
        }
    }
}

impl From<u64> for Decimal {
    fn from(digits: u64) -> Self {
        Self { digits, exponent: 0 }
    }
}

/// Exact to 19 significant digits.
impl std::ops::Add for Decimal {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        if self.is_infinite() || other.is_infinite() {
            return Self::INFINITE;
        }
        let (exponent, a, b) = self.aligned(other);
        Self::from_wide(a + b, exponent)
    }
}

/// Exact to 19 significant digits.
impl std::ops::Mul for Decimal {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        if self.is_infinite() || other.is_infinite() {
            return if self.min(other) == Self::ZERO { Self::ZERO } else { Self::INFINITE };
        }
        let digits = u128::from(self.digits) * u128::from(other.digits);
        Self::from_wide(digits, self.exponent.saturating_add(other.exponent))
    }
}

impl std::iter::Sum for Decimal {
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        terms.fold(Self::ZERO, |sum, term| sum + term)
    }
}

impl Ord for Decimal {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        if self.exponent == other.exponent {
            return self.digits.cmp(&other.digits);
        }
        let exponent = self.exponent.min(other.exponent);
        let count =
            |value: &Self| value.count(exponent, Rounding::Down).map_or(u128::MAX, u128::from);
        count(self).cmp(&count(other))
    }
}

impl PartialOrd for Decimal {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// Reads `12`, `0.5`, `.5`, `+3.` and `1.2E-3`. Digits beyond the 19 or 20 that fit are dropped,
/// and the last one kept is then never 0, so that scaling still sees that the number is inexact.
impl FromStr for Decimal {
    type Err = NumberError;

    fn from_str(text: &str) -> Result<Self, NumberError> {
        let unsigned = text.strip_prefix(['+', '-']).unwrap_or(text);
        let (mut digits, mut exponent) = (0_u64, 0_i64);
        let (mut any, mut fraction, mut full, mut dropped) = (false, false, false, false);
        for (at, byte) in unsigned.bytes().enumerate() {
            match byte {
                b'0'..=b'9' => {
                    any = true;
                    let digit = u64::from(byte - b'0');
                    match digits.checked_mul(10).and_then(|tens| tens.checked_add(digit)) {
                        Some(more) if !full => digits = more,
                        _ => (full, dropped, exponent) = (true, dropped || digit > 0, exponent + 1),
                    }
                    exponent -= i64::from(fraction);
                }
                b'.' if !fraction => fraction = true,
                b'e' | b'E' if any => {
                    let power: i32 = unsigned[at + 1..].parse().or(Err(NumberError::NotANumber))?;
                    exponent += i64::from(power);
                    break;
                }
                _ if ["inf", "infinity", "∞"].iter().any(|w| w.eq_ignore_ascii_case(unsigned)) => {
                    return Err(NumberError::NotFinite);
                }
                _ => return Err(NumberError::NotANumber),
            }
        }
        if !any {
            return Err(NumberError::NotANumber);
        }
        if digits == 0 {
            return Ok(Self::ZERO);
        }
        if text.starts_with('-') {
            return Err(NumberError::Negative);
        }
        digits += u64::from(dropped && digits % 10 == 0);
        i16::try_from(exponent)
            .ok()
            .map(|exponent| Self::new(digits, exponent))
            .filter(|value| value.in_range())
            .ok_or(NumberError::OutOfRange)
    }
}

/// Every digit, as a JSON number: `68429.5`. The `#` flag groups thousands: `68,429.5`.
impl fmt::Display for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_infinite() {
            return f.pad_integral(true, "", "inf");
        }
        let mut text = self.digits.to_string();
        let places = usize::from(self.exponent.unsigned_abs());
        if !(-24..=0).contains(&self.exponent) {
            let kept = text.trim_end_matches('0');
            let exponent = i64::from(self.exponent) + (text.len() - kept.len()) as i64;
            return f.pad_integral(true, "", &format!("{kept}e{exponent}"));
        }
        if places > 0 {
            text.insert_str(0, &"0".repeat((places + 1).saturating_sub(text.len())));
            text.insert(text.len() - places, '.');
        }
        if f.alternate() {
            text = crate::text::grouped(text);
        }
        f.pad_integral(true, "", &text)
    }
}

/// An exact JSON number when written by `serde_json`. A `serde_json::Value` holds only floats, so
/// put decimals in a struct that derives `Serialize`, not in `json!`.
impl Serialize for Decimal {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if self.exponent == 0 {
            return serializer.serialize_u64(self.digits);
        }
        if self.is_infinite() {
            return serializer.serialize_str("inf");
        }
        serde_json::value::RawValue::from_string(self.to_string())
            .map_err(serde::ser::Error::custom)?
            .serialize(serializer)
    }
}

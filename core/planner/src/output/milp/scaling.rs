//! The numbers of a file. Solvers have absolute tolerances, so their size matters.

use standoff_model::{Decimal, Scale};
use std::{fmt, ops};

/// The greatest order of magnitude at which solvers' rows are reliable.
const LARGEST: i16 = 6;

/// An exact number that may be negative.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Signed {
    negative: bool,
    size: Decimal,
}

/// How the core's counts of one kind of quantity are written.
#[derive(Clone, Copy, Debug)]
pub(super) struct Scaling {
    /// A count of 1 is ten to this power in the user's units.
    exponent: i16,
    /// The file has ten to this power times the user's figure.
    pub shift: i16,
}

impl Signed {
    pub const ONE: Self = Self::power_of_ten(0);

    pub const fn power_of_ten(exponent: i16) -> Self {
        Self { negative: false, size: Decimal::new(1, exponent) }
    }
}

impl Scaling {
    /// For quantities that are not the user's.
    pub const PLAIN: Self = Self { exponent: 0, shift: 0 };

    /// A unit, the user's if it will do, in which multiples of `step` up to `largest` are whole numbers
    /// of a reliable size. Floats hold those exactly, and presolvers are misled by the rest.
    pub fn whole(scale: Scale, step: i128, largest: i128) -> Self {
        let unit = Self { exponent: scale.exponent(), shift: 0 };
        let zeros = (1..).take_while(|&zeros| step % 10_i128.pow(zeros) == 0).count() as i16;
        let (least, most) = (-zeros - unit.exponent, LARGEST - unit.magnitude(largest.max(step)));
        // Where no unit suits both ends, the finest digits are lost anyway.
        if least > most {
            return Self::sized(scale, largest);
        }
        Self { shift: if (least..=most).contains(&0) { 0 } else { least }, ..unit }
    }

    /// A unit, the user's if it will do, in which `largest` has a reliable size.
    pub fn sized(scale: Scale, largest: i128) -> Self {
        let unit = Self { exponent: scale.exponent(), shift: 0 };
        let size = if largest == 0 { 0 } else { unit.magnitude(largest) };
        Self { shift: if (0..=LARGEST).contains(&size) { 0 } else { 2 - size }, ..unit }
    }

    /// The coarsest power of ten that divides 1 into at least so many `parts`, and their number.
    pub fn fraction(parts: i128) -> (Self, i128) {
        let digits = (parts - 1).max(1).ilog10() + 1;
        (Self { exponent: -(digits as i16), shift: 0 }, 10_i128.pow(digits))
    }

    /// The same counts, as the user would write them.
    pub fn unshifted(self) -> Self {
        Self { shift: 0, ..self }
    }

    /// The power of ten of the leading digit of `count`, in the user's units.
    pub fn magnitude(self, count: i128) -> i16 {
        count.max(1).ilog10() as i16 + self.exponent
    }

    /// A quantity in the user's units, as the file has it.
    pub fn of_quantity(self, quantity: Decimal) -> Signed {
        Signed { negative: false, size: quantity * Decimal::new(1, self.shift) }
    }

    /// The core keeps its quantities small enough for the sums that are written to fit a word.
    pub fn of(self, count: i128) -> Signed {
        let size = Decimal::new(count.unsigned_abs() as u64, self.exponent + self.shift);
        Signed { negative: count < 0, size }
    }
}

/// At least 1, so that it can be divided by.
pub(super) fn greatest_common_divisor(counts: impl IntoIterator<Item = i128>) -> i128 {
    let divisor = |mut a: i128, mut b| {
        while b != 0 {
            (a, b) = (b, a % b);
        }
        a
    };
    counts.into_iter().fold(0, divisor).max(1)
}

impl ops::Neg for Signed {
    type Output = Self;

    fn neg(self) -> Self {
        Self { negative: !self.negative && self.size != Decimal::ZERO, ..self }
    }
}

impl fmt::Display for Signed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let plus = if f.sign_plus() { "+" } else { "" };
        write!(f, "{}{}", if self.negative { "-" } else { plus }, self.size)
    }
}

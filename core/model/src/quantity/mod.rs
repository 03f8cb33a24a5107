//! Numbers exactly as users write them, their units, and columns of them.

mod column;
mod decimal;
mod suffix;
mod unit;

pub use column::Column;
pub use decimal::{Decimal, NumberError, Rounding};
pub use suffix::Suffix;
pub use unit::Unit;

pub(crate) use column::put;

//! Groups of flags that commands share. Each becomes one of the planner's plain structs.

pub mod algorithm;

mod ground;
mod input;
mod reading;
mod recipe;
mod scenario;
mod storm;

pub use input::{Input, Options};
pub use recipe::RecipeFlags;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use standoff_planner::{Choice, Suffix};

/// A flag's value, and the unit that was typed after it.
#[derive(Clone)]
struct Measured<T>(T, Option<Suffix>);

/// Parses as `read` does, but for a unit at the end.
fn measured<T>(
    read: fn(&str) -> Result<T, String>,
) -> impl Fn(&str) -> Result<Measured<T>, String> + Clone {
    move |text| {
        let (number, unit) = Suffix::split(text);
        Ok(Measured(read(number)?, unit))
    }
}

impl<T> Measured<T> {
    /// Leaves the unit with the options, which convert from it once they know the file's.
    fn keep(self, flag: &'static str, options: &mut standoff_planner::Options) -> T {
        options.units.extend(self.1.map(|unit| (flag, unit)));
        self.0
    }
}

/// Parses one of a few names, and tells the help and the shells what they are.
pub fn choice<T: Choice>() -> impl TypedValueParser<Value = T> {
    let names = T::ALL.iter().map(|&(_, name, help)| match help {
        "" => PossibleValue::new(name),
        help => PossibleValue::new(name).help(help),
    });
    PossibleValuesParser::new(names).try_map(|name| T::named(&name))
}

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
use standoff_planner::Choice;

/// Parses one of a few names, and tells the help and the shells what they are.
pub fn choice<T: Choice>() -> impl TypedValueParser<Value = T> {
    let names = T::ALL.iter().map(|&(_, name, help)| match help {
        "" => PossibleValue::new(name),
        help => PossibleValue::new(name).help(help),
    });
    PossibleValuesParser::new(names).try_map(|name| T::named(&name))
}

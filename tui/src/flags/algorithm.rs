//! `--algorithm` and `--set`.

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use standoff_core::search::{Algorithm, Settings};
use standoff_draw::table::Heading::{Left, Right};
use standoff_draw::table::Table;
use standoff_planner::{BadInput, SolveOptions};

/// Parses an algorithm's name, and tells the help and the shells what the names are.
pub fn parser() -> impl TypedValueParser<Value = Algorithm> {
    let names = Algorithm::ALL
        .iter()
        .map(|algorithm| PossibleValue::new(algorithm.name()).help(algorithm.title()));
    PossibleValuesParser::new(names).try_map(|name| name.parse::<Algorithm>())
}

/// The algorithm, with each `NAME=VALUE` applied.
pub fn settings(algorithm: Algorithm, assignments: &[String]) -> Result<Settings, BadInput> {
    let mut options = SolveOptions::default();
    (options.algorithm, options.set) = (algorithm, assignments.into());
    options.settings()
}

/// Every parameter, for the help.
pub fn parameters() -> String {
    let mut table =
        Table::new([Left("algorithm"), Left("parameter"), Right("default"), Left("meaning")]);
    for algorithm in Algorithm::ALL {
        for parameter in algorithm.parameters() {
            table.row([
                algorithm.name(),
                parameter.name(),
                &parameter.default().to_string(),
                parameter.meaning(),
            ]);
        }
    }
    format!("Parameters for --set:\n{table}")
}

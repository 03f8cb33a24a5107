//! The names of budgets, which `--budget` and the columns of costs share.

use standoff_model::Budget;
use standoff_model::error::{BadInput, listed, nearest, quoted};

/// The budget in which every site costs 1.
pub const FACILITIES: &str = Budget::FACILITIES;

pub fn find_budget(budgets: &[Budget], name: &str) -> Option<usize> {
    let names = || budgets.iter().map(|budget| &budget.name);
    let alike = || names().position(|known| known.to_lowercase() == name.to_lowercase());
    names().position(|known| known == name).or_else(alike)
}

pub fn unknown_budget<'a>(name: &str, known: impl Iterator<Item = &'a str> + Clone) -> BadInput {
    let message = format!("--budget: there is no budget or cost column {}", quoted(name));
    BadInput::new(message).hint(match (nearest(name, known.clone()), listed(known)) {
        (Some(known), _) => format!("did you mean {}?", quoted(known)),
        (None, names) if !names.is_empty() => format!("choose among {names}"),
        _ => "give costs with --sites FILE.csv, or a number of facilities, as in --budget 3".into(),
    })
}

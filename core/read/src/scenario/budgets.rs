//! The limits that `--budget` sets.

use crate::notes::Notes;
use crate::options::Options;
use crate::sites::{FACILITIES, find_budget, unknown_budget};
use standoff_model::error::{BadInput, listed, quoted};
use standoff_model::{Budget, Description};

/// The budgets that `--sites` has costs for exist by now.
pub fn set_limits(
    description: &mut Description,
    options: &Options,
    notes: &mut Notes,
) -> Result<(), BadInput> {
    let budgets = &mut description.budgets;
    let mut set = Vec::new();
    for flag in &options.budget {
        let name = match (&flag.name, &budgets[..]) {
            (Some(name), _) => name,
            (None, _) if options.budget.len() > 1 => {
                return Err(BadInput::new("--budget comes more than once, so each needs a name")
                    .hint("write --budget NAME=LIMIT; the name `facilities` limits their number"));
            }
            (None, []) => FACILITIES,
            (None, [only]) => &only.name,
            (None, [first, ..]) => {
                let names = listed(budgets.iter().map(|budget| &budget.name));
                return Err(BadInput::new(format!("--budget must say which of {names} it limits"))
                    .hint(format!(
                        "as in --budget {}",
                        quoted(&format!("{}={}", first.name, flag.limit))
                    )));
            }
        };
        let index = match find_budget(budgets, name) {
            Some(index) => index,
            None if name.eq_ignore_ascii_case(FACILITIES) => {
                notes.add(format!("the budget {} counts facilities: each costs 1", flag.limit));
                budgets.push(Budget::new(FACILITIES, flag.limit));
                budgets.len() - 1
            }
            None => return Err(unknown_budget(name, budgets.iter().map(|budget| &*budget.name))),
        };
        if set.contains(&index) {
            return Err(BadInput::new(format!(
                "--budget gives {} twice",
                quoted(&budgets[index].name)
            )));
        }
        set.push(index);
        budgets[index].limit = flag.limit;
    }
    if let [_, _, ..] = budgets[..]
        && let Some(open) = budgets.iter().find(|budget| budget.limit.is_infinite())
    {
        let name = quoted(&open.name);
        return Err(BadInput::new(format!(
            "beside other budgets, the costs in {name} need a limit"
        ))
        .hint(format!("add --budget {}", quoted(&format!("{}=LIMIT", open.name)))));
    }
    description.unlimited &= budgets.is_empty();
    Ok(())
}

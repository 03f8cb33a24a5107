//! Which columns of the sites hold costs, and for which budgets.

use super::budgets::{FACILITIES, find_budget, unknown_budget};
use super::layout::{SitesHeader, is_free};
use crate::columns::{self, key};
use crate::draft::NetworkDraft;
use crate::limits;
use crate::notes::Notes;
use crate::options::{Options, Threat};
use crate::syntax::numbers;
use crate::syntax::table::CsvTable;
use crate::syntax::words::is_blank;
use standoff_model::error::{BadInput, listed, nearest, quoted};
use standoff_model::{Budget, Decimal};

/// Names that say what a node is worth sooner than what it costs to defend.
const WORTH: [&str; 3] = ["value", "weight", "priority"];

impl<'t> SitesHeader<'t> {
    /// Finds every column under the header, which is row `first` of the sample, and adds the budgets.
    pub(super) fn new(
        table: &'t CsvTable<'_>,
        (first, is_map): (usize, bool),
        draft: &mut NetworkDraft,
        options: &Options,
        notes: &mut Notes,
    ) -> Result<Self, BadInput> {
        let mut layout = Self::find(table, (first, is_map), draft, options, notes)?;
        let late = late_numbers(table, first, layout.spare().collect());
        let is_numeric =
            |column: &usize| table.is_numeric(*column, first + 1) || late.contains(column);
        let numeric = layout.spare().filter(is_numeric).collect();
        layout.choose_costs(numeric, &mut draft.description.budgets, options, notes)?;
        let is_spare = |column: &usize| is_numeric(column) && layout.spare().any(|c| c == *column);
        let plain = columns::find(layout.names, "value")
            .filter(|&column| is_free(column, layout.id, layout.ends))
            .filter(|column| layout.for_damage || is_spare(column));
        layout.value = layout.value.or(plain);
        layout.report_spare(options, notes);
        Ok(layout)
    }

    fn choose_costs(
        &mut self,
        numeric: Vec<usize>,
        budgets: &mut Vec<Budget>,
        options: &Options,
        notes: &mut Notes,
    ) -> Result<(), BadInput> {
        let names = self.names;
        for name in options.budget.iter().filter_map(|flag| flag.name.as_deref()) {
            match (find_budget(budgets, name), columns::find(names, name)) {
                (None, Some(_)) => budgets.push(Budget::new(name, Decimal::ZERO)),
                (None, None) if !name.eq_ignore_ascii_case(FACILITIES) => {
                    let known = budgets.iter().map(|budget| budget.name.as_str());
                    return Err(unknown_budget(
                        name,
                        known.chain(numeric.iter().map(|&c| &*names[c])),
                    ));
                }
                _ => {}
            }
        }
        let bare = match &options.budget[..] {
            [] => options.require.map(|_| Decimal::INFINITE),
            [flag] => flag.name.is_none().then_some(flag.limit),
            _ => None,
        };
        if let Some(limit) = bare.filter(|_| budgets.is_empty())
            && let Some(column) = self.sole_cost(&numeric, limit, notes)?
        {
            budgets.push(Budget::new(&names[column], limit));
        }
        limits::check_shape(0, 0, budgets.len())?;
        let plain = columns::find(names, "cost").filter(|_| budgets.len() == 1);
        for (index, budget) in budgets.iter().enumerate() {
            if let Some(column) =
                columns::find(names, &budget.name).or(plain.filter(|_| budget.name != FACILITIES))
            {
                notes.add(format!(
                    "costs in {} are from column {}",
                    quoted(&budget.name),
                    quoted(&names[column])
                ));
                self.costs.push((column, index));
            }
        }
        Ok(())
    }

    /// The column that a `--budget` without a name limits, or that `--require` alone keeps least.
    /// In a table of positions, the other numbers are seldom costs unless their names say so.
    fn sole_cost(
        &self,
        numeric: &[usize],
        limit: Decimal,
        notes: &mut Notes,
    ) -> Result<Option<usize>, BadInput> {
        let plans = !self.is_map
            && (self.position.is_none() || self.strength.is_some() || self.site.is_some());
        let is_worth = |&column: &usize| WORTH.contains(&&*key(&self.names[column]));
        let (worth, others): (Vec<_>, Vec<_>) = numeric.iter().copied().partition(is_worth);
        // Such a column is a cost only if nothing else could be, and never when values count.
        let numeric = if self.for_damage || !others.is_empty() { &others } else { &worth };
        let named: Vec<_> = numeric.iter().copied().filter(|&c| is_cost(&self.names[c])).collect();
        // With `--require`, any limit chooses a budget as well as another.
        let limit = if limit.is_infinite() { Decimal::ONE } else { limit };
        let count =
            format!("--budget {FACILITIES}={limit} limits the number of facilities instead");
        let candidates = if named.is_empty() && plans { numeric } else { &named };
        match candidates[..] {
            [] if numeric.is_empty() => Ok(None),
            [] => {
                let names = listed(numeric.iter().map(|&column| &self.names[column]));
                notes.warn(format!("the budget counts facilities; to limit one of {names}, give --budget NAME={limit}"));
                Ok(None)
            }
            [only] => {
                if is_worth(&only) {
                    notes.warn(format!(
                        "column {} is read as what a facility costs; {count}, and --objective damage takes a column \"value\" as what a node is worth",
                        quoted(&self.names[only])
                    ));
                } else if numeric.len() > 1 || named.is_empty() {
                    notes.warn(format!(
                        "the budget limits column {}; {count}",
                        quoted(&self.names[only])
                    ));
                }
                Ok(Some(only))
            }
            [first, ..] => {
                let names = listed(candidates.iter().map(|&column| &self.names[column]));
                let example = quoted(&format!("{}={limit}", self.names[first]));
                Err(BadInput::new(format!("--budget must say which of {names} it limits"))
                    .hint(format!("as in --budget {example}; {count}")))
            }
        }
    }

    fn report_spare(&self, options: &Options, notes: &mut Notes) {
        let spare: Vec<_> = self.spare().map(|column| &self.names[column]).collect();
        if !spare.is_empty() {
            notes.add(format!("columns of the sites that are not used: {}", listed(&spare)));
        }
        for name in spare {
            if self.strength.is_none() && nearest(name, ["strength"]).is_some() {
                notes.warn(format!(
                    "column {} is not used; did you mean \"strength\"?",
                    quoted(name)
                ));
            } else if self.for_damage && self.value.is_none() && WORTH.contains(&&*key(name)) {
                notes.warn(format!(
                    "column {} is not used; name it \"value\" if it says what each node is worth",
                    quoted(name)
                ));
            } else if ["inflow", "threshold"].contains(&&*key(name))
                && options.threat == Some(Threat::Flood)
            {
                notes.warn(format!("column {} counts only with --threat storm", quoted(name)));
            } else if is_cost(name) && !options.budget.is_empty() {
                notes.warn(format!(
                    "column {} is not used, since no --budget names it",
                    quoted(name)
                ));
            }
        }
    }
}

/// Those of the `columns` that the sample has nothing in, and that go on with a number. The costs of a
/// few controls may stand below thousands of hosts.
fn late_numbers(table: &CsvTable<'_>, first: usize, mut columns: Vec<usize>) -> Vec<usize> {
    let (rows, mut late) = (&table.sample[first + 1..], Vec::new());
    columns.retain(|&column| rows.iter().all(|row| is_blank(row.cell(column))));
    if let Some(last) = rows.last().filter(|_| !columns.is_empty()) {
        // A faulty row is reported when the rows are read.
        _ = table.rows(last.line + 1, |row| {
            let filled = columns.extract_if(.., |column| !is_blank(row.cell(*column)));
            late.extend(filled.filter(|&column| numbers::is_numeric(row.cell(column))));
            Ok(())
        });
    }
    late
}

pub(super) fn is_cost(name: &str) -> bool {
    let words =
        ["costs", "price", "money", "budget", "staff", "capex", "opex", "eur", "usd", "gbp"];
    key(name).contains("cost") || columns::has_word(name, &words)
}

//! The columns in which a list of edges says on what terms a facility stands on each.

use crate::attributes::AttributeKeeper;
use crate::columns;
use crate::options::Options;
use crate::scenario::listed::{CONTROL, COST, SITE, STRENGTH};
use crate::syntax::numbers::Numbers;
use crate::syntax::table::{CsvRow, SampleRow};
use crate::syntax::words::{is_missing, site_state};
use standoff_model::error::{BadInput, quoted};
use standoff_model::{Decimal, plain_id};

/// Each column, and what it holds.
#[derive(Default)]
pub struct TermColumns(Vec<(usize, &'static str)>);

impl TermColumns {
    /// A `cost` or a `strength` is often something else, so these count only in a list that is
    /// plainly one of sites. `taken` has the columns that have a use already.
    pub fn find(names: &[String], rows: &[SampleRow], taken: &[usize], options: &Options) -> Self {
        let holds_states = |column| {
            let mut cells = rows.iter().map(|row| row.cell(column));
            cells.clone().all(is_missing) || cells.any(|cell| site_state(cell).is_ok())
        };
        let found = [SITE, CONTROL, STRENGTH, COST].into_iter().filter_map(|key| {
            let column = columns::find(names, key).filter(|column| !taken.contains(column))?;
            (key != SITE || holds_states(column)).then_some((column, key))
        });
        let found: Vec<_> = found.collect();
        let is_plain = found.iter().any(|&(_, key)| key == SITE || key == CONTROL);
        Self(if is_plain || options.is_for_rights() { found } else { Vec::new() })
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn has(&self, column: usize) -> bool {
        self.0.iter().any(|&(own, _)| own == column)
    }

    /// Checks a row's cells while its line is known, and keeps them in their plain form.
    pub fn keep(
        &self,
        row: &CsvRow<'_>,
        numbers: &mut Numbers,
        keeper: &mut AttributeKeeper,
    ) -> Result<(), BadInput> {
        for &(column, key) in self.0.iter().filter(|it| !is_missing(row.cell(it.0))) {
            let cell = row.cell(column);
            let is_endless = || Decimal::parse_unbounded(cell).is_ok_and(Decimal::is_infinite);
            let plain = match key {
                SITE => site_state(cell).map(|_| cell.into())?,
                CONTROL if cell.contains(';') => {
                    return Err(BadInput::new(format!("{} is several controls", quoted(cell)))
                        .hint("a site has one; if any of them stops the step, make it a chain of edges"));
                }
                CONTROL => plain_id(cell).into(),
                STRENGTH if is_endless() => cell.into(),
                _ => numbers.quantity(cell, key, row.line)?.to_string(),
            };
            keeper.keep_whole(key, plain);
        }
        Ok(())
    }
}

//! `--sites`: costs, strengths, states, values, positions and parts in the scenario, a row for each
//! node or edge.

mod costs;
mod entry;
mod layout;
mod pending;
mod rows;

pub use pending::{Pending, Roles};

use super::Context;
use super::draft::Draft;
use super::notes::Notes;
use super::options::Options;
use super::table::Table;
use crate::error::BadInput;
use layout::Layout;
use rows::Reader;

/// Applies what the file says of nodes, which may give them the positions that lengths come from,
/// and returns the rest.
pub fn read(draft: &mut Draft, context: &mut Context<'_>) -> Result<Pending, BadInput> {
    let options = context.options;
    let Some(path) = &options.sites else { return Ok(Pending::default()) };
    let pending = context.with_text(path, |text, notes| {
        let table = Table::new(text, |cells| layout::is_header(cells, options))?;
        read_table(&table, draft, options, notes)
    })?;
    Ok(Pending { file: path.display().to_string(), ..pending })
}

fn read_table(
    table: &Table<'_>,
    draft: &mut Draft,
    options: &Options,
    notes: &mut Notes,
) -> Result<Pending, BadInput> {
    let first = layout::find_header(table, &draft.description.nodes, options)?;
    table.describe(first, notes);
    let layout = Layout::new(table, (first, false), draft, options, notes)?;
    let mut reader = Reader::new(&layout, draft, table.numbers(options))?;
    table.rows(table.sample[first].line + 1, |row| reader.row(row))?;
    reader.finish(notes)
}

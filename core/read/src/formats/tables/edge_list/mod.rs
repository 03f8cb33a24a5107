//! A table with a row for each edge.

mod batch;
mod layout;
mod rows;
mod typos;

use super::matrix;
use crate::context::Context;
use crate::draft::NetworkDraft;
use crate::options::Options;
use crate::syntax::table::CsvTable;
use layout::{EdgeColumns, find_header, named_ends};
use standoff_model::error::BadInput;

pub fn read(
    text: &str,
    context: &mut Context<'_>,
) -> Result<(&'static str, NetworkDraft), BadInput> {
    let table = CsvTable::new(text, |cells| named_ends(cells, context.options).is_some())?;
    read_table(&table, context)
}

/// Whether the table has a header that names the two ends of an edge.
pub fn has_ends(table: &CsvTable<'_>, options: &Options) -> bool {
    let header = find_header(table, options);
    header.is_some_and(|row| named_ends(&table.sample[row].cells, options).is_some())
}

/// Reads an edge list, or a matrix if that is what the table turns out to be.
pub fn read_table(
    table: &CsvTable<'_>,
    context: &mut Context<'_>,
) -> Result<(&'static str, NetworkDraft), BadInput> {
    let (options, notes) = (context.options, &mut context.notes);
    if !has_ends(table, options)
        && options.from.is_none()
        && let Some(draft) = matrix::read(table, options, notes)?
    {
        return Ok(("CSV matrix", draft));
    }
    let layout = EdgeColumns::new(table, find_header(table, options), options, notes)?;
    Ok(("CSV edge list", rows::read(table, &layout, options, notes)?))
}

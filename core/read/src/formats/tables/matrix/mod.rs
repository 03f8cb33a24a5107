//! Adjacency and distance matrices.

mod cell;
mod entries;
mod layout;

use crate::draft::NetworkDraft;
use crate::notes::Notes;
use crate::options::Options;
use crate::syntax::numbers::is_numeric;
use crate::syntax::table::CsvTable;
use entries::MatrixEntry;
use layout::MatrixLayout;
use standoff_model::Decimal;
use standoff_model::error::BadInput;

/// Reads the table, unless it is not a matrix.
pub fn read(
    table: &CsvTable<'_>,
    options: &Options,
    notes: &mut Notes,
) -> Result<Option<NetworkDraft>, BadInput> {
    let Some(top) = table.sample.iter().position(|row| !row.is_title()) else { return Ok(None) };
    let Some(layout) = MatrixLayout::find(table, top)? else { return Ok(None) };
    layout.check()?;
    table.describe(top, notes);
    if layout.size <= 3 && layout.header.is_none_or(|ids| is_numeric(&ids[0])) && !layout.labelled {
        notes.warn("the table is read as a matrix; --from 1 --to 2 reads it as an edge list");
    }
    let mut draft = NetworkDraft::default();
    let mut entries = entries::read(table, layout, &mut draft, options, notes)?;
    entries.sort_unstable();

    let mirrored = |&(row, column, length): &MatrixEntry| {
        entries.binary_search(&(column, row, length)).is_ok()
    };
    let is_symmetric = entries.iter().all(mirrored);
    let is_triangular = entries.iter().all(|(row, column, _)| row <= column)
        || entries.iter().all(|(row, column, _)| row >= column);
    let directed = options.directed || !(options.undirected || is_symmetric || is_triangular);
    for entry in entries.iter().filter(|entry| directed || entry.0 <= entry.1 || !mirrored(entry)) {
        draft.add_edge(entry.0, entry.1, entry.2)?;
    }
    draft.directed = Some(directed);
    match (options.directed || options.undirected, is_symmetric, is_triangular) {
        (true, ..) => {}
        (_, true, _) => notes.add("the matrix is symmetric, so each pair is one edge that leads both ways"),
        (_, _, true) => notes.warn("only half of the matrix is filled, so edges lead both ways; --directed changes that"),
        _ => notes.warn("the matrix is not symmetric, so edges lead from row to column; --undirected changes that"),
    }
    draft.lacks_lengths = entries.iter().all(|&(.., length)| length == Decimal::ONE);
    Ok(Some(draft))
}

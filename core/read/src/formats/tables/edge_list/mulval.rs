//! MulVAL's two tables, which would pass for edge lists.

use crate::context::Context;
use crate::file::bytes;
use crate::file::foreign::{self, Sign};
use crate::syntax::table::CsvTable;
use standoff_model::error::BadInput;

pub fn refuse(table: &CsvTable<'_>, context: &Context<'_>) -> Result<(), BadInput> {
    if are_vertices(table) || !table.sample.is_empty() && are_arcs(table, context) {
        // The same graph is also written as XML.
        foreign::refuse(context.path, Sign::Root("attack_graph"))?;
    }
    Ok(())
}

fn is_whole(cell: &str) -> bool {
    cell.parse::<u32>().is_ok()
}

/// A number, a fact or a rule with its brackets, the kind of node, and a value.
fn are_vertices(table: &CsvTable<'_>) -> bool {
    !table.sample.is_empty()
        && table.sample.iter().all(|row| {
            is_whole(row.cell(0))
                && row.cell(1).contains('(')
                && ["AND", "OR", "LEAF"].contains(&row.cell(2))
        })
}

/// Two numbers and -1. Any list of edges may look so, and then its name or its neighbour must tell.
fn are_arcs(table: &CsvTable<'_>, context: &Context<'_>) -> bool {
    let rows = &table.sample;
    if !rows.iter().all(|row| row.width() <= 3 && is_whole(row.cell(0)) && is_whole(row.cell(1))) {
        return false;
    }
    let is_named = context.stem.eq_ignore_ascii_case("arcs");
    // As lengths, they would be refused in any case.
    let is_hopeless = rows.len() > 2 && context.options.length.is_none();
    let has_vertices = || {
        let bytes =
            bytes::load_unpacked(&bytes::beside(context.path, &["VERTICES.CSV".into()])?).ok()?;
        Some(are_vertices(&CsvTable::new(&String::from_utf8_lossy(&bytes), |_| false).ok()?))
    };
    (is_named || is_hopeless) && rows.iter().all(|row| row.cell(2) == "-1")
        || is_named && context.on_disk && has_vertices() == Some(true)
}

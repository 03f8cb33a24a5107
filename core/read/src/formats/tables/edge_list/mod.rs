//! A table with a row for each edge.

mod batch;
mod layer;
mod layout;
mod mulval;
mod river;
mod rows;
mod terms;
mod typos;

use super::matrix;
use crate::columns;
use crate::context::Context;
use crate::draft::NetworkDraft;
use crate::file::{bytes, names};
use crate::geometry::EdgeLines;
use crate::options::Options;
use crate::syntax::table::{CsvTable, SampleRow};
use layout::{EdgeColumns, find_header, named_ends};
use standoff_model::Crs;
use standoff_model::error::{BadInput, quoted};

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

/// Reads an edge list, or a matrix or a map's layer if that is what the table turns out to be.
pub fn read_table(
    table: &CsvTable<'_>,
    context: &mut Context<'_>,
) -> Result<(&'static str, NetworkDraft), BadInput> {
    const LAYER: &str = "CSV layer";
    mulval::refuse(table, context)?;
    let (options, geometry) = (context.options, table.geometry_column());
    let header = find_header(table, options);
    if !has_ends(table, options) && options.from.is_none() {
        if let Some(geometry) = geometry {
            return Ok((LAYER, layer::read(table, geometry, context)?));
        }
        if let Some(draft) = matrix::read(table, options, &mut context.notes)? {
            return Ok(("CSV matrix", draft));
        }
    }
    let earlier_notes = context.notes.all.len();
    let layout = EdgeColumns::new(table, header, options, &mut context.notes)?;
    let lines = geometry.map(|found| found.column).or_else(|| layout.late_lines(table));
    // On a map, `from` and `to` may as well be cross streets.
    let name = columns::key(&layout.names[layout.ends[0]]);
    let are_ids = options.from.is_some()
        || name.contains("node")
        || name.ends_with("id")
        || !["from", "start", "von"].iter().any(|word| name.starts_with(word));
    let map = geometry.filter(|found| found.has_lines && !are_ids);
    let lacks_end = |row: &SampleRow| {
        layout.ends.iter().any(|&end| row.cell(end).is_empty())
            && lines.is_some_and(|column| !row.cell(column).is_empty())
    };
    let mut draft = match map.is_some() && table.sample[layout.first..].iter().any(lacks_end) {
        true => None,
        false => Some(rows::read(table, &layout, lines, options, &mut context.notes)?),
    };
    draft.take_if(|draft| map.is_some() && !EdgeLines::agree(&draft.description));
    if let (None, Some(map)) = (&draft, map) {
        context.notes.all.truncate(earlier_notes);
        return Ok((LAYER, layer::read(table, map, context)?));
    }
    let mut draft = draft.unwrap_or_default();
    if lines.is_some() {
        let stated = draft.lines.srid.crs(&mut context.notes);
        draft.description.crs = stated.or_else(|| system_beside(context));
    }
    Ok(("CSV edge list", draft))
}

/// The system in the `.prj` file that GDAL writes beside a table of geometries.
fn system_beside(context: &mut Context<'_>) -> Option<Crs> {
    let is_wanted = context.on_disk
        && context.options.crs.is_none()
        && ["csv", "tsv"].contains(&context.extension.as_str());
    let name = is_wanted.then(|| format!("{}.prj", context.stem))?;
    let path = bytes::beside(context.path, &[name])?;
    let crs = Crs::parse(&String::from_utf8_lossy(&bytes::load_unpacked(&path).ok()?))?;
    let name = quoted(&names::file_name(&path));
    context.notes.add(format!("the coordinate system is taken from {name}"));
    Some(crs)
}

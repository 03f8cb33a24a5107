//! `--sites`: costs, strengths, states, values, positions and parts in the scenario, a row for each
//! node or edge.

mod budgets;
mod controls;
mod costs;
mod entry;
mod layout;
mod pending;
mod placed;
mod rows;
mod streams;

pub use budgets::{FACILITIES, find_budget, unknown_budget};
pub use pending::{OWN_COST, PendingSites, ScenarioNodes};

use crate::context::Context;
use crate::draft::NetworkDraft;
use crate::notes::Notes;
use crate::options::Options;
use crate::places::{self, PlaceCollector, PlaceFile, PlaceLayer};
use crate::syntax::table::CsvTable;
use layout::SitesHeader;
use rows::SiteReader;
use standoff_model::error::BadInput;

/// The sites, as far as they can be read before the network's positions are settled.
pub enum SitesFile {
    Table(PendingSites),
    Layer(PlaceCollector),
}

/// Applies what a table says of nodes, which may give them the positions that lengths come from.
pub fn read(draft: &mut NetworkDraft, context: &mut Context<'_>) -> Result<SitesFile, BadInput> {
    let options = context.options;
    let Some(path) = &options.sites else { return Ok(SitesFile::Table(PendingSites::default())) };
    let file = places::read(path, &draft.description, context)?;
    let mut read = |table: &CsvTable<'_>| read_table(table, draft, options, &mut context.notes);
    let pending = match file {
        PlaceFile::Text(text) => CsvTable::new(&text, |cells| layout::is_header(cells, options))
            .and_then(|table| read(&table)),
        PlaceFile::Table(table) => read(&table),
        PlaceFile::Places(layer) => return Ok(SitesFile::Layer(layer)),
    };
    pending.map(SitesFile::Table).map_err(|error| error.in_file(path.display()))
}

impl SitesFile {
    /// What is left to apply with the scenario.
    pub fn finish(
        self,
        draft: &mut NetworkDraft,
        context: &mut Context<'_>,
    ) -> Result<PendingSites, BadInput> {
        let Context { options, notes, .. } = context;
        let file: String = options.sites.iter().map(|path| path.display().to_string()).collect();
        let pending = match self {
            Self::Table(pending) => place_rows(pending, draft, notes),
            Self::Layer(layer) => (layer.finish(&draft.description, notes))
                .and_then(|places| read_layer(&places, draft, options, notes)),
        };
        pending
            .map_err(|error| error.in_file(&file))
            .map(|pending| PendingSites { file, ..pending })
    }
}

/// Gives the rows of a table that are known by their positions those on the network's map.
fn place_rows(
    mut pending: PendingSites,
    draft: &NetworkDraft,
    notes: &mut Notes,
) -> Result<PendingSites, BadInput> {
    if !pending.placed.is_empty() {
        let layer = std::mem::take(&mut pending.shapes).finish(&draft.description, notes)?;
        refuse_lines(&layer)?;
        for (row, place) in pending.placed.iter_mut().zip(&layer.places) {
            row.outlines.extend(place.outlines());
        }
    }
    Ok(pending)
}

fn refuse_lines(layer: &PlaceLayer) -> Result<(), BadInput> {
    if layer.places.iter().any(|place| !place.lines.is_empty()) {
        return Err(BadInput::new("the sites must be points or polygons, and some are lines")
            .hint("put a point on each edge that you mean, or name its ends in a table"));
    }
    Ok(())
}

fn read_layer(
    layer: &PlaceLayer,
    draft: &mut NetworkDraft,
    options: &Options,
    notes: &mut Notes,
) -> Result<PendingSites, BadInput> {
    const COLUMNS: &str =
        "give it an attribute such as site, strength, cost, value, start or target";
    refuse_lines(layer)?;
    let table = layer.table()?;
    let layout = (!table.sample.is_empty())
        .then(|| SitesHeader::new(&table, (0, true), draft, options, notes));
    let layout = layout.transpose()?.filter(SitesHeader::plans);
    let layout = layout
        .ok_or_else(|| BadInput::new("the layer says nothing of its places").hint(COLUMNS))?;
    let mut reader = SiteReader::new(&layout, draft, (&table, 2), options)?;
    let mut feature = 0;
    let read = table.rows(2, |row| {
        feature = row.line - 1;
        let outlines = layer.places[feature as usize - 1].outlines().collect();
        reader.place(row, outlines, format!("feature {feature}"))
    });
    read.map_err(|error| error.without_line().about(format!("feature {feature}")))?;
    reader.finish(notes)
}

fn read_table(
    table: &CsvTable<'_>,
    draft: &mut NetworkDraft,
    options: &Options,
    notes: &mut Notes,
) -> Result<PendingSites, BadInput> {
    let first = layout::find_header(table, &draft.description.nodes, options)?;
    table.describe(first, notes);
    let layout = SitesHeader::new(table, (first, false), draft, options, notes)?;
    let line = table.sample[first].line + 1;
    let mut reader = SiteReader::new(&layout, draft, (table, line), options)?;
    table.rows(line, |row| reader.row(row))?;
    reader.finish(notes)
}

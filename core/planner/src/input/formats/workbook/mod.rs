//! Excel and OpenDocument workbooks. A sheet is read as a CSV file with the same cells would be.

mod repeats;
mod sheets;

use super::edge_list;
use super::wanted::Wanted;
use crate::error::{BadInput, listed, quoted};
use crate::input::draft::Draft;
use crate::input::notes::Notes;
use crate::input::numbers::is_numeric;
use crate::input::table::Table;
use crate::input::{Context, columns};
use crate::model::{Nodes, Point};
use sheets::Sheet;
use standoff_core::NodeId;

/// The filled rows by which a sheet's purpose is judged.
const HEAD_ROWS: usize = 100;

pub fn read_network(bytes: &[u8], context: &mut Context<'_>) -> Result<Draft, BadInput> {
    let (sheets, options) = (sheets::read(bytes)?, context.options);
    let has_ends = |sheet: &Sheet| {
        sheet.table(HEAD_ROWS).is_ok_and(|table| edge_list::has_ends(&table, options))
    };
    let wanted = Wanted::Network(options.layer.as_deref());
    let sheet = choose(&sheets, wanted, &[&has_ends, &Sheet::is_table])?;
    let read = |table| edge_list::read_table(&table, context);
    let (_, mut draft) =
        sheet.table(usize::MAX).and_then(read).map_err(|error| sheet.blame(error))?;
    draft.chose_layer = true;
    if sheets.len() > 1 {
        let others: Vec<_> = sheets.iter().filter(|other| other.name != sheet.name).collect();
        let notes = &mut context.notes;
        notes.add(format!("the edges are on the sheet {}", quoted(&sheet.name)));
        let placing = others.iter().position(|other| other.place_nodes(&mut draft, notes));
        let unread = others.iter().enumerate().filter(|&(index, _)| Some(index) != placing);
        let unread = listed(unread.map(|(_, other)| &other.name));
        if !unread.is_empty() {
            let text = format!("no edges are taken from the sheets {unread}");
            if options.layer.is_some() { notes.add(text) } else { notes.warn(text) }
        }
    }
    Ok(draft)
}

/// The sheet for `--sites`.
pub fn read_sites(
    bytes: &[u8],
    name: Option<&str>,
    nodes: &Nodes,
    notes: &mut Notes,
) -> Result<Table<'static>, BadInput> {
    let sheets = sheets::read(bytes)?;
    let is_named = |sheet: &Sheet| columns::key(&sheet.name) == "sites";
    let names_nodes = |sheet: &Sheet| {
        let mut cells = sheet.rows.values().take(HEAD_ROWS).flatten();
        sheet.is_table() && cells.any(|(_, text)| nodes.find_as_typed(text).is_some())
    };
    let lists_nodes =
        |sheet: &Sheet| names_nodes(sheet) && columns::ends(&sheet.header_names()).is_empty();
    let sheet = choose(&sheets, Wanted::Places(name), &[&is_named, &lists_nodes, &names_nodes])?;
    if sheets.len() > 1 {
        notes.add(format!("the sites are on the sheet {}", quoted(&sheet.name)));
    }
    sheet.table(usize::MAX).map_err(|error| sheet.blame(error))
}

/// Chooses by the first of `tests` that any visible sheet passes.
fn choose<'s>(
    sheets: &'s [Sheet],
    wanted: Wanted<'_>,
    tests: &[&dyn Fn(&Sheet) -> bool],
) -> Result<&'s Sheet, BadInput> {
    let visible = || sheets.iter().filter(|sheet| sheet.is_visible);
    let test = tests.iter().find(|test| visible().any(test));
    let fits = |sheet: &Sheet| sheet.is_visible && test.is_none_or(|test| test(sheet));
    let names: Vec<_> = sheets.iter().map(|sheet| sheet.name.as_str()).collect();
    Ok(&sheets[wanted.choose("sheet", &names, |&index| fits(&sheets[index]))?])
}

impl Sheet {
    fn blame(&self, error: BadInput) -> BadInput {
        error.about(format!("sheet {}", quoted(&self.name)))
    }

    fn is_table(&self) -> bool {
        self.rows.values().filter(|cells| cells.len() > 1).nth(1).is_some()
    }

    /// The first of the fullest rows near the top, with its number.
    fn header(&self) -> (u32, &[(u32, String)]) {
        let rows = self.rows.iter().take(HEAD_ROWS).map(|(&row, cells)| (row, &cells[..]));
        rows.min_by_key(|(_, cells)| std::cmp::Reverse(cells.len())).unwrap_or_default()
    }

    fn header_names(&self) -> Vec<String> {
        self.header().1.iter().map(|(_, name)| name.clone()).collect()
    }

    /// The first `count` filled rows, each on the line of its number.
    fn table(&self, count: usize) -> Result<Table<'static>, BadInput> {
        let rows = || self.rows.iter().take(count);
        let cells = rows().flat_map(|(_, cells)| cells);
        let width = cells.map(|&(column, _)| column as usize + 1).max().unwrap_or(0);
        let last = rows().last().map_or(0, |(&row, _)| row);
        let (header, spare) = (self.header().0, self.spare_columns(width));
        Table::from_cells((0..=last).map(|row| {
            let Some(filled) = self.rows.get(&row) else { return Vec::new() };
            let mut cells = vec![""; width];
            filled.iter().for_each(|(column, text)| cells[*column as usize] = text);
            spare.iter().filter(|_| row == header).for_each(|&column| cells[column] = "");
            cells
        }))
    }

    /// Columns that repeat the name of another and hold nothing, as forms have for the way back.
    fn spare_columns(&self, width: usize) -> Vec<usize> {
        let (header, names) = self.header();
        let below = self.rows.range(header + 1..).flat_map(|(_, cells)| cells);
        let used: foldhash::HashSet<_> = below.map(|&(column, _)| column).collect();
        let mut seen = foldhash::HashSet::default();
        let is_spare =
            |(column, name): &&(u32, String)| !is_numeric(name) && !used.contains(column);
        let repeated = names.iter().filter(|(_, name)| !seen.insert(name));
        let spare = repeated.filter(is_spare).map(|&(column, _)| column as usize);
        spare.filter(|&column| column < width).collect()
    }

    /// Takes the nodes' positions from this sheet, if it has one for each node. Returns whether so.
    fn place_nodes(&self, draft: &mut Draft, notes: &mut Notes) -> bool {
        let (header, names) = self.header();
        let axis = |axis| Some(names.iter().find(|(_, name)| columns::axis(name) == Some(axis))?.0);
        let degrees = axis(2).zip(axis(3));
        let Some(axes) = degrees.or(axis(0).zip(axis(1))) else { return false };
        let nodes = &draft.description.nodes;
        let mut ids = names.iter().take(4).filter(|(_, name)| columns::axis(name).is_none());
        let found = ids.find_map(|&(id, _)| self.positions(header, id, axes, nodes));
        let is_sound = |all: &Vec<Point>| {
            all.iter().any(|at| *at != all[0])
                && all.iter().all(|at| degrees.is_none() || at.is_on_earth())
        };
        let Some(positions) = found.filter(is_sound) else { return false };
        for (node, at) in (0..).map(NodeId).zip(positions) {
            draft.description.nodes.set_position(node, at);
        }
        draft.geographic = degrees.map(|_| true);
        notes.add(format!("coordinates are taken from the sheet {}", quoted(&self.name)));
        true
    }

    /// Each node's position, if column `id` names every node once.
    fn positions(
        &self,
        header: u32,
        id: u32,
        (x, y): (u32, u32),
        nodes: &Nodes,
    ) -> Option<Vec<Point>> {
        let mut positions = vec![None; nodes.len()];
        for (_, cells) in self.rows.range(header + 1..) {
            let cell = |wanted| Some(cells.iter().find(|&&(column, _)| column == wanted)?.1.trim());
            let number =
                |column| cell(column)?.parse().ok().filter(|value: &f64| value.is_finite());
            let Some(node) = cell(id).and_then(|id| nodes.find_as_typed(id)) else { continue };
            if positions[node.index()].replace(Point { x: number(x)?, y: number(y)? }).is_some() {
                return None;
            }
        }
        positions.into_iter().collect()
    }
}

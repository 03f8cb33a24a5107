//! The file of `--protect`: a layer, or a table of positions.

use crate::columns;
use crate::context::Context;
use crate::file::names;
use crate::notes::Notes;
use crate::options::Options;
use crate::places::{self, PlaceFile, PlaceLayer};
use crate::syntax::table::CsvTable;
use crate::syntax::words::is_total;
use standoff_model::error::{BadInput, quoted};
use standoff_model::{Description, Outline, Point};
use std::path::Path;

/// What there is to protect, each with its name.
type Named = Vec<(String, Outline)>;

pub fn read(
    text: &str,
    description: &Description,
    context: &mut Context<'_>,
) -> Result<Named, BadInput> {
    let path = Path::new(text);
    if !names::split_layer(path).0.exists() {
        let is_position = description.read_position(text).is_ok();
        return Err(BadInput::new(format!("--protect: there is no file {}", quoted(text))).hint(
            match is_position {
                true => format!("a position begins with @, as in @{text}"),
                false => {
                    "give a file of points or polygons, or @LON,LAT; --target takes a node".into()
                }
            },
        ));
    }
    let file = places::read(path, description, context)?;
    let Context { options, notes, .. } = context;
    let named = match file {
        PlaceFile::Places(layer) => {
            layer.finish(description, notes).map(|places| from_layer(&places))
        }
        PlaceFile::Table(table) => from_table(&table, description, options, notes),
        PlaceFile::Text(text) => CsvTable::new(&text, |names| columns::position(names).is_some())
            .and_then(|table| from_table(&table, description, options, notes)),
    };
    named.map_err(|error| error.in_file(text))
}

fn from_layer(layer: &PlaceLayer) -> Named {
    let column = name_column(&layer.columns);
    let mut named = Vec::new();
    for place in &layer.places {
        let name = column.map(|column| place.cells[column].as_str()).unwrap_or_default();
        let outlines = place.outlines().chain(place.lines.iter().map(|line| around(line)));
        named.extend(outlines.map(|outline| (name.into(), outline)));
    }
    named
}

/// A closed line is the outline of an area. Any other is taken there and back, and encloses nothing.
fn around(line: &[Point]) -> Outline {
    let is_closed = line.len() > 3 && line.first() == line.last();
    let back = line.iter().rev().skip(1).filter(|_| !is_closed);
    Outline::Polygon(vec![line.iter().chain(back).copied().collect()])
}

fn name_column(names: &[String]) -> Option<usize> {
    columns::find(names, "name").or_else(|| columns::find(names, "label"))
}

fn from_table(
    table: &CsvTable<'_>,
    description: &Description,
    options: &Options,
    notes: &mut Notes,
) -> Result<Named, BadInput> {
    let header = table.sample.iter().find_map(|row| Some((row, columns::position(&row.cells)?)));
    let (header, (pair, in_degrees)) = header.ok_or_else(|| {
        BadInput::new("the table has no positions to protect").hint(
            "give it the columns longitude and latitude, or x and y; --sites takes a column target",
        )
    })?;
    let (mut numbers, mut named) = (table.numbers(options), Vec::new());
    let name = name_column(&header.cells);
    table.rows(header.line + 1, |row| {
        if is_total(row.cell(0)) {
            return Ok(());
        }
        row.check_width(header.width())?;
        let [x, y] =
            pair.map(|column| numbers.coordinate(row.cell(column), header.cell(column), row.line));
        let typed = Point { x: x?, y: y? };
        let at = if in_degrees {
            description.position_of(typed)
        } else {
            Some(description.typed_position(typed))
        };
        let at = at.filter(|at| !description.geographic || at.is_on_earth()).ok_or_else(|| {
            BadInput::new(format!("{}, {} cannot be put on the network's map", typed.x, typed.y))
                .hint("check the order of the two, or name the network's system with --crs")
        })?;
        named
            .push((name.map(|name| row.cell(name)).unwrap_or_default().into(), Outline::Point(at)));
        Ok(())
    })?;
    numbers.finish(notes)?;
    if named.is_empty() {
        Err(BadInput::new("there are no places below the header"))
    } else {
        Ok(named)
    }
}

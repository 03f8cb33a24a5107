//! The rows of a table as places.

use super::PlaceCollector;
use crate::columns;
use crate::formats::{FeatureSink, FeatureValues, Geometry};
use crate::notes::Notes;
use crate::options::Options;
use crate::syntax::numbers::Numbers;
use crate::syntax::table::{CsvRow, CsvTable};
use crate::syntax::wkt;
use crate::syntax::words::{is_blank, is_total};
use standoff_model::error::BadInput;

/// The columns that say where a row lies.
pub enum ShapeColumns {
    /// Each with its name, and whether they are longitude and latitude.
    Position([(usize, String); 2], bool),
    /// Well-known text or binary.
    Geometry(usize),
}

impl ShapeColumns {
    pub fn are_among(names: &[String]) -> bool {
        columns::position(names).is_some()
    }

    /// Those under the `header`, which is a row of the table's sample.
    pub fn find(table: &CsvTable<'_>, header: usize) -> Option<Self> {
        let names = &table.sample[header].cells;
        let drawn = table.geometry_column().filter(|it| it.header == Some(header));
        let Some((pair, in_degrees)) = columns::position(names).filter(|_| drawn.is_none()) else {
            return Some(Self::Geometry(drawn?.column));
        };
        Some(Self::Position(pair.map(|column| (column, names[column].clone())), in_degrees))
    }

    pub fn are_filled(&self, row: &CsvRow<'_>) -> bool {
        match self {
            Self::Position(pair, _) => pair.iter().any(|(column, _)| !is_blank(row.cell(*column))),
            Self::Geometry(column) => !is_blank(row.cell(*column)),
        }
    }

    /// Adds the row to `places`.
    pub fn collect(
        &self,
        row: &CsvRow<'_>,
        cells: FeatureValues<'_, '_>,
        numbers: &mut Numbers,
        places: &mut PlaceCollector,
    ) -> Result<(), BadInput> {
        let shapes = match self {
            Self::Position(pair, in_degrees) => {
                places.take_as_typed(*in_degrees);
                let axes = pair.each_ref().map(|(column, name)| (row.cell(*column), name.as_str()));
                let at = numbers.position(axes, row.line)?;
                if *in_degrees && !at.is_on_earth() {
                    return Err(BadInput::new(format!(
                        "{}, {} is no longitude and latitude",
                        at.x, at.y
                    ))
                    .hint("check the order of the two"));
                }
                vec![Geometry::Point(at)]
            }
            Self::Geometry(column) => {
                let geometry = wkt::parse(row.cell(*column))?;
                places.srid.take(geometry.srid)?;
                geometry.shapes
            }
        };
        let count = places.len();
        places.feature(shapes, cells)?;
        (places.len() > count).then_some(()).ok_or_else(|| {
            BadInput::new("the row's geometry is empty")
                .hint("give it a position, or delete the row")
        })
    }
}

/// The places in a table of nothing else.
pub fn collect_all(
    table: &CsvTable<'_>,
    options: &Options,
    notes: &mut Notes,
) -> Result<PlaceCollector, BadInput> {
    let header =
        (0..table.sample.len()).find_map(|row| Some((row, ShapeColumns::find(table, row)?)));
    let (header, shape) = header.ok_or_else(|| {
        BadInput::new("the table has no positions").hint(
            "give it the columns longitude and latitude, x and y, or WKT; --sites takes a column target",
        )
    })?;
    let (header, mut numbers) = (&table.sample[header], table.numbers(options));
    let mut places = PlaceCollector::default();
    table.rows(header.line + 1, |row| {
        if is_total(row.cell(0)) {
            return Ok(());
        }
        row.check_width(header.width())?;
        let mut cells =
            header.cells.iter().enumerate().map(|(at, key)| (key.as_str(), row.cell(at)));
        shape.collect(row, &mut cells, &mut numbers, &mut places)
    })?;
    numbers.finish(notes)?;
    match places.len() {
        0 => Err(BadInput::new("there are no places below the header")),
        _ => Ok(places),
    }
}

//! Points and polygons with attributes, in the positions of a network.

use crate::columns;
use crate::formats::{FeatureSink, FeatureValues, Geometry};
use crate::geometry::Srid;
use crate::limits;
use crate::notes::{Notes, counted};
use crate::survey::warnings::first_few;
use crate::syntax::table::CsvTable;
use crate::syntax::words::is_missing;
use foldhash::fast::RandomState;
use indexmap::IndexSet;
use standoff_model::error::{BadInput, quoted};
use standoff_model::{Crs, Description, Outline, Point};

/// Places times attributes.
const CELLS: usize = 10_000_000;

pub struct PlaceLayer {
    pub columns: Vec<String>,
    pub places: Vec<PlaceFeature>,
}

/// A feature that has some shape.
#[derive(Default)]
pub struct PlaceFeature {
    pub points: Vec<Point>,
    /// Each is closed rings: the outer one, then the holes.
    pub polygons: Vec<Vec<Vec<Point>>>,
    pub lines: Vec<Vec<Point>>,
    /// By column.
    pub cells: Vec<String>,
}

impl PlaceLayer {
    /// The header is on line 1, and place `i` on line `i + 2`.
    pub fn table(&self) -> Result<CsvTable<'static>, BadInput> {
        let rows = self.places.iter().map(|place| &place.cells);
        CsvTable::from_cells(std::iter::once(&self.columns).chain(rows))
    }

    /// The place's value in the column of this name, if it has one.
    pub fn cell<'p>(&self, place: &'p PlaceFeature, name: &str) -> Option<&'p str> {
        let column = self.columns.iter().position(|it| it.trim().eq_ignore_ascii_case(name))?;
        Some(place.cells[column].trim()).filter(|cell| !is_missing(cell))
    }

    pub fn name_of<'p>(&self, place: &'p PlaceFeature) -> &'p str {
        columns::place_name(&self.columns).map_or("", |column| &place.cells[column])
    }
}

impl PlaceFeature {
    pub(super) fn points(&self) -> impl Iterator<Item = Point> {
        self.points
            .iter()
            .chain(self.polygons.iter().flatten().chain(&self.lines).flatten())
            .copied()
    }

    /// Its points and polygons.
    pub fn outlines(&self) -> impl Iterator<Item = Outline> {
        let with_area =
            |rings: &Vec<Vec<Point>>| rings.iter().filter(|ring| ring.len() > 2).cloned().collect();
        let polygons = self.polygons.iter().map(with_area).map(Outline::Polygon);
        self.points.iter().copied().map(Outline::Point).chain(polygons)
    }

    fn vertices(&mut self) -> impl Iterator<Item = &mut Point> {
        let rings = self.polygons.iter_mut().flatten();
        self.points.iter_mut().chain(rings.chain(&mut self.lines).flatten())
    }
}

/// Collects a layer's places in its own system.
#[derive(Default)]
pub struct PlaceCollector {
    pub(super) crs: Option<Crs>,
    /// Whether the positions are an x and a y as `@X,Y` takes them.
    are_typed: bool,
    pub(super) srid: Srid,
    columns: IndexSet<String, RandomState>,
    pub(super) places: Vec<PlaceFeature>,
    shapeless: usize,
}

impl FeatureSink for PlaceCollector {
    fn describe(&mut self, _: &str, crs: Option<Crs>) {
        self.crs = crs;
    }

    fn feature(
        &mut self,
        shapes: Vec<Geometry>,
        with: FeatureValues<'_, '_>,
    ) -> Result<(), BadInput> {
        let mut place = PlaceFeature::default();
        for shape in shapes {
            match shape {
                Geometry::Point(at) => place.points.push(at),
                Geometry::Line(line) if line.len() > 1 => place.lines.push(line),
                Geometry::Polygon(rings) if rings.first().is_some_and(|outer| outer.len() > 2) => {
                    place.polygons.push(rings.into_iter().filter_map(closed).collect());
                }
                _ => {}
            }
        }
        if place.vertices().any(|at| !at.x.is_finite() || !at.y.is_finite()) {
            return Err(BadInput::new("a coordinate is not a finite number"));
        }
        if place.vertices().next().is_none() {
            self.shapeless += 1;
            return Ok(());
        }
        for (name, value) in with {
            let known = self.columns.get_index_of(name);
            let column = known.unwrap_or_else(|| self.columns.insert_full(name.into()).0);
            limits::check(self.columns.len(), limits::COLUMNS, "attributes")?;
            place.cells.resize(self.columns.len(), String::new());
            place.cells[column] = value.into();
        }
        self.places.push(place);
        limits::check(
            self.places.len() * self.columns.len().max(1),
            CELLS,
            "places times attributes",
        )
    }
}

fn closed(mut ring: Vec<Point>) -> Option<Vec<Point>> {
    let first = *ring.first()?;
    if ring.last() != Some(&first) {
        ring.push(first);
    }
    Some(ring)
}

impl PlaceCollector {
    /// For positions from a table's columns, which may say that they are degrees.
    pub fn take_as_typed(&mut self, in_degrees: bool) {
        self.are_typed = !in_degrees;
        if in_degrees {
            self.crs.get_or_insert_with(Crs::wgs84);
        }
    }

    pub fn len(&self) -> usize {
        self.places.len()
    }

    pub fn finish(
        mut self,
        network: &Description,
        notes: &mut Notes,
    ) -> Result<PlaceLayer, BadInput> {
        if self.places.is_empty() {
            return Err(BadInput::new("there is no point, line or polygon"));
        }
        if !network.nodes.has_positions() {
            return Err(BadInput::new(
                "the network has no coordinates, so no place can be found on it",
            )
            .hint("name the nodes by their ids instead"));
        }
        if self.shapeless > 0 {
            let count = counted(self.shapeless, "feature");
            notes.warn(format!("places without a shape are skipped ({count})"));
        }
        self.places
            .iter_mut()
            .for_each(|place| place.cells.resize(self.columns.len(), String::new()));
        self.crs = std::mem::take(&mut self.srid).crs(notes).or(self.crs);
        let unfound = self.drop_unfound(network);
        if self.places.iter().all(|place| place.points().next().is_none()) {
            return Err(BadInput::new(
                "every place is at 0, 0, where a geocoder puts what it cannot find",
            )
            .hint("give the places their positions"));
        }
        self.check_order(network)?;
        self.move_onto(network, notes)?;
        let layer = PlaceLayer { columns: self.columns.into_iter().collect(), places: self.places };
        if !unfound.is_empty() {
            let name = |&place: &usize| match layer.name_of(&layer.places[place]) {
                "" => format!("number {}", place + 1),
                name => quoted(name),
            };
            let unfound = first_few(&unfound, name);
            notes.caution(
                format!("places at 0, 0 are left out, since a geocoder puts there what it cannot find: {unfound}"),
                "give them their positions",
            );
        }
        Ok(layer)
    }

    fn move_onto(&mut self, network: &Description, notes: &mut Notes) -> Result<(), BadInput> {
        if self.are_typed {
            let vertices = self.places.iter_mut().flat_map(PlaceFeature::vertices);
            return vertices.into_iter().try_for_each(|at| {
                let typed = std::mem::replace(at, network.typed_position(*at));
                (!network.geographic || at.is_on_earth()).then_some(()).ok_or_else(|| {
                    BadInput::new(format!(
                        "{}, {} cannot be put on the network's map",
                        typed.x, typed.y
                    ))
                    .hint("check the order of the two, or name the network's system with --crs")
                })
            });
        }
        let on_earth =
            self.places.iter_mut().flat_map(PlaceFeature::vertices).all(|at| at.is_on_earth());
        let is_known = network.geographic || network.crs.is_some();
        // A layer that names no system is in degrees if it can be, and else in the network's.
        let projection = network.crs.clone().filter(|crs| !crs.is_geographic());
        let guessed = if on_earth && is_known { Some(Crs::wgs84()) } else { projection };
        let crs = match self.crs.clone().or(guessed) {
            Some(crs) if is_known => crs,
            None if network.geographic => {
                return Err(BadInput::new(
                    "the places are not in longitude and latitude, as the network is",
                )
                .hint("export the layer with its coordinate system"));
            }
            stated => {
                if let Some(crs) = stated {
                    notes.warn(format!(
                        "the network names no coordinate system, so it is taken to share the places': {}",
                        quoted(crs.name())
                    ));
                }
                return Ok(());
            }
        };
        if self.crs.is_none() {
            notes.add(format!("the places are taken to be in {}", quoted(crs.name())));
        }
        let is_same =
            network.crs.as_ref() == Some(&crs) && crs.is_geographic() == network.geographic;
        if is_same && (on_earth || !network.geographic) {
            return Ok(());
        }
        let first = self.places.iter().flat_map(PlaceFeature::points).next();
        if let Some(doubt) = first.and_then(|at| crs.doubt(at)) {
            notes.caution(format!("the places may be misplaced: {doubt}"), "");
        }
        for at in self.places.iter_mut().flat_map(PlaceFeature::vertices) {
            let moved = crs.to_lon_lat(*at).and_then(|lon_lat| network.position_of(lon_lat));
            *at = moved.ok_or_else(|| {
                let (Point { x, y }, name) = (*at, quoted(crs.name()));
                BadInput::new(format!("{x}, {y} in {name} cannot be put on the network's map"))
                    .hint("export the layer in the network's coordinate system")
            })?;
        }
        Ok(())
    }
}

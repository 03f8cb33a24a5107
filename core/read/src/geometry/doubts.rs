//! Positions that are probably not what they are said to be: exchanged, mislabelled, or never found.

use super::crs::look_like_degrees;
use crate::columns::{self, Likeness};
use crate::notes::{Notes, counted};
use standoff_model::error::listed;
use standoff_model::geometry::BoundingBox;
use standoff_model::{Description, Point, Ruler, Unit};

const ORIGIN: Point = Point { x: 0.0, y: 0.0 };
/// How many lengths are held against their positions.
const SAMPLE: usize = 500;

/// Whether some of the `points` are at 0,0, as what was not found is, and the others far from there.
fn has_null(points: impl Iterator<Item = Point> + Clone, geographic: Option<bool>) -> bool {
    let others = points.clone().filter(|&at| at != ORIGIN);
    if !{ points }.any(|at| at == ORIGIN) || others.clone().nth(1).is_none() {
        return false;
    }
    let Some(BoundingBox([low, high])) = BoundingBox::of(others.clone()) else { return false };
    if geographic.unwrap_or_else(|| look_like_degrees(others.clone())) {
        // There is no land within five degrees of it, but many a diagram.
        let is_round = others.clone().all(|at| at.x.fract() == 0.0 && at.y.fract() == 0.0);
        return !is_round && { others }.all(|at| at.x.abs().max(at.y.abs()) > 4.0);
    }
    let gaps = [low.x.max(-high.x), low.y.max(-high.y)];
    let span = (high.x - low.x).max(high.y - low.y);
    gaps[0].min(gaps[1]) > 1e4 && gaps[0].max(gaps[1]) > 3.0 * span
}

/// Takes the position from the nodes that are at 0,0 for want of one.
pub fn unplace_nulls(description: &mut Description, geographic: Option<bool>, notes: &mut Notes) {
    let nodes = &mut description.nodes;
    if !has_null(nodes.positions().map(|(_, at)| at), geographic) {
        return;
    }
    let nulls: Vec<_> = nodes.positions().filter(|&(_, at)| at == ORIGIN).map(|it| it.0).collect();
    nulls.iter().for_each(|&node| nodes.set_position(node, Point { x: f64::NAN, y: f64::NAN }));
    notes.warn(format!(
        "0,0 is far from the rest, and is taken for an unknown position ({}: {}); give the true one",
        counted(nulls.len(), "node"),
        listed(nulls.iter().map(|&node| nodes.id(node)))
    ));
}

/// A map's line cannot do without a vertex, so it is only warned of.
pub fn check_vertices(
    points: impl Iterator<Item = Point> + Clone,
    geographic: Option<bool>,
    notes: &mut Notes,
) {
    if has_null(points, geographic) {
        notes.caution(
            "a line runs to 0,0, far from the rest, as if a position were unknown; its length is false",
            "correct that position",
        );
    }
}

/// Warns if the network's coordinate system does not place it surely.
pub fn check_system(description: &Description, notes: &mut Notes) {
    let Some(crs) = &description.crs else { return };
    let positions = || description.nodes.positions().map(|(_, at)| at);
    // That these are no projection's numbers has been said.
    if !description.geographic && look_like_degrees(positions()) {
        return;
    }
    let is_own = crs.is_geographic() == description.geographic;
    let sample = positions().step_by(description.nodes.len() / 9 + 1);
    let sample: Vec<_> =
        sample.filter_map(|at| if is_own { Some(at) } else { crs.from_lon_lat(at) }).collect();
    let doubts: Vec<_> = sample.iter().filter_map(|&at| crs.doubt(at)).collect();
    if 2 * doubts.len() > sample.len() {
        notes.warn(&doubts[0]);
    }
}

/// Stated lengths, each with the line that it is the length of.
#[derive(Default)]
pub struct StatedLengths {
    /// The attribute that gives them on a map.
    name: Option<String>,
    lines: Vec<(f64, Vec<Point>)>,
    current: Option<f64>,
    features: usize,
}

impl StatedLengths {
    pub fn of_edges(description: &Description) -> Self {
        let edges = &description.edges;
        let sample = (0..edges.len()).step_by(edges.len() / SAMPLE + 1);
        let lines = sample.map(|edge| (edges.get(edge).length.to_f64(), description.line(edge)));
        Self { lines: lines.collect(), ..Self::default() }
    }

    /// Takes an attribute of a map's feature, if it is the first that is named for a length.
    pub fn attribute(&mut self, name: &str, value: &str) {
        let is_length = || match &self.name {
            Some(known) => known == name,
            None => columns::likeness(name).is_some_and(|it| it != Likeness::Possible),
        };
        if self.features < SAMPLE && is_length() {
            self.name.get_or_insert_with(|| name.into());
            self.current = value.trim().parse().ok();
        }
    }

    /// `line` is the feature's, if it has just one.
    pub fn end_feature(&mut self, line: Option<&[Point]>) {
        self.features += 1;
        self.lines
            .extend(self.current.take().zip(line).map(|(length, line)| (length, line.into())));
    }

    /// Warns if the lengths fit far better with longitude and latitude exchanged. Away from the
    /// equator a degree is shorter east than north, so only one order gives the true shapes.
    pub fn check_order(&self, unit: Option<Unit>, notes: &mut Notes) {
        let ruler = Ruler::new(true);
        let ratios = |order: fn(Point) -> Point| {
            let ratio = |(stated, line): &(f64, Vec<Point>)| {
                let steps =
                    line.windows(2).map(|step| ruler.between(order(step[0]), order(step[1])));
                Some(stated / steps.sum::<f64>()).filter(|ratio| ratio.is_normal() && *ratio > 0.0)
            };
            self.lines.iter().filter_map(ratio).collect::<Vec<_>>()
        };
        // A road may wind, but is never shorter than its line.
        let misfit = |ratios: &[f64]| {
            let units = [Unit::Metre, Unit::Kilometre, Unit::Foot, Unit::Mile];
            let units = unit.as_ref().map_or(&units[..], std::slice::from_ref);
            let costs = units.iter().map(|unit| {
                let logs = ratios.iter().map(|ratio| libm::log(ratio * unit.metres()));
                logs.map(|log| log.max(-3.0 * log).min(1.0)).sum::<f64>() / ratios.len() as f64
            });
            costs.fold(1.0, f64::min)
        };
        let mut points = self.lines.iter().flat_map(|(_, line)| line);
        if !points.all(|at| at.is_on_earth() && at.x.abs() <= 90.0) {
            return;
        }
        let [given, exchanged] = [ratios(|at| at), ratios(|at| Point { x: at.y, y: at.x })];
        let [as_given, if_exchanged] = [misfit(&given), misfit(&exchanged)];
        if given.len() > 1 && if_exchanged < 0.25 && as_given > 2.0 * if_exchanged + 0.02 {
            notes.caution(
                "the stated lengths fit the positions only with longitude and latitude exchanged, \
                 so places and straight distances are probably wrong",
                "exchange the two in the file",
            );
        }
    }
}

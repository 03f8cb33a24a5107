//! Edges' drawn lines, as OSMnx writes them: `LINESTRING (x y, x y, …)`.

use crate::draft::NetworkDraft;
use crate::file::text;
use crate::notes::{Notes, counted};
use standoff_model::{Crs, Point};
use wkt::Wkt;

#[derive(Default)]
pub struct WktLines {
    /// With the number of the edge.
    lines: Vec<(usize, Vec<Point>)>,
    unusable: usize,
}

impl WktLines {
    pub fn add(&mut self, edge: usize, text: &str) {
        // PostGIS puts the system first. Only collections nest, and their parser recurses.
        let text = text.rsplit(';').next().unwrap_or_default().trim_start();
        let is_line = ["LINE", "MULTILINE"].iter().any(|word| text::begins(text, word));
        let coordinates = match is_line.then(|| text.parse::<Wkt<f64>>()) {
            Some(Ok(Wkt::LineString(line))) => line.into_inner().0,
            Some(Ok(Wkt::MultiLineString(parts))) => {
                parts.into_inner().0.into_iter().flat_map(|line| line.into_inner().0).collect()
            }
            _ => Vec::new(),
        };
        let points: Vec<_> = coordinates.iter().map(|at| Point { x: at.x, y: at.y }).collect();
        if points.len() > 1 && points.iter().all(|at| at.x.is_finite() && at.y.is_finite()) {
            self.lines.push((edge, points));
        } else {
            self.unusable += usize::from(is_line);
        }
    }

    /// `projection` is that of the lines, where the nodes are in longitude and latitude.
    pub fn draw(mut self, projection: Option<&Crs>, draft: &mut NetworkDraft, notes: &mut Notes) {
        let description = &mut draft.description;
        for (index, line) in self.lines {
            let edge = description.edges.get(index);
            let ends = [edge.from, edge.to].map(|node| description.nodes.position(node));
            let [Some(from), Some(to)] = ends else { continue };
            let converted = projection.and_then(|crs| {
                line.iter().map(|&at| crs.to_lon_lat(at)).collect::<Option<Vec<_>>>()
            });
            match converted.and_then(|line| fit(line, from, to)).or_else(|| fit(line, from, to)) {
                Some(bends) => description.edges.set_bends(index, &bends),
                None => self.unusable += 1,
            }
        }
        if self.unusable > 0 {
            notes.warn(format!(
                "an edge is drawn straight where its geometry is no line between its nodes ({})",
                counted(self.unusable, "edge")
            ));
        }
    }
}

/// The bends of a line that runs between two nodes, either way, unless it lies elsewhere.
fn fit(mut line: Vec<Point>, from: Point, to: Point) -> Option<Vec<Point>> {
    let gap = |a: Point, b: Point| libm::hypot(a.x - b.x, a.y - b.y);
    let misses = |line: &[Point], a, b| [gap(line[0], a), gap(line[line.len() - 1], b)];
    if misses(&line, to, from).iter().sum::<f64>() < misses(&line, from, to).iter().sum() {
        line.reverse();
    }
    let length: f64 = line.windows(2).map(|step| gap(step[0], step[1])).sum();
    let misses = misses(&line, from, to);
    if misses.iter().any(|&miss| miss > length) {
        return None;
    }
    let [first, last] = misses.map(|miss| usize::from(miss <= length / 1000.0));
    Some(line[first..line.len() - last].to_vec())
}

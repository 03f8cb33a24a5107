//! A layer's lines, rings and points, before anything is joined.

use super::attributes::LayerAttributes;
use crate::notes::{Notes, counted};
use foldhash::{HashMap, HashSet};
use standoff_model::Point;
use std::ops::Range;

#[derive(Default)]
pub struct LayerGeometry {
    pub vertices: Vec<Point>,
    /// Of each vertex, if the file has its own.
    pub ids: Vec<i64>,
    pub labels: HashMap<i64, String>,
    pub lines: Vec<FeatureLine>,
    /// The outlines of polygons that could be roads.
    pub rings: Vec<FeatureLine>,
    /// Points, with their names.
    pub places: Vec<(Point, Option<String>)>,
}

#[derive(Clone)]
pub struct FeatureLine {
    pub vertices: Range<usize>,
    pub feature: usize,
}

impl LayerGeometry {
    /// Makes lines of the rings that are roads: by their tags, or because two loose ends meet
    /// their vertices. Returns how many others there are.
    pub fn keep_roads(&mut self, attributes: &LayerAttributes<'_>, notes: &mut Notes) -> usize {
        if self.rings.is_empty() {
            return 0;
        }
        let mut uses: HashMap<_, u32> = HashMap::default();
        for line in &self.lines {
            let steps = self.vertices[line.vertices.clone()].windows(2).flatten();
            steps.for_each(|&at| *uses.entry(bits(at)).or_default() += 1);
        }
        let (rings, old) = (std::mem::take(&mut self.rings), self.lines.len());
        for ring in &rings {
            let vertices = self.vertices[ring.vertices.clone()].iter().map(|&at| bits(at));
            let loose = || vertices.filter(|at| uses.get(at) == Some(&1)).collect::<HashSet<_>>();
            if attributes.is_road(ring.feature) || loose().len() > 1 {
                self.lines.push(ring.clone());
            }
        }
        let roads = self.lines.len() - old;
        if roads > 0 {
            notes.warn(format!("the outline of {} is taken for a road", counted(roads, "polygon")));
        }
        rings.len() - roads
    }
}

pub fn bits(at: Point) -> [u64; 2] {
    [at.x.to_bits(), at.y.to_bits()]
}

//! Where the map ends: the nodes from which ways may go on that the file does not have.

use super::extract::Extract;
use crate::notes::Notes;
use foldhash::HashSet;
use rstar::RTree;
use rstar::primitives::Rectangle;
use standoff_core::NodeId;
use standoff_model::geometry::BoundingBox;
use standoff_model::{Description, Point, Ruler};

/// Tools that clip a way round its new end, so one within so many metres of the bounds is on them.
const MARGIN: f64 = 1.0;

pub struct Border {
    pub has_bounds: bool,
    boxes: RTree<Rectangle<[f64; 2]>>,
    /// The vertices that must become nodes, since the attacker may come in there.
    entries: HashSet<i64>,
    pub first_outside: Vec<Point>,
}

impl Border {
    pub fn new(extract: &Extract<'_>, notes: &mut Notes) -> Self {
        let boxes = extract.bounds.iter().flat_map(|&corners| on_earth(corners));
        let rectangle = |BoundingBox([a, b])| Rectangle::from_corners([a.x, a.y], [b.x, b.y]);
        let mut border = Self {
            has_bounds: boxes.clone().next().is_some(),
            boxes: RTree::bulk_load(boxes.map(rectangle).collect()),
            entries: HashSet::default(),
            first_outside: Vec::new(),
        };
        let mut all = extract.roads().flat_map(|way| extract.vertices(way)).flatten();
        if !extract.bounds.is_empty() && !all.any(|(_, at)| border.holds(at)) {
            notes.warn("no way lies within the bounds that the file states, so they are not used, and a street that the map cuts off looks like a dead end; correct them");
            border.has_bounds = false;
        }
        for way in extract.roads() {
            border.follow(&extract.vertices(way).collect::<Vec<_>>());
        }
        border
    }

    fn follow(&mut self, vertices: &[Option<(i64, Point)>]) {
        // A way of one node is what is left where a tool drops the references that it cannot keep.
        if let [Some((id, _))] = vertices {
            self.entries.insert(*id);
        }
        for pair in vertices.windows(2) {
            if let [Some((id, _)), None] | [None, Some((id, _))] = pair {
                self.entries.insert(*id);
            }
        }
        // Any node outside the bounds may be a junction with a way that was not downloaded.
        for pair in vertices.windows(2) {
            if let [Some((_, one)), Some((_, other))] = *pair
                && self.is_out(one) != self.is_out(other)
            {
                self.first_outside.push(if self.is_out(one) { one } else { other });
            }
        }
    }

    fn holds(&self, at: Point) -> bool {
        self.boxes.locate_at_point([at.x, at.y]).is_some()
    }

    fn is_out(&self, at: Point) -> bool {
        self.has_bounds && !self.holds(at)
    }

    pub fn is_entry(&self, id: i64) -> bool {
        self.entries.contains(&id)
    }

    /// The entries, the nodes outside the bounds, and the dead ends on them.
    pub fn open_ends(&self, description: &Description, extract: &Extract<'_>) -> Vec<NodeId> {
        let dead_ends: HashSet<_> = description.dead_ends().collect();
        let ruler = Ruler::new(true);
        let is_near = |at: Point| {
            let [east, north] = ruler.steps_at(at).map(|metres| MARGIN / metres);
            let corners = [(east, north), (east, -north), (-east, north), (-east, -north)];
            corners.iter().any(|(x, y)| self.is_out(Point { x: at.x + x, y: at.y + y }))
        };
        let is_open = |node: &NodeId| {
            let Ok(id) = description.nodes.id(*node).parse() else { return false };
            let is_beyond = |at| self.is_out(at) || dead_ends.contains(node) && is_near(at);
            self.is_entry(id) || extract.position(id).is_some_and(is_beyond)
        };
        description.nodes.iter().filter(is_open).collect()
    }
}

/// A box across 180 degrees is two, and one that is no box on the earth is none.
pub fn on_earth([low, high]: [Point; 2]) -> Vec<BoundingBox> {
    if !(low.y < high.y && [low.x, low.y, high.x, high.y].iter().all(|axis| axis.abs() <= 360.0)) {
        return Vec::new();
    }
    match low.x <= high.x {
        true => vec![BoundingBox([low, high])],
        false => vec![
            BoundingBox([low, Point { x: 180.0, ..high }]),
            BoundingBox([Point { x: -180.0, ..low }, high]),
        ],
    }
}

#[cfg(test)]
mod tests {
    use crate::context::Context;
    use crate::draft::NetworkDraft;
    use crate::options::Options;
    use std::path::Path;

    const BOX: &str = r#"<bounds minlon="-0.01" minlat="-0.01" maxlon="0.01" maxlat="0.01"/>"#;

    fn ids(draft: &NetworkDraft) -> String {
        let id = |&node| draft.description.nodes.id(node);
        let mut ids: Vec<_> = draft.description.remarks.open_ends.iter().map(id).collect();
        ids.sort_unstable();
        ids.join(" ")
    }

    /// Nodes 1 to 3 lie within [`BOX`], 4 half a metre within it, and 5 and 6 outside.
    fn open_ends(head: &str, ways: &[(&str, &[i64])]) -> String {
        let mut text = format!("<osm>{head}");
        let places = [(0.0, 0.0), (0.0, 0.004), (0.005, 0.005), (-0.009_995, 0.0)];
        for (id, (x, y)) in (1..).zip(places.into_iter().chain([(0.02, 0.0), (0.03, 0.008)])) {
            text += &format!(r#"<node id="{id}" lon="{x}" lat="{y}"/>"#);
        }
        for (id, (kind, nodes)) in ways.iter().enumerate() {
            let nodes: String = nodes.iter().map(|id| format!(r#"<nd ref="{id}"/>"#)).collect();
            text += &format!(r#"<way id="{id}">{nodes}<tag k="highway" v="{kind}"/></way>"#);
        }
        let options = Options::default();
        let mut context = Context::new(Path::new("a.osm"), false, &options);
        ids(&super::super::read_xml(&(text + "</osm>"), &mut context).unwrap())
    }

    #[test]
    fn a_road_is_open_where_its_next_node_is_lost() {
        assert_eq!(open_ends("", &[("road", &[1, 2, 99])]), "2");
        assert_eq!(open_ends("", &[("road", &[98, 1, 2, 99, 3, 5])]), "1 2 3");
        for stub in [&[2, 99][..], &[2]] {
            assert_eq!(open_ends("", &[("road", &[1, 2, 3]), ("road", stub)]), "2");
            assert_eq!(open_ends("", &[("road", &[1, 2]), ("footway", stub)]), "");
        }
    }

    #[test]
    fn a_road_is_open_on_the_bounds_and_beyond() {
        let ways = [("road", &[2, 1, 4][..]), ("road", &[1, 5]), ("road", &[5, 6])];
        assert_eq!(open_ends("", &ways), "");
        assert_eq!(open_ends(BOX, &ways), "4 5 6");
        assert_eq!(open_ends(r#"<bound box="-0.01,-0.02,0.01,0.025"/>"#, &ways), "6");
        let west = r#"<bounds minlon="-0.02" minlat="-0.01" maxlon="-0.01" maxlat="0.01"/>"#;
        assert_eq!(open_ends(&format!("{BOX}{west}"), &ways), "5 6");
        assert_eq!(open_ends(west, &ways), "");
        assert_eq!(open_ends(BOX, &[("road", &[1, 4]), ("road", &[4, 2])]), "");
    }

    #[test]
    fn the_header_of_a_pbf_gives_the_bounds() {
        use prost::encoding::{bytes, sint64};
        let wrap = |tag, inner: Vec<u8>| {
            let mut outer = Vec::new();
            bytes::encode(tag, &inner, &mut outer);
            outer
        };
        let mut sides = Vec::new();
        for (tag, side) in (1..).zip([-1_000_000_000, 2_500_000, 2_000_000_000, -500_000_000]) {
            sint64::encode(tag, &side, &mut sides);
        }
        let blob = wrap(1, wrap(1, sides));
        let head = [&b"\0\0\0\x0d\x0a\x09OSMHeader\x18"[..], &[blob.len() as u8], &blob].concat();
        let fixtures = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../fixtures");
        let village = std::fs::read(fixtures.join("gis/village.osm.pbf")).unwrap();
        let options = Options::default();
        let mut context = Context::new(Path::new("a.pbf"), false, &options);
        let draft = super::super::read_pbf(&[head, village].concat(), &mut context).unwrap();
        assert!(draft.has_bounds);
        assert!(ids(&draft).contains("14"));
    }
}

//! From a layer of a map to a network. Every format of lines with attributes comes through here.
//!
//! Lines are cut into pieces at their [`junctions`], joined where the features give their ends the
//! same name ([`named`]) or an end lies near another line ([`snap`]), and made into [`edges`],
//! less the [`duplicates`].

mod attributes;
mod crossings;
mod duplicates;
mod edges;
mod index;
mod junctions;
mod levels;
mod named;
mod reaches;
mod shapes;
mod snap;

use crate::draft::NetworkDraft;
use crate::geometry::{ReferenceFrame, StatedLengths};
use crate::limits;
use crate::notes::{Notes, counted};
use crate::options::Options;
use attributes::LayerAttributes;
use junctions::Linework;
use shapes::{FeatureLine, LayerGeometry};
use standoff_model::error::BadInput;
use standoff_model::{Crs, Decimal, Point, Ruler};

/// Takes features one by one: their shapes and attributes in any order, then [`Self::end_feature`].
pub struct LineLayer<'o> {
    options: &'o Options,
    name: String,
    crs: Option<Crs>,
    shapes: LayerGeometry,
    attributes: LayerAttributes<'o>,
    /// How many lines, rings and points there were when this feature began.
    before: [usize; 3],
    skipped: usize,
    stated: StatedLengths,
}

impl<'o> LineLayer<'o> {
    pub fn new(options: &'o Options) -> Self {
        Self {
            options,
            name: String::new(),
            crs: None,
            shapes: LayerGeometry::default(),
            attributes: LayerAttributes::new(options),
            before: [0; 3],
            skipped: 0,
            stated: StatedLengths::default(),
        }
    }

    pub fn set_name(&mut self, name: &str) {
        self.name = name.into();
    }

    /// Without it, the numbers must show whether they are degrees.
    pub fn set_crs(&mut self, crs: Crs) {
        self.crs = Some(crs);
    }

    pub fn line(&mut self, points: impl IntoIterator<Item = Point>) -> Result<(), BadInput> {
        let line = self.trace(points.into_iter().map(|at| (None, at)))?;
        self.shapes.lines.extend(line);
        Ok(())
    }

    /// A polygon's outer ring. It is kept if it turns out to be a road.
    pub fn ring(&mut self, points: impl IntoIterator<Item = Point>) -> Result<(), BadInput> {
        let points: Vec<_> = points.into_iter().collect();
        let closed = points.iter().chain(points.first()).map(|&at| (None, at));
        let ring = self.trace(closed)?;
        self.shapes.rings.extend(ring);
        Ok(())
    }

    /// A line whose vertices have ids. Lines meet where they share one, and it becomes the node's.
    #[cfg(feature = "osm")]
    pub fn way(&mut self, points: impl IntoIterator<Item = (i64, Point)>) -> Result<(), BadInput> {
        let line = self.trace(points.into_iter().map(|(id, at)| (Some(id), at)))?;
        self.shapes.lines.extend(line);
        Ok(())
    }

    /// Labels the node at a vertex of a [`Self::way`], if there is to be one.
    #[cfg(feature = "osm")]
    pub fn name_vertex(&mut self, id: i64, name: &str) {
        self.shapes.labels.insert(id, name.into());
    }

    /// A point on a vertex makes a node there, and names it.
    pub fn point(&mut self, at: Point) -> Result<(), BadInput> {
        limits::check(self.shapes.places.len() + 1, limits::NODES, "points")?;
        self.shapes.places.push((finite(at)?, None));
        Ok(())
    }

    /// Counts a shape that can be no part of a network.
    pub fn skip(&mut self) {
        self.skipped += 1;
    }

    pub fn attribute(&mut self, name: &str, value: &str) -> Result<(), BadInput> {
        self.stated.attribute(name, value);
        self.attributes.take(name, value)
    }

    /// For a reader that chooses the attributes to keep by itself, so that they play no other part.
    #[cfg(feature = "osm")]
    pub fn keeper(&mut self) -> &mut crate::attributes::AttributeKeeper {
        &mut self.attributes.keeper
    }

    pub fn end_feature(&mut self) -> Result<(), BadInput> {
        let LayerGeometry { lines, rings, places, vertices, .. } = &mut self.shapes;
        let [old_lines, old_rings, old_places] = self.before;
        if let [(_, name)] = &mut places[old_places..] {
            *name = self.attributes.place_name();
        }
        let has_lines = lines.len() > old_lines;
        let only = lines.get(old_lines).filter(|_| lines.len() == old_lines + 1);
        self.stated.end_feature(only.map(|line| &vertices[line.vertices.clone()]));
        if rings.len() > old_rings && self.attributes.is_area() {
            self.skipped += rings.len() - old_rings;
            if !has_lines {
                vertices.truncate(rings[old_rings].vertices.start);
            }
            rings.truncate(old_rings);
        }
        self.before = [lines.len(), rings.len(), places.len()];
        self.attributes.end(has_lines, rings.len() > old_rings)
    }

    fn trace(
        &mut self,
        points: impl Iterator<Item = (Option<i64>, Point)>,
    ) -> Result<Option<FeatureLine>, BadInput> {
        let LayerGeometry { vertices, ids, lines, .. } = &mut self.shapes;
        limits::check(lines.len() + 1, limits::EDGES, "lines")?;
        let (first, mut count, mut last) = (vertices.len(), 0, None);
        for (id, at) in points {
            let at = finite(at)?;
            count += 1;
            if last.replace((id, at)) != Some((id, at)) {
                limits::check(vertices.len() + 1, limits::VERTICES, "vertices")?;
                vertices.push(at);
                ids.extend(id);
            }
        }
        match (count, last) {
            (_, None) => return Ok(None),
            (1, _) => return Err(BadInput::new("a line needs at least two positions")),
            (_, Some((id, at))) if vertices.len() == first + 1 => {
                vertices.push(at);
                ids.extend(id);
            }
            _ => {}
        }
        Ok(Some(FeatureLine { vertices: first..vertices.len(), feature: self.attributes.count() }))
    }

    pub fn finish(mut self, notes: &mut Notes) -> Result<NetworkDraft, BadInput> {
        self.end_feature()?;
        let Self { options, mut shapes, attributes, mut skipped, .. } = self;
        let first_ring = shapes.lines.len();
        skipped += shapes.keep_roads(&attributes, notes);
        if shapes.lines.is_empty() {
            return Err(BadInput::new(
                "there is no LineString or other line, so there are no edges",
            )
            .hint("a layer of points or polygons goes with --protect or --sites"));
        }
        let mut draft = NetworkDraft::default();
        draft.description.name = self.name;
        let on_lines = shapes.lines.iter().flat_map(|line| &shapes.vertices[line.vertices.clone()]);
        let frame = ReferenceFrame::choose(self.crs, on_lines.copied(), options, notes)?;
        let places = shapes.places.iter_mut().map(|(at, _)| at);
        frame.apply(shapes.vertices.iter_mut().chain(places), &mut draft)?;

        if draft.description.geographic {
            self.stated.check_order(None, notes);
        }

        let ruler = Ruler::new(draft.description.geographic);
        let names = named::NamedEnds::choose(&attributes, &shapes, &ruler, options, notes)?;
        let mut linework = match names.as_ref().filter(|names| names.are_given) {
            Some(names) => names.linework(&shapes, &mut draft)?,
            None => {
                Linework::cut(&shapes, first_ring, &attributes, &mut draft, &mut skipped, notes)?
            }
        };
        linework.measure(&shapes.vertices, &ruler);
        let has_names =
            names.as_ref().is_some_and(|names| names.join(&mut linework, &mut draft, notes));
        let heights = &linework.heights;
        linework.joins.retain(|&[a, b]| !heights.are_apart(a, b));
        let is_explicit = has_names || !shapes.ids.is_empty();
        let cuts = join(&mut linework, &shapes.vertices, is_explicit, &mut draft, options, notes)?;
        let is_turned = |feature| has_names && names.as_ref().is_some_and(|n| n.is_turned(feature));
        edges::add(&linework, &cuts, &shapes, &attributes, is_turned, &mut draft, notes)?;
        names.iter().try_for_each(|names| names.add_further_edges(&mut draft))?;
        if skipped > 0 {
            notes.warn(format!(
                "what is neither a line nor a point on one is skipped ({})",
                counted(skipped, "shape")
            ));
        }
        Ok(draft)
    }
}

/// `is_explicit` is for a file that says what meets what, so that only its loose ends are in doubt.
fn join(
    linework: &mut Linework,
    vertices: &[Point],
    is_explicit: bool,
    draft: &mut NetworkDraft,
    options: &Options,
    notes: &mut Notes,
) -> Result<Vec<snap::LineCut>, BadInput> {
    const CROWDED: &str = "too many lines run past one another's ends to look for near misses";
    let Ok(cuts) = snap::join(linework, vertices, is_explicit, draft, options) else {
        if options.snap.is_some_and(|snap| snap > Decimal::ZERO) {
            return Err(BadInput::new(CROWDED)
                .hint("give a smaller --snap, and check the layer's coordinate system"));
        }
        notes.warn(format!("{CROWDED}, so lines are joined only where they share a vertex"));
        return Ok(Vec::new());
    };
    if !is_explicit {
        draft.crossings = crossings::find(linework, &cuts, vertices, draft.description.geographic);
    }
    Ok(cuts)
}

fn finite(at: Point) -> Result<Point, BadInput> {
    if at.x.abs() < limits::COORDINATE && at.y.abs() < limits::COORDINATE {
        // Adding zero turns -0 into 0, so that the two are one vertex.
        return Ok(Point { x: at.x + 0.0, y: at.y + 0.0 });
    }
    Err(BadInput::new(format!("{:e}, {:e} is too large to be a position", at.x, at.y)))
}

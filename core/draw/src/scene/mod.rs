//! What a map shows, whatever it is drawn with: a [`Scene`] of the network and the scenario, and an
//! [`Overlay`](overlay::Overlay) for each plan.

mod framing;
mod ground;
pub(crate) mod legend;
pub(crate) mod mark;
pub(crate) mod overlay;
pub(crate) mod polylines;
mod streams;

use crate::diagram::Diagram;
use crate::layer::Layer;
use crate::layout::Layout;
use crate::perimeter::SiteMap;
use foldhash::HashSet;
use mark::{Mark, Symbol};
use polylines::Polyline;
use standoff_core::{NodeId, Objective};
use standoff_model::geometry::BoundingBox;
use standoff_model::phrase::{self, Gazetteer, Vocabulary};
use standoff_model::{Description, Point, Problem, Ruler, Unit};

/// More starts than this are no longer places but a region, which the attacker's reach shows.
const MOST_STARTS: usize = 60;

/// All that stays the same from plan to plan. Its points are on the plane of its layout.
pub struct Scene<'d> {
    pub(crate) description: &'d Description,
    /// As the user gave it, before any barrier was set down.
    pub(crate) stated: &'d Description,
    /// Present on open ground, where the description has no nodes.
    pub(crate) site: Option<&'d SiteMap>,
    pub(crate) names: Gazetteer<'d>,
    pub(crate) layout: Layout,
    pub(crate) polylines: Vec<Polyline<'d>>,
    /// What a straight line is measured to: lone points, and the rings of polygons.
    pub(crate) protected: Vec<Vec<Point>>,
    /// Those of them that are areas or lines, to be drawn.
    outlines: Vec<Layer>,
    pub(crate) landmarks: Vec<Mark>,
    pub(crate) whole: BoundingBox,
}

impl<'d> Scene<'d> {
    /// What a reader must be told of a layout that was made up.
    pub(crate) const SCHEMATIC: &'static str =
        "The network has no coordinates, so the drawing is schematic.";

    /// A network without coordinates is drawn as far as it is joined to `anchor`.
    pub fn new(problem: &'d Problem, anchor: NodeId) -> Self {
        let description = problem.description();
        let is_diagram = Diagram::suits(description);
        let layout =
            if is_diagram { Layout::none(description) } else { Layout::new(description, anchor) };
        let polylines =
            if is_diagram { Vec::new() } else { polylines::polylines(description, &layout) };
        let drawn = polylines.iter().flat_map(|polyline| &polyline.points);
        let whole = BoundingBox::of(layout.positions.iter().flatten().chain(drawn).copied());
        let mut scene = Self {
            description,
            stated: problem.searched().stated(),
            site: None,
            names: Gazetteer::new(description),
            layout,
            polylines,
            protected: Vec::new(),
            outlines: Vec::new(),
            landmarks: Vec::new(),
            whole: whole.unwrap_or(BoundingBox::ORIGIN),
        };
        scene.add_targets(description.scenario.objective != Objective::Damage);
        scene.outlines = Layer::of_protected(&scene.protected);
        scene.add_others();
        scene
    }

    /// Whether plans are drawn as diagrams, and the scene has only names.
    pub(crate) fn is_diagram(&self) -> bool {
        Diagram::suits(self.description)
    }

    pub(crate) fn title(&self) -> String {
        self.site.map_or_else(|| phrase::title(self.description), |site| site.title.clone())
    }

    pub(crate) fn words(&self) -> Vocabulary {
        Vocabulary::of(self.description)
    }

    /// The layers that every plan shares.
    pub(crate) fn layers(&self) -> impl Iterator<Item = &Layer> {
        self.site.into_iter().flat_map(|site| &site.layers).chain(&self.outlines)
    }

    /// The user's own nodes that have a place on the map.
    pub(crate) fn junctions(&self) -> impl Iterator<Item = (NodeId, Point)> {
        let junctions = self.description.junctions();
        junctions.filter_map(|node| Some((node, self.layout.positions[node.index()]?)))
    }

    /// The longitude and latitude of a point, if the coordinate system is known.
    pub(crate) fn lon_lat(&self, at: Point) -> Option<Point> {
        self.description.lon_lat(self.layout.position(at)?)
    }

    /// How long one unit of the plane is, in the unit of the lengths.
    fn unit_lengths(&self) -> f64 {
        let near = self.protected.iter().flatten().find_map(|&at| self.layout.position(at));
        let steps = near.map(|at| Ruler::new(self.description.geographic).steps_at(at));
        steps.map_or(1.0, |[_, north]| north) * self.description.ground_scale()
    }

    /// Whether a scale should be in feet and miles.
    pub(crate) fn is_imperial(&self) -> bool {
        self.description.unit.is_some_and(Unit::is_imperial)
    }

    fn mark(&self, symbol: Symbol, node: NodeId) -> Option<Mark> {
        let at = self.layout.positions[node.index()]?;
        Some(Mark {
            symbol,
            at,
            name: self.names.name(node),
            label: self.names.label(node),
            number: None,
        })
    }

    fn add_targets(&mut self, are_marked: bool) {
        let scenario = &self.description.scenario;
        let mut covered = HashSet::default();
        let mut marks = Vec::new();
        for protected in
            scenario.protected_in_force().into_iter().filter(|_| !self.layout.schematic)
        {
            let first = self.protected.len();
            self.protected.extend(self.layout.rings(&protected.outline));
            covered.extend(protected.nodes.iter().copied());
            marks.extend(Mark::of_place(&protected.name, &self.protected[first..]));
        }
        for &target in scenario.targets.iter().filter(|target| !covered.contains(*target)) {
            self.protected.extend(self.layout.positions[target.index()].map(|at| vec![at]));
            marks.extend(self.mark(Symbol::Target, target));
        }
        self.landmarks.extend(marks.into_iter().filter(|_| are_marked));
    }

    fn add_others(&mut self) {
        let Description { scenario, nodes, remarks, .. } = self.description;
        let starts = scenario.starts.iter().filter(|_| self.marks_starts());
        let starts = starts.map(|&start| (Symbol::Start, start));
        let recharges = scenario.recharges().map(|stop| (Symbol::Recharge, stop.node));
        let standing = nodes.iter().filter_map(|node| match self.description.is_installed(node) {
            true => Some((Symbol::Installed, node)),
            false => remarks.is_gate(node).then_some((Symbol::Gate, node)),
        });
        let places = starts.chain(recharges).chain(standing);
        let marks: Vec<_> = places.filter_map(|(symbol, node)| self.mark(symbol, node)).collect();
        self.landmarks.extend(marks);
    }

    fn marks_starts(&self) -> bool {
        // Under exposure each is marked with its fate.
        self.description.scenario.starts.len() <= MOST_STARTS && !self.description.counts_exposure()
    }
}

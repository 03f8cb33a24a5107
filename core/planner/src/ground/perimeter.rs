//! Lines on open ground, with all that is known of them.

use super::solve::Enclosure;
use super::{Ground, about, at_least, doubts};
use crate::output::answer::{Caution, Ending};
use crate::planner::{Planner, SolveOptions, Status};
use serde::Serialize;
use standoff_ground::{Flood, length, middle};
use standoff_model::error::{BadInput, Error};
use standoff_model::{BarrierLine, Decimal, Point, Problem, Rings};
use std::ops::ControlFlow::{self, Continue};
use std::path::Path;
use std::sync::OnceLock;

/// A plan on open ground, and how near the vehicle gets. It prints as `standoff solve` does.
#[derive(Clone)]
pub struct Perimeter {
    pub(super) ground: Ground,
    /// On the plane.
    pub(super) lines: Vec<BarrierLine>,
    barriers: Vec<PerimeterLine>,
    standoff: Decimal,
    pub(super) search: Option<Search>,
    /// For a plan of the user's, what would close it.
    pub(super) closing: Enclosure,
    gaps: Vec<PerimeterLine>,
    /// One for each gap, or the only one.
    pub(super) ways_in: Vec<Vec<Point>>,
    reach: OnceLock<Reach>,
    covered: OnceLock<Vec<Rings>>,
}

/// A barrier, or a gap that needs one. Positions are longitude and latitude, or else x and y.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct PerimeterLine {
    /// Its number on the map, from 1.
    pub number: usize,
    /// Its street or square, and how far it is from the nearest corner or address.
    pub name: String,
    /// In metres.
    pub length: Decimal,
    /// Whether it closes a bridge or a tunnel, and leaves the ground open.
    pub link: bool,
    /// Its middle.
    pub position: [f64; 2],
    /// Its ends, and its bends between them.
    pub line: Vec<[f64; 2]>,
    /// The standoff if it is open and all others are closed. Absent in a plan of over 200 barriers.
    pub standoff_without: Option<Decimal>,
}

/// How a perimeter was found.
#[derive(Clone)]
pub(super) struct Search {
    pub options: SolveOptions,
    pub triangles: usize,
    /// As in an [`Enclosure`].
    pub proven_share: Option<f64>,
    /// If the greatest standoff was looked for: no plan gives a decimetre more than this.
    pub bound: Option<Decimal>,
    pub ending: Ending,
    pub seconds: f64,
}

/// Where the vehicle gets to.
#[derive(Clone)]
pub(super) struct Reach {
    pub sightline: Option<[Point; 2]>,
    pub is_on_link: bool,
    /// For each protected place.
    pub standoffs: Vec<Decimal>,
    pub links: Vec<([Point; 2], bool)>,
}

impl Perimeter {
    /// `standoffs` are with all of the lines, and then without each.
    pub(super) fn new(
        ground: &Ground,
        lines: Vec<BarrierLine>,
        standoffs: &[f64],
        search: Option<Search>,
    ) -> Self {
        Self {
            ground: ground.clone(),
            barriers: described(ground, &lines, &standoffs[1..]),
            lines,
            standoff: at_least(standoffs[0]),
            search,
            closing: Enclosure::default(),
            gaps: Vec::new(),
            ways_in: Vec::new(),
            reach: OnceLock::new(),
            covered: OnceLock::new(),
        }
    }

    pub(super) fn set_gaps(
        &mut self,
        closing: Enclosure,
        standoffs: &[f64],
        ways_in: Vec<Vec<Point>>,
    ) {
        self.gaps = described(&self.ground, &closing.lines, standoffs);
        (self.closing, self.ways_in) = (closing, ways_in);
    }

    /// What the plan is for.
    pub fn ground(&self) -> &Ground {
        &self.ground
    }

    /// The straight line from what is protected to the nearest that any part of the vehicle gets,
    /// rounded down. It is measured on the lines as they are written, and not on the mesh.
    pub fn standoff(&self) -> Decimal {
        self.standoff
    }

    /// The metres of barrier.
    pub fn length(&self) -> Decimal {
        self.barriers.iter().map(|it| it.length).sum()
    }

    /// By number.
    pub fn barriers(&self) -> &[PerimeterLine] {
        &self.barriers
    }

    /// The least that a plan of the user's lacks, for the standoff that it is meant to keep.
    pub fn gaps(&self) -> &[PerimeterLine] {
        &self.gaps
    }

    /// Whether it has the standoff that is required, if any is.
    pub fn meets_requirement(&self) -> bool {
        self.ground.required.is_none_or(|required| self.standoff >= required)
    }

    /// Whether it is proven that no cut of the mesh does better.
    pub fn is_optimal(&self) -> bool {
        let is_best = |it: &Search| it.bound.is_none_or(|bound| bound <= self.standoff);
        self.meets_requirement()
            && self.search.as_ref().is_some_and(|it| it.proven_share.is_none() && is_best(it))
    }

    /// Whether it keeps the budget, and builds only where it may.
    pub fn is_feasible(&self) -> bool {
        self.faults().is_empty()
    }

    /// Where the figures could mislead.
    pub fn cautions(&self) -> Vec<Caution> {
        let own = doubts::of_plan(&self.ground, &self.lines, &self.ways_in);
        self.ground.shared.cautions.iter().cloned().chain(own).collect()
    }

    /// The plan without the barriers that have these numbers, as [`Ground::evaluate`] finds it.
    pub fn without(&self, numbers: &[usize]) -> Result<Self, Error> {
        let kept = self.lines.iter().zip(1..).filter(|it| !numbers.contains(&it.1));
        self.ground.evaluate_lines(kept.map(|it| it.0.clone()).collect())
    }

    pub(super) fn reach(&self) -> &Reach {
        self.reach.get_or_init(|| {
            let flood = Flood::new(self.ground.site(), &self.lines);
            let (approach, is_alone) = (flood.approach(), self.ground.site().places.len() == 1);
            let each = if is_alone { vec![approach.standoff] } else { flood.standoff_of_each() };
            Reach {
                sightline: approach.sightline,
                is_on_link: approach.is_on_link(),
                standoffs: each.into_iter().map(at_least).collect(),
                links: flood.links().collect(),
            }
        })
    }

    /// The polygons of the ground that the vehicle can cover.
    pub(super) fn covered(&self) -> &[Rings] {
        self.covered.get_or_init(|| Flood::new(self.ground.site(), &self.lines).ground())
    }

    /// Writes a proof that no cut of the [mesh](Ground::network) is shorter, for `standoff verify`.
    pub fn save_proof(
        &self,
        path: impl AsRef<Path>,
        watch: impl FnMut(&Status<'_>) -> ControlFlow<()>,
    ) -> Result<(), Error> {
        crate::file::check(path.as_ref(), &self.ground.inputs())?;
        let search = self
            .search
            .as_ref()
            .ok_or_else(|| BadInput::new("only a search has a bound to prove"))?;
        let planner = Planner::from(Problem::new(self.ground.network()?)?);
        planner.solve(&search.options, |_| Continue(()))?.save_proof(path, watch)
    }
}

fn described(ground: &Ground, lines: &[BarrierLine], without: &[f64]) -> Vec<PerimeterLine> {
    let describe = |(index, barrier): (usize, &BarrierLine)| {
        let BarrierLine { line, is_on_link, name } = barrier;
        // A post is a line of no length.
        let points = line.iter().chain(line.first().filter(|_| line.len() == 1));
        PerimeterLine {
            number: index + 1,
            name: if name.is_empty() { ground.site().name(barrier) } else { name.clone() },
            length: about(length(line)),
            link: *is_on_link,
            position: ground.written(middle(line)),
            line: points.map(|&at| ground.written(at)).collect(),
            standoff_without: without.get(index).copied().map(at_least),
        }
    };
    let mut described: Vec<_> = lines.iter().enumerate().map(describe).collect();
    standoff_model::phrase::make_distinct(described.iter_mut().map(|line| &mut line.name));
    described
}

impl std::fmt::Debug for Perimeter {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "Perimeter({:?})", self.headline())
    }
}

//! The shortest perimeter for a standoff, and the greatest standoff for a length.

use super::perimeter::{Perimeter, Search};
use super::{Ground, about, at_least, standoff_text};
use crate::limits::TimeLimit;
use crate::output::answer::Ending;
use crate::planner::{Planner, SolveOptions, Status};
use standoff_core::Length;
use standoff_core::search::Algorithm;
use standoff_ground::{Mesh, Site, drop_needless, length, middle};
use standoff_model::error::{BadInput, Error};
use standoff_model::{BarrierLine, Decimal, Description, Problem};
use standoff_read::Loaded;
use std::ops::ControlFlow::{self, Break, Continue};
use std::time::Instant;

/// The greatest standoff is looked for in steps of so many to a metre.
pub(super) const STEPS: f64 = 10.0;

/// The lines of one mesh's cut, as they will be written.
#[derive(Clone, Default)]
pub(super) struct Enclosure {
    /// What they were made to keep.
    pub standoff: f64,
    pub lines: Vec<BarrierLine>,
    pub triangles: usize,
    /// The share of their length that any cut of the mesh takes, if that is not proven to be all.
    pub proven_share: Option<f64>,
}

impl Enclosure {
    pub fn length(&self) -> Decimal {
        self.lines.iter().map(|it| about(length(&it.line))).sum()
    }
}

/// Several searches under one time limit and one watcher.
pub(super) struct Effort<'w> {
    pub options: SolveOptions,
    pub began: Instant,
    pub watch: &'w mut dyn FnMut(&Status<'_>) -> ControlFlow<()>,
    pub ending: Ending,
}

impl<'w> Effort<'w> {
    pub fn new(
        options: &SolveOptions,
        watch: &'w mut dyn FnMut(&Status<'_>) -> ControlFlow<()>,
    ) -> Self {
        Self { options: options.clone(), began: Instant::now(), watch, ending: Ending::Finished }
    }

    /// Whether to go on with the work for a standoff.
    pub fn check(&mut self, standoff: f64) -> ControlFlow<()> {
        if self.began.elapsed() >= self.options.limit().0 {
            self.ending = Ending::TimeLimit;
        } else if (self.watch)(&Status::enclosing(self.began.elapsed(), standoff)).is_break() {
            self.ending = Ending::Interrupted;
        }
        if matches!(self.ending, Ending::TimeLimit | Ending::Interrupted) {
            Break(())
        } else {
            Continue(())
        }
    }
}

impl Ground {
    /// The shortest perimeter that gives the required standoff, or else the one that gives the most
    /// within the budget. If `watch` breaks or the time runs out, it is the best so far.
    pub fn solve(
        &self,
        options: &SolveOptions,
        mut watch: impl FnMut(&Status<'_>) -> ControlFlow<()>,
    ) -> Result<Perimeter, Error> {
        options.settings()?;
        if options.algorithm != Algorithm::Exact || options.record {
            let flag = if options.record { "--record" } else { "--algorithm" };
            return Err(BadInput::new(format!("{flag} is for one search within a budget, and a perimeter is a cheapest cut"))
                .hint("`standoff convert` writes the mesh for a --require as a network, which takes --budget and any search")
                .into());
        }
        let mut effort = Effort::new(options, &mut watch);
        let (enclosure, bound) = match (self.checked_requirement()?, self.budget) {
            (Some(required), _) => match self.enclose(self.site(), required, &mut effort)? {
                Some(enclosure) => (enclosure, None),
                None => self.greatest(required, Decimal::INFINITE, &mut effort)?,
            },
            (None, Some(budget)) => self.greatest(self.site().beyond, budget, &mut effort)?,
            (None, None) => {
                return Err(BadInput::new("open ground needs --require or --budget")
                    .hint("--require 50 finds the shortest perimeter for 50 m of standoff, and --budget 100 the most standoff for 100 m of barrier")
                    .into());
            }
        };
        Ok(self.perimeter(enclosure, bound, &effort))
    }

    pub(super) fn checked_requirement(&self) -> Result<Option<f64>, BadInput> {
        match self.required.map(Decimal::to_f64) {
            Some(required) if required >= self.site().beyond => Err(BadInput::new(format!(
                "no plan gives a standoff of {}, since the vehicle starts {} away",
                standoff_text(at_least(required)),
                standoff_text(at_least(self.site().beyond))
            ))
            .hint("give a --start-beyond well above --require, so that there are buildings to choose from")),
            required => Ok(required),
        }
    }

    /// `bound` is a standoff that no plan gives more than.
    pub(super) fn perimeter(
        &self,
        enclosure: Enclosure,
        bound: Option<f64>,
        effort: &Effort<'_>,
    ) -> Perimeter {
        let Enclosure { standoff, mut lines, triangles, proven_share } = enclosure;
        self.sort_clockwise(&mut lines);
        let standoffs = drop_needless(self.site(), &mut lines, standoff, |_| true);
        let search = Search {
            options: effort.options.clone(),
            triangles,
            proven_share,
            bound: bound.map(at_least),
            ending: effort.ending,
            seconds: effort.began.elapsed().as_secs_f64(),
        };
        Perimeter::new(self, lines, &standoffs, Some(search))
    }

    /// From the north, as one would walk round.
    pub(super) fn sort_clockwise(&self, lines: &mut [BarrierLine]) {
        let centre = self.site().centre();
        let bearing = |barrier: &BarrierLine| {
            let at = middle(&barrier.line);
            libm::atan2(centre.x - at.x, centre.y - at.y)
        };
        lines.sort_by(|a, b| bearing(a).total_cmp(&bearing(b)));
    }

    /// The most that fits the budget, which is less than `above`; and the most that might.
    pub(super) fn greatest(
        &self,
        above: f64,
        budget: Decimal,
        effort: &mut Effort<'_>,
    ) -> Result<(Enclosure, Option<f64>), Error> {
        let (mut best, mut is_sure) = (Enclosure::default(), true);
        let (mut low, mut high) = ((self.undefended() * STEPS).floor(), (above * STEPS).ceil());
        while high - low > 1.0 {
            let halfway = low.midpoint(high).floor();
            if effort.check(halfway / STEPS).is_break() {
                break;
            }
            match self.enclose(self.site(), halfway / STEPS, effort)? {
                Some(enclosure) if enclosure.length() <= budget => {
                    (best, low) = (enclosure, halfway)
                }
                Some(Enclosure { proven_share: Some(_), .. }) => (high, is_sure) = (halfway, false),
                _ => high = halfway,
            }
        }
        Ok((best, Some(if is_sure { (high - 1.0) / STEPS } else { above })))
    }

    /// The shortest lines on the mesh of `site` for a standoff, if any lines give it.
    pub(super) fn enclose(
        &self,
        site: &Site,
        standoff: f64,
        effort: &mut Effort<'_>,
    ) -> Result<Option<Enclosure>, Error> {
        if standoff <= self.undefended() {
            return Ok(Some(Enclosure { standoff, ..Enclosure::default() }));
        }
        let mesh = Mesh::new(site, standoff);
        let mut enclosure =
            Enclosure { standoff, triangles: mesh.triangles(), ..Enclosure::default() };
        let Some(network) = mesh.network(&self.shared.map) else {
            return Ok(mesh.is_possible().then_some(enclosure));
        };
        let options = SolveOptions { time_limit: Some(TimeLimit::NONE), ..effort.options.clone() };
        let solution =
            Planner::from(Problem::new(network)?).solve(&options, |_| effort.check(standoff))?;
        let answer = solution.answer();
        if answer.search.is_some_and(|it| it.ending == Ending::StepLimit) {
            effort.ending = Ending::StepLimit;
        }
        let outlay = answer.outlay().filter(|_| !answer.is_optimal());
        enclosure.proven_share =
            outlay.map(|it| it.cost_bound.unwrap_or_default().to_f64() / it.cost.to_f64());

        let innermost = answer.assessment.least_enclosing(Length(0));
        let plan = innermost.as_ref().unwrap_or(answer.assessment).plan();
        let description = answer.assessment.problem.description();
        enclosure.lines =
            mesh.barriers(plan.iter().filter_map(|site| description.edge_of_site(site)));
        enclosure
            .lines
            .iter_mut()
            .flat_map(|it| &mut it.line)
            .for_each(|at| *at = self.on_plane(self.written(*at)));
        let is_short = |it: &BarrierLine| length(&it.line) < self.shared.gap;
        if enclosure.lines.iter().any(is_short) {
            drop_needless(site, &mut enclosure.lines, standoff, is_short);
        }
        Ok(Some(enclosure))
    }

    /// What was read, with its [network](Self::network) in place of any open ground.
    pub fn as_network(loaded: Loaded) -> Result<Loaded, Error> {
        match loaded.is_ground() {
            true => Ok(Loaded { description: Self::new(loaded.clone())?.network()?, ..loaded }),
            false => Ok(loaded),
        }
    }

    /// The mesh for the required standoff, as a network whose cheapest plan is the perimeter. Any
    /// solver can be tried on it, and a proof is of it.
    pub fn network(&self) -> Result<Description, BadInput> {
        let required = self.checked_requirement()?.ok_or_else(|| {
            BadInput::new("open ground is a network only for one standoff")
                .hint("give --require METRES")
        })?;
        let mesh = Mesh::new(self.site(), required);
        mesh.network(&self.shared.map).ok_or_else(|| {
            let why = if mesh.is_possible() { "nothing needs building" } else { "no plan will do" };
            BadInput::new(format!("there is no network to cut, since {why}"))
                .hint("`standoff solve` says more")
        })
    }
}

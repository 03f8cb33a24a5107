//! Checking lines that a planner drew, and finding what they leave open.

use super::Ground;
use super::perimeter::Perimeter;
use super::solve::{Effort, Enclosure};
use crate::planner::SolveOptions;
use rayon::prelude::*;
use standoff_ground::Flood;
use standoff_model::error::{BadInput, Error};
use standoff_model::{BarrierLine, Point};
use std::ops::ControlFlow::Continue;
use std::path::Path;
use std::sync::Arc;

const MOST_LINES: usize = 5_000;
const MOST_POINTS: usize = 100_000;
/// With more barriers than this, the standoff without each is not worked out.
const MOST_WEIGHED: usize = 200;
/// So many gaps get a route.
const MOST_ROUTES: usize = 40;
/// A barrier that is given by a point must be within so many metres of its street.
const NEAR_A_STREET: f64 = 15.0;
/// The shares of the distance to a plan's nearest line that it may have been meant to keep.
const AIMS: [f64; 4] = [0.99, 0.8, 0.6, 0.4];

impl Ground {
    /// How near the vehicle gets past the barriers in `plan`, and through which gaps. That is a layer
    /// of lines, or a result in JSON. Each of `streets` is an `@LON,LAT` at which one more barrier
    /// closes its street from wall to wall.
    pub fn evaluate(
        &self,
        plan: Option<&Path>,
        streets: impl IntoIterator<Item = impl AsRef<str>>,
    ) -> Result<Perimeter, Error> {
        let (map, site, mut ground) =
            (&self.shared.source, self.site(), self.clone().with_inputs(plan));
        let mut drawn =
            plan.map(|path| standoff_read::read_plan(path, map)).transpose()?.unwrap_or_default();
        Arc::make_mut(&mut ground.provenance)
            .notes
            .extend(drawn.notes.into_iter().map(|it| it.text));
        for text in streets {
            let typed = text.as_ref().trim().strip_prefix('@').ok_or_else(|| {
                BadInput::new("on open ground, --facilities takes only @LON,LAT")
                    .hint("give lines in a layer, with --plan FILE")
            })?;
            drawn.streets.push(map.read_position(typed).map_err(|it| it.about("--facilities"))?);
        }
        let mut lines = drawn.lines;
        lines.iter_mut().flat_map(|it| &mut it.line).for_each(|at| *at = site.plane.project(*at));
        for at in drawn.streets {
            lines.push(site.across(site.plane.project(at), NEAR_A_STREET, |_| true).ok_or_else(
                || {
                    BadInput::new(format!(
                        "@{},{} is on no street within the start distance",
                        at.x, at.y
                    ))
                    .hint("move it, give a larger --start-beyond, or draw the barrier as a line")
                },
            )?);
        }
        if lines.len() > MOST_LINES
            || lines.iter().map(|it| it.line.len()).sum::<usize>() > MOST_POINTS
        {
            return Err(BadInput::new("a plan has at most 5,000 barriers, with 100,000 points")
                .hint("check that --plan names the layer of barriers")
                .into());
        }
        ground.evaluate_lines(lines)
    }

    pub(super) fn evaluate_lines(&self, lines: Vec<BarrierLine>) -> Result<Perimeter, Error> {
        let weighed: Vec<_> = (0..lines.len()).filter(|_| lines.len() <= MOST_WEIGHED).collect();
        let standoffs = Flood::standoffs(self.site(), &lines, &weighed);
        let mut closing = self.closing(&lines, standoffs[0])?;
        self.sort_clockwise(&mut closing.lines);
        let mut perimeter = Perimeter::new(self, lines, &standoffs, None);

        // With the other gaps closed, whatever gets in comes through the one that is left.
        let (count, gaps) = (closing.lines.len(), &closing.lines);
        let way_in = |open: usize| {
            let others = gaps.iter().enumerate().filter(|it| it.0 != open).map(|it| it.1);
            let flood = Flood::new(
                self.site(),
                &perimeter.lines.iter().chain(others).cloned().collect::<Vec<_>>(),
            );
            let approach = flood.approach();
            (
                approach.standoff,
                if open < MOST_ROUTES { flood.route(&approach) } else { Vec::new() },
            )
        };
        let (through, routes): (Vec<f64>, Vec<Vec<Point>>) =
            (0..count.max(1)).into_par_iter().map(way_in).unzip();
        perimeter.set_gaps(closing, &through, routes);
        Ok(perimeter)
    }

    /// The least that would have to be added for the standoff that the plan is meant to keep. If none is
    /// required, that is the one which takes least for each of its metres.
    fn closing(&self, lines: &[BarrierLine], standoff: f64) -> Result<Enclosure, Error> {
        let distances =
            lines.iter().filter(|it| !it.is_on_link).map(|it| self.site().distance(&it.line));
        let nearest = distances.reduce(f64::min).filter(|&it| it < self.site().beyond);
        let aims = match self.checked_requirement()? {
            Some(required) => vec![required],
            None => {
                nearest.into_iter().flat_map(|it| AIMS.map(|share| (share * it).floor())).collect()
            }
        };
        if lines.is_empty() || aims.iter().any(|&aim| aim <= standoff) {
            return Ok(Enclosure::default());
        }
        let (site, mut watch) =
            (self.site().with_installed(lines), |_: &crate::Status<'_>| Continue(()));
        let mut effort = Effort::new(&SolveOptions::default(), &mut watch);
        let mut closings = Vec::new();
        for aim in aims {
            closings.extend(self.enclose(&site, aim, &mut effort)?);
        }
        let rate = |it: &Enclosure| it.length().to_f64() / it.standoff;
        Ok(closings.into_iter().min_by(|a, b| rate(a).total_cmp(&rate(b))).unwrap_or_default())
    }
}

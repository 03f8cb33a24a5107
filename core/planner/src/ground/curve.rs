//! What each length of barrier buys.

use super::perimeter::Perimeter;
use super::solve::{Effort, Enclosure, STEPS};
use super::{Ground, at_least};
use crate::analysis::curve::Over;
use crate::output::answer::Ending;
use crate::planner::{CurveOptions, SolveOptions, Status};
use rayon::prelude::*;
use standoff_ground::Flood;
use standoff_model::Decimal;
use standoff_model::error::{BadInput, Error};
use std::ops::ControlFlow::{self, Continue};

/// So many standoffs are tried at even steps, and then so many rounds of as many as `BATCH` where the
/// curve is least known.
const EVEN: u32 = 16;
const ROUNDS: usize = 12;
const BATCH: usize = 4;
/// Above a step, a metre of standoff takes so many times the barrier that it took below,
const DEARER: f64 = 2.5;
/// and the difference is at least this share of the step's length.
const LEAST_BEND: f64 = 0.04;

/// The shortest perimeter at many standoffs. It prints as `standoff curve` does.
#[derive(Clone)]
pub struct PerimeterCurve {
    pub(super) ground: Ground,
    pub(super) levels: Vec<PerimeterLevel>,
    enclosures: Vec<Enclosure>,
    pub(super) ending: Ending,
    pub(super) seconds: f64,
}

/// One plan of a curve.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[non_exhaustive]
pub struct PerimeterLevel {
    /// The metres of barrier.
    pub length: Decimal,
    /// What they give.
    pub standoff: Decimal,
    /// How many lines they are.
    pub barriers: usize,
    /// Whether the town offers a cheap line here, so that more standoff takes much more barrier.
    #[serde(rename = "jump")]
    pub is_step: bool,
    /// Whether it answers the requirement or the budget.
    #[serde(rename = "present")]
    pub is_present: bool,
}

/// A standoff that was tried, with the shortest lines for it and what they give.
type Trial = (f64, Option<(Enclosure, f64)>);

impl Ground {
    /// Traces the curve as far as `up_to` of the requirement or the budget, or else to the start distance.
    /// If `watch` breaks or the time runs out, it has fewer levels.
    pub fn curve(
        &self,
        options: &CurveOptions,
        mut watch: impl FnMut(&Status<'_>) -> ControlFlow<()>,
    ) -> Result<PerimeterCurve, Error> {
        if options.over != Over::Budget {
            return Err(BadInput::new(
                "on open ground the vehicle never tires, so there is no curve over power",
            )
            .hint("leave out --over")
            .into());
        }
        let solving = SolveOptions {
            seed: options.seed,
            time_limit: options.time_limit,
            ..SolveOptions::default()
        };
        let (mut effort, share) = (Effort::new(&solving, &mut watch), options.up_to.to_f64());
        let (farthest, longest) = (self.site().beyond, self.budget.map(|it| share * it.to_f64()));
        let (present, top) = match (self.checked_requirement()?, self.budget.zip(longest)) {
            (Some(required), _) => {
                (self.enclose(self.site(), required, &mut effort)?, share * required)
            }
            (None, Some((budget, longest))) => (
                Some(self.greatest(farthest, budget, &mut effort)?.0),
                self.greatest(farthest, at_least(longest), &mut effort)?.0.standoff,
            ),
            (None, None) => (None, farthest),
        };
        let (low, top) = (self.undefended(), top.min(farthest - 1.0));
        let mut trials = vec![(low, Some((Enclosure::default(), low)))];
        trials.extend(present.clone().map(|it| (it.standoff, Some(self.measured(it)))));

        let pool =
            rayon::ThreadPoolBuilder::new().num_threads(crate::limits::threads(options.threads));
        let pool = pool.build().map_err(anyhow::Error::from)?;
        let even = (1..=EVEN).map(|step| low + (top - low) * f64::from(step) / f64::from(EVEN));
        let mut even: Vec<_> = even.map(on_a_step).filter(|&it| it > low).collect();
        even.dedup();
        let mut batches = even.chunks(BATCH).map(Vec::from);
        for _ in 0..EVEN as usize / BATCH + ROUNDS {
            trials.sort_by(|a, b| a.0.total_cmp(&b.0));
            let batch = batches.next().unwrap_or_else(|| least_known(&trials));
            if batch.first().is_none_or(|&first| effort.check(first).is_break()) {
                break;
            }
            let tried = pool.install(|| {
                batch.par_iter().map(|&it| self.trial(it, &solving)).collect::<Vec<_>>()
            });
            trials.extend(tried.into_iter().collect::<Result<Vec<_>, _>>()?);
        }
        let (levels, enclosures) = levels(trials, present.map(|it| it.standoff));
        let (ending, seconds) = (effort.ending, effort.began.elapsed().as_secs_f64());
        Ok(PerimeterCurve { ground: self.clone(), levels, enclosures, ending, seconds })
    }

    fn measured(&self, enclosure: Enclosure) -> (Enclosure, f64) {
        let standoff = Flood::standoff(self.site(), &enclosure.lines);
        (enclosure, standoff)
    }

    fn trial(&self, standoff: f64, options: &SolveOptions) -> Result<Trial, Error> {
        let mut watch = |_: &Status<'_>| Continue(());
        let found = self.enclose(self.site(), standoff, &mut Effort::new(options, &mut watch))?;
        Ok((standoff, found.map(|it| self.measured(it))))
    }
}

fn on_a_step(standoff: f64) -> f64 {
    (standoff * STEPS + 1e-6).floor() / STEPS
}

/// The middles of the intervals between trials whose boxes on the chart are largest.
fn least_known(trials: &[Trial]) -> Vec<f64> {
    let mut boxes = Vec::new();
    for [(_, below), (high, above)] in trials.array_windows() {
        let Some((shorter, low)) = below else { continue };
        let (near, far) =
            (shorter.length().to_f64(), above.as_ref().map(|it| it.0.length().to_f64()));
        // Relative to the level, so that the first metres count as much as the last.
        let wide = far.map_or(1.0, |far| (far - near).max(0.0) / (far + 10.0));
        let halfway = on_a_step(low.midpoint(*high));
        if *low < halfway && halfway < *high {
            boxes.push((wide * (high - low), halfway));
        }
    }
    boxes.sort_by(|a, b| b.0.total_cmp(&a.0));
    boxes.into_iter().take(BATCH).map(|it| it.1).collect()
}

/// The plans that no other outdoes, and the one that was made for the `present` standoff.
fn levels(trials: Vec<Trial>, present: Option<f64>) -> (Vec<PerimeterLevel>, Vec<Enclosure>) {
    let mut plans: Vec<_> = trials.into_iter().filter_map(|it| it.1).collect();
    plans.sort_by(|a, b| a.0.length().cmp(&b.0.length()).then(b.1.total_cmp(&a.1)));
    let (mut best, mut present) = (f64::MIN, present);
    let mut level = |(enclosure, standoff): (Enclosure, f64)| {
        let is_present = present.take_if(|it| *it == enclosure.standoff).is_some();
        let is_better = standoff > best;
        best = best.max(standoff);
        let (length, barriers) = (enclosure.length(), enclosure.lines.len());
        let level = PerimeterLevel {
            length,
            standoff: at_least(standoff),
            barriers,
            is_step: false,
            is_present,
        };
        (is_better || is_present).then_some((level, enclosure))
    };
    let (mut levels, enclosures): (Vec<_>, Vec<_>) =
        plans.into_iter().filter_map(&mut level).unzip();
    let points: Vec<_> =
        levels.iter().map(|it| [it.standoff, it.length].map(Decimal::to_f64)).collect();
    let bends: Vec<_> = points.iter().map(|&point| bend(&points, point)).collect();
    for (index, level) in levels.iter_mut().enumerate() {
        let is_near =
            |other: &usize| (points[*other][0] - points[index][0]).abs() <= reach(points[index][0]);
        let sharpest =
            (0..points.len()).filter(is_near).max_by(|&a, &b| bends[a].total_cmp(&bends[b]));
        level.is_step = bends[index] > 0.0 && sharpest == Some(index);
    }
    (levels, enclosures)
}

/// How far to each side of a standoff the curve is looked at.
fn reach(standoff: f64) -> f64 {
    (0.08 * standoff).max(4.0)
}

/// How many more metres of barrier the standoff above a point takes than that below, or 0 if too few.
/// Each point is a standoff and its length.
fn bend(points: &[[f64; 2]], [standoff, length]: [f64; 2]) -> f64 {
    let length_at = |at: f64| {
        let [a, b] =
            points.array_windows().find(|[a, b]| a[0] <= at && at <= b[0] && a[0] < b[0])?;
        Some(a[1] + (at - a[0]) / (b[0] - a[0]) * (b[1] - a[1]))
    };
    let [below, above] = [-1.0, 1.0].map(|side| length_at(standoff + side * reach(standoff)));
    let Some((before, after)) =
        below.zip(above).map(|(below, above)| (length - below, above - length))
    else {
        return 0.0;
    };
    if after >= DEARER * before && after - before >= LEAST_BEND * length {
        after - before
    } else {
        0.0
    }
}

impl PerimeterCurve {
    /// By rising length. The first builds nothing.
    pub fn levels(&self) -> &[PerimeterLevel] {
        &self.levels
    }

    /// The plan of the level that has this place among the [levels](Self::levels), if one has.
    pub fn perimeter(&self, level: usize) -> Option<Perimeter> {
        let (required, mut watch) =
            (self.levels.get(level)?.standoff, |_: &Status<'_>| Continue(()));
        let ground = self.ground.asking(Some(required), None);
        let enclosure = Enclosure { standoff: required.to_f64(), ..self.enclosures[level].clone() };
        Some(ground.perimeter(enclosure, None, &Effort::new(&SolveOptions::default(), &mut watch)))
    }
}

//! What other budgets would buy, and what other attackers would do.

use super::status::Activity;
use super::{Planner, Solution, Status};
use crate::analysis::curve::with_power;
use crate::analysis::curve::{AnyCurve, Curve, CurveSpec, Known, Observer, Over, Share};
use crate::analysis::{Assessment, Scope};
use crate::limits::{Allowance, GRACE, TimeLimit};
use crate::output::curve::{AnyReport, CurveFile, Level, Series};
use crate::relay::{Channel, Work, relay};
use standoff_model::Problem;
use standoff_model::error::{BadInput, Error};
use std::fmt;
use std::ops::ControlFlow::{self, Break, Continue};
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::{Duration, Instant};

/// What to trace. Each field but `known` is the flag of `standoff curve` with the same name.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct CurveOptions {
    /// What varies.
    pub over: Over,
    /// The highest level, as a share of the present one.
    pub up_to: Share,
    /// For the whole curve; by default a minute.
    pub time_limit: Option<TimeLimit>,
    /// The same seed gives the same searches, on any number of threads.
    pub seed: u64,
    /// 0, the default, is every core.
    pub threads: usize,
    /// What a search of this very problem has shown already. It is trusted.
    pub known: Option<Known>,
}

impl Default for CurveOptions {
    fn default() -> Self {
        let (over, up_to) = (Over::Budget, Curve::DEFAULT_TOP);
        Self { over, up_to, time_limit: None, seed: 0, threads: 0, known: None }
    }
}

/// The best plan at each level of budget or of power. It prints as `standoff curve` does.
#[derive(Clone, Debug)]
pub struct Tradeoff {
    planner: Planner,
    traced: AnyCurve,
    seconds: f64,
    /// For the plans of a report.
    allowance: Allowance,
}

impl Planner {
    /// Traces a curve until it is proven, the time is up, or `watch` breaks. However it ends, every
    /// level that it gives has a plan and a true bound.
    pub fn curve(
        &self,
        options: &CurveOptions,
        mut watch: impl FnMut(&Status<'_>) -> ControlFlow<()>,
    ) -> Result<Tradeoff, Error> {
        self.problem.check_budgeted("a curve")?;
        let (began, is_over) = (Instant::now(), Arc::new(AtomicBool::new(false)));
        let (problem, options, told) =
            (Arc::clone(&self.problem), options.clone(), Arc::clone(&is_over));
        let work: Work<CurveEvent> = Box::new(move |channel| {
            let CurveOptions { over, up_to: top, seed, threads, .. } = options;
            let spec = CurveSpec { top, seed, threads, known: options.known.as_ref() };
            let traced =
                AnyCurve::new(&problem, over, &spec, &mut Reporter { channel, is_over: &told });
            channel.tell_now(CurveEvent::Ended(traced));
        });
        let limit = options.time_limit.unwrap_or(TimeLimit::DEFAULT).0;
        let (mut latest, mut counts, mut stopped) = (None, (0, 0), None);
        relay(self.problem().is_small(), vec![work], &mut |report| {
            let changed = match report {
                Some(CurveEvent::Ended(traced)) => {
                    latest = Some(traced);
                    return Break(());
                }
                Some(CurveEvent::Changed(traced)) => latest.insert(Ok(traced)).as_ref().ok(),
                Some(CurveEvent::Step) | None => None,
            };
            counts = changed.map_or(counts, AnyCurve::counts);
            let status =
                self.status(self.setup + began.elapsed(), Activity::Tracing { counts, changed });
            let now = status.elapsed;
            if watch(&status).is_break() || now >= limit {
                stopped.get_or_insert(now);
                is_over.store(true, Relaxed);
            }
            // The searches get a moment to hand in what they have found.
            let is_late = stopped.is_some_and(|stopped| now >= stopped + GRACE);
            if is_late && latest.is_some() { Break(()) } else { Continue(()) }
        });
        let traced = latest.expect("the work is left only once it has reported")?;
        let now = self.setup + began.elapsed();
        let curve =
            Tradeoff::new(self, traced, now, Allowance::until(stopped.unwrap_or(limit), now));
        if self.problem.description().scenario.storm.is_some() {
            // Each level's damage must stand up to the mass balance too.
            for level in curve.series().levels {
                self.problem.gauges(self.problem.plan_of(level.facilities).as_plan());
            }
        }
        Ok(curve)
    }
}

impl Tradeoff {
    pub(super) fn new(
        planner: &Planner,
        traced: AnyCurve,
        elapsed: Duration,
        allowance: Allowance,
    ) -> Self {
        Self { planner: planner.clone(), traced, seconds: elapsed.as_secs_f64(), allowance }
    }

    /// What the curve is of.
    pub fn planner(&self) -> &Planner {
        &self.planner
    }

    /// The levels, and what they show.
    pub fn series(&self) -> Series {
        self.report().series()
    }

    /// What tracing took.
    pub fn seconds(&self) -> f64 {
        self.seconds
    }

    /// The plan of one of the [series](Self::series)' levels, against that level's attacker.
    pub fn solution(&self, level: &Level) -> Result<Solution, Error> {
        let planner = Planner { problem: self.problem_at(level)?, ..self.planner.clone() };
        Ok(planner.evaluate_sites(level.facilities.iter().copied()).settled())
    }

    /// What `--json` prints.
    pub fn to_json(&self) -> Result<String, Error> {
        Ok(self.report().to_json().map_err(anyhow::Error::from)?)
    }

    /// Writes the curve in the format that the extension names, wholly or not at all.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        self.save_watched(path, |_| Continue(()))
    }

    /// The same with a watcher. A report in HTML [appraises](Solution::appraise) the plan at each
    /// level, and leaves out the levels for which there is no time.
    pub fn save_watched(
        &self,
        path: impl AsRef<Path>,
        mut watch: impl FnMut(&Status<'_>) -> ControlFlow<()>,
    ) -> Result<(), Error> {
        let path = path.as_ref();
        let file = CurveFile::new(path.into())
            .map_err(|why| BadInput::new(why).in_file(path.display()))?;
        crate::file::check(path, &self.planner.inputs())?;
        Ok(self.allowance.spend(|deadline| {
            file.write_with(&self.report(), &self.planner.provenance, &mut |level, show| {
                let mut check = |weighed| {
                    let activity = Activity::Appraising { weighed, of: level.facilities.len() };
                    deadline.check(watch(&self.planner.status(deadline.elapsed(), activity)))
                };
                if level.is_present || check(0).is_continue() {
                    let problem = self.problem_at(level)?;
                    let assessment = Assessment::new(&problem, level.facilities.iter().copied());
                    assessment.appraise(
                        &problem,
                        Scope { worth: true, help: false, outlay: false },
                        &mut check,
                    );
                    show(&assessment);
                }
                Ok(())
            })
        })?)
    }

    fn problem_at(&self, level: &Level) -> Result<Arc<Problem>, BadInput> {
        match level.power.filter(|_| !level.is_present) {
            Some(power) => with_power(self.planner.problem(), power).map(Arc::new),
            None => Ok(Arc::clone(&self.planner.problem)),
        }
    }

    fn report(&self) -> AnyReport<'_> {
        AnyReport::new(self.planner.problem(), &self.traced, self.seconds)
    }
}

impl fmt::Display for Tradeoff {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.report().fmt(f)
    }
}

enum CurveEvent {
    Step,
    Changed(AnyCurve),
    Ended(Result<AnyCurve, Error>),
}

struct Reporter<'r, 'l> {
    channel: &'r mut Channel<'l, CurveEvent>,
    is_over: &'r AtomicBool,
}

impl Observer for Reporter<'_, '_> {
    /// Reporting every step lets a watcher that waits hold the work up.
    fn should_stop(&mut self) -> bool {
        !self.channel.tell(CurveEvent::Step) || self.is_over.load(Relaxed)
    }

    fn show(&mut self, traced: AnyCurve) {
        self.channel.tell(CurveEvent::Changed(traced));
    }

    fn is_waiting(&mut self) -> bool {
        !self.is_over.load(Relaxed) || self.channel.is_wanted()
    }
}

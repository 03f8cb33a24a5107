//! What other budgets would buy, and what other attackers would do.

use super::status::Stage;
use super::{Planner, Solution, Status};
use crate::analysis::curve::with_power;
use crate::analysis::curve::{Course, Curve, Known, Observer, Over, Share, Traced};
use crate::error::{BadInput, Error};
use crate::limits::TimeLimit;
use crate::output::curve::{AnyReport, CurveFile, Level, Series};
use std::fmt;
use std::ops::ControlFlow;
use std::path::Path;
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
    traced: Traced,
    seconds: f64,
}

impl Planner {
    /// Traces a curve until it is proven, the time is up, or `watch` breaks. However it ends, every
    /// level has a plan and a true bound.
    pub fn curve(
        &self,
        options: &CurveOptions,
        watch: impl FnMut(&Status<'_>) -> ControlFlow<()>,
    ) -> Result<Tradeoff, Error> {
        let limit = options.time_limit.unwrap_or(TimeLimit::DEFAULT);
        let (began, counts) = (Instant::now(), (0, 0));
        let mut clock = Clock { planner: self, began, limit, watch, counts, is_over: false };
        let course = Course {
            top: options.up_to,
            seed: options.seed,
            threads: options.threads,
            known: options.known.as_ref(),
        };
        let traced = Traced::new(self.problem(), options.over, &course, &mut clock)?;
        Ok(Tradeoff::new(self, traced, clock.elapsed()))
    }
}

impl Tradeoff {
    pub(super) fn new(planner: &Planner, traced: Traced, elapsed: Duration) -> Self {
        Self { planner: planner.clone(), traced, seconds: elapsed.as_secs_f64() }
    }

    /// What the curve is of.
    pub fn planner(&self) -> &Planner {
        &self.planner
    }

    /// The levels, and what they show.
    pub fn series(&self) -> Series {
        self.report().series()
    }

    /// The plan of one of the [series](Self::series)' levels, against that level's attacker.
    pub fn solution(&self, level: &Level) -> Result<Solution, Error> {
        let mut planner = self.planner.clone();
        if let Some(power) = level.power {
            planner.problem = with_power(self.planner.problem(), power)?.into();
        }
        Ok(planner.evaluate_sites(level.facilities.iter().copied()))
    }

    /// What `--json` prints.
    pub fn to_json(&self) -> Result<String, Error> {
        Ok(self.report().to_json().map_err(anyhow::Error::from)?)
    }

    /// Writes the curve in the format that the extension names, wholly or not at all.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        let path = path.as_ref();
        let file = CurveFile::new(path.into())
            .map_err(|why| BadInput::new(why).in_file(path.display()))?;
        crate::output::file::check(path, &self.planner.inputs())?;
        Ok(file.write_with(&self.report(), &self.planner.provenance)?)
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

struct Clock<'p, W> {
    planner: &'p Planner,
    began: Instant,
    limit: TimeLimit,
    watch: W,
    counts: (usize, usize),
    is_over: bool,
}

impl<W: FnMut(&Status<'_>) -> ControlFlow<()>> Clock<'_, W> {
    fn elapsed(&self) -> Duration {
        self.planner.setup + self.began.elapsed()
    }

    fn tell(&mut self, changed: Option<&Traced>) {
        let stage = Stage::Tracing { counts: self.counts, changed };
        let status = self.planner.status(self.elapsed(), stage);
        self.is_over |= (self.watch)(&status).is_break() || status.elapsed >= self.limit.0;
    }
}

impl<W: FnMut(&Status<'_>) -> ControlFlow<()>> Observer for Clock<'_, W> {
    fn should_stop(&mut self) -> bool {
        self.tell(None);
        self.is_over
    }

    fn show(&mut self, traced: Traced) {
        self.counts = traced.counts();
        self.tell(Some(&traced));
    }
}

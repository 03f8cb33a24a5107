//! Carrying out a design's runs on every core.

use super::design::{Design, Run};
use crate::commands::interrupt::Interrupt;
use crate::commands::limits::Memory;
use crate::model::Problem;
use crate::output;
use indicatif::{HumanDuration, ProgressBar, ProgressDrawTarget, ProgressFinish, ProgressStyle};
use rayon::iter::{ParallelBridge, ParallelIterator};
use rustix::time::{ClockId, clock_gettime};
use standoff_core::search::Search;
use standoff_core::{Evaluator, Solver};
use std::sync::Mutex;
use std::time::Duration;

/// The time between lines of progress where standard error is not a terminal.
const LOG: Duration = Duration::from_secs(10);

pub(super) struct Runner<'r> {
    pub design: &'r Design,
    pub problems: &'r [Problem],
    pub interrupt: &'r Interrupt,
}

impl Runner<'_> {
    /// Hands each run to `keep` as it ends. After an interrupt, the rest are dropped.
    pub fn run_all(
        &self,
        tasks: &[usize],
        threads: usize,
        keep: impl FnMut(Run) -> anyhow::Result<()> + Send,
    ) -> anyhow::Result<()> {
        let keep = Mutex::new(keep);
        // The bridge hands tasks out in order, which keeps the estimate of the time left fair.
        rayon::ThreadPoolBuilder::new().num_threads(threads).build()?.install(|| {
            tasks.iter().take_while(|_| !self.interrupt.requested()).par_bridge().try_for_each(
                |&task| {
                    self.run(task)?
                        .map_or(Ok(()), |run| keep.lock().expect("a panic ends the study")(run))
                },
            )
        })
    }

    fn run(&self, index: usize) -> anyhow::Result<Option<Run>> {
        let task = self.design.task(index);
        let (problem, settings) = (&self.problems[task.instance], task.entrant.settings()?);
        let (instance, began) = (problem.instance(), cpu_time());
        let mut memory = Memory { words: settings.recommended_words(instance) }.allocate()?;
        let mut search =
            Search::new(instance, &settings, &super::units(problem), task.seed, &mut memory)?;
        let mut history: Vec<(u64, u64)> = Vec::new();
        let progress = loop {
            let progress = search.progress();
            if history.last().is_none_or(|&(_, best)| progress.standoff.0 > best) {
                history.push((progress.steps, progress.standoff.0));
            }
            if progress.finished || Some(progress.steps) == task.entrant.step_limit {
                break progress;
            }
            if self.interrupt.requested() {
                return Ok(None);
            }
            search.step();
        };
        let microseconds = cpu_time().saturating_sub(began).as_micros() as u64;
        let mut memory = vec![0; Evaluator::words(instance.shape())];
        Ok(Some(Run {
            task: index,
            standoff: progress.standoff.0,
            upper_bound: progress.upper_bound.0,
            recharged: Evaluator::new(instance, &mut memory)?.evaluate(search.plan()).recharged,
            steps: progress.steps,
            microseconds,
            digest: progress.digest.to_string(),
            history,
        }))
    }
}

/// This thread's own, so that a run's time does not depend on how many others share the cores.
fn cpu_time() -> Duration {
    clock_gettime(ClockId::ThreadCPUTime).try_into().unwrap_or_default()
}

/// A bar with the time left on a terminal, and elsewhere a line now and then.
pub(super) struct Meter {
    bar: ProgressBar,
    log_due: Duration,
}

impl Meter {
    pub fn new(runs: usize, quiet: bool) -> Self {
        let target =
            if quiet { ProgressDrawTarget::hidden() } else { ProgressDrawTarget::stderr() };
        let style = ProgressStyle::with_template("{pos} of {len} runs [{wide_bar}] ETA {eta}");
        let bar = ProgressBar::with_draw_target(Some(runs as u64), target)
            .with_style(style.expect("the template is valid").progress_chars("=> "))
            .with_finish(ProgressFinish::AndClear);
        bar.tick();
        Self { log_due: if bar.is_hidden() && !quiet { LOG } else { Duration::MAX }, bar }
    }

    pub fn count_one(&mut self) {
        let bar = &self.bar;
        bar.inc(1);
        if bar.elapsed() >= self.log_due {
            let (done, runs) = (bar.position(), bar.length().unwrap_or(0));
            output::message(
                "progress",
                &format!("{done} of {runs} runs, ETA {}", HumanDuration(bar.eta())),
            );
            self.log_due = bar.elapsed() + LOG;
        }
    }
}

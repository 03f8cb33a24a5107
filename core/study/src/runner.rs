//! Carrying out a design's runs on every core.

use super::design::{Damage, Design, Run};
use cpu_time::ThreadTime;
use rayon::iter::{ParallelBridge, ParallelIterator};
use standoff_planner::step::{Session, Solver};
use standoff_planner::{Assessment, Problem};
use std::sync::Mutex;

/// What carries out a design's runs.
pub struct Runner<'r> {
    /// What is to be run.
    pub design: &'r Design,
    /// One for each of its instances.
    pub problems: &'r [Problem],
    /// Whether the user has asked to stop.
    pub is_interrupted: &'r (dyn Fn() -> bool + Sync),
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
            tasks.iter().take_while(|_| !(self.is_interrupted)()).par_bridge().try_for_each(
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
        // The thread's own clock, so that a run's time does not depend on how many share the cores.
        // On Windows it ticks only about 64 times a second.
        let began = ThreadTime::now();
        let mut search = Session::new(problem, &settings, task.seed, None)?;
        let is_damage = self.design.instances[task.instance].is_damage();
        let mut history: Vec<(u64, u64)> = Vec::new();
        let progress = loop {
            let progress = search.progress();
            let score = if is_damage { progress.damage } else { progress.standoff.0 };
            if history.last().is_none_or(|&(_, best)| score != best) {
                history.push((progress.steps, score));
            }
            if progress.finished || Some(progress.steps) == task.entrant.step_limit {
                break progress;
            }
            if (self.is_interrupted)() {
                return Ok(None);
            }
            search.step();
        };
        let microseconds = began.elapsed().as_micros() as u64;
        Ok(Some(Run {
            task: index,
            standoff: progress.standoff.0,
            upper_bound: progress.upper_bound.0,
            damage: is_damage
                .then_some(Damage { value: progress.damage, lower_bound: progress.lower_bound }),
            recharged: Assessment::new(problem, search.plan().iter()).outcome.recharged,
            steps: progress.steps,
            microseconds,
            digest: progress.digest.to_string(),
            history,
        }))
    }
}

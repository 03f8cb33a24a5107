//! Preparing the answer while a long search goes on, so that little is left to do when it is stopped.

use super::{Planner, Solution};
use standoff_core::{Plan, PlanBuf, Word};
use std::thread::{self, JoinHandle};
use std::time::Instant;

/// Below this [size](standoff_model::Problem::evaluation_size), a plan is played in a blink.
const WORTH_PLAYING_AHEAD: usize = 2_000_000;
/// Playing ahead takes no more than one part in so many of a core.
const PARTS: u32 = 5;

#[derive(Default)]
pub(super) struct Prefetch {
    has_begun: bool,
    played: Option<Played>,
}

struct Played {
    plan: PlanBuf<Vec<Word>>,
    /// It gives the solution, and when the next may be begun.
    thread: Option<JoinHandle<(Solution, Instant)>>,
    result: Option<(Solution, Instant)>,
}

impl Played {
    fn join(&mut self) {
        self.result =
            self.thread.take().and_then(|thread| thread.join().ok()).or(self.result.take());
    }
}

impl Prefetch {
    /// Is told of the best plan so far, as often as is convenient.
    pub fn follow(&mut self, planner: &Planner, plan: &PlanBuf<Vec<Word>>) {
        if !std::mem::replace(&mut self.has_begun, true) {
            let shared = planner.clone();
            if thread::Builder::new().spawn(move || shared.problem().work_out_extremes()).is_err() {
                planner.problem().work_out_extremes();
            }
        }
        if planner.problem().evaluation_size() >= WORTH_PLAYING_AHEAD && self.is_due(plan.as_plan())
        {
            let (planner, sites) = (planner.clone(), plan.clone());
            let thread = thread::Builder::new().spawn(move || {
                let began = Instant::now();
                (planner.evaluate_sites(sites.as_plan().iter()), began + PARTS * began.elapsed())
            });
            self.played = Some(Played { plan: plan.clone(), thread: thread.ok(), result: None });
        }
    }

    fn is_due(&mut self, plan: Plan<'_>) -> bool {
        let Some(played) = &mut self.played else { return true };
        if played.thread.as_ref().is_some_and(JoinHandle::is_finished) {
            played.join();
        }
        played.result.as_ref().is_some_and(|&(_, due)| Instant::now() >= due)
            && played.plan.as_plan() != plan
    }

    pub fn solution(self, planner: &Planner, plan: Plan<'_>) -> Solution {
        let played = self.played.filter(|played| played.plan.as_plan() == plan);
        let result = played.and_then(|mut played| {
            played.join();
            played.result
        });
        result.map_or_else(|| planner.evaluate_sites(plan.iter()), |(solution, _)| solution)
    }
}

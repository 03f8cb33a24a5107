//! All six algorithms on one problem.
//!
//! Their steps are not alike, so they race by time. They share one thread, on which the next step
//! always goes to the one that has had the least, until each comes to its own end. The clock is the
//! thread's, so that whatever else the machine does counts against none of them.

use super::job::REPORT_INTERVAL;
use super::{BackgroundJob, SearchSpec};
use crate::dashboard::terminal::Event;
use cpu_time::ThreadTime;
use standoff_planner::step::{Progress, Session, Settings, Solver};
use standoff_planner::{Algorithm, Problem, Score};
use std::sync::Arc;
use std::sync::mpsc::Sender;
use std::time::{Duration, Instant};

#[derive(Clone)]
pub struct Entrant {
    pub settings: Settings,
    pub progress: Progress,
    pub time: Duration,
    /// Of its best plan, with its bound.
    pub score: Score,
    /// Each score that it has had, with the time at which it was found.
    pub history: Vec<(Duration, Score)>,
}

impl Entrant {
    /// The time that it took to find its best plan.
    pub fn found_after(&self) -> Duration {
        self.history.last().map_or(Duration::ZERO, |found| found.0)
    }

    fn note(&mut self, problem: &Problem, progress: Progress, spent: Duration) {
        let score = problem.score_so_far(&progress);
        self.time += spent;
        if score != self.score {
            self.history.push((self.time, score));
        }
        (self.progress, self.score) = (progress, score);
    }
}

/// Starts a race. The algorithm of `spec` keeps its parameters, and all take its seed.
pub fn start(
    problem: Arc<Problem>,
    spec: SearchSpec,
    events: &Sender<Event>,
) -> BackgroundJob<Vec<Entrant>> {
    BackgroundJob::spawn(events, move |reporter| {
        let (mut searches, mut entrants) = (Vec::new(), Vec::new());
        for &algorithm in Algorithm::ALL {
            let is_chosen = algorithm == spec.settings.algorithm();
            let settings = if is_chosen { spec.settings } else { Settings::new(algorithm) };
            let began = ThreadTime::now();
            let search = Session::new(&problem, &settings, spec.seed, None)?;
            let (progress, time) = (search.progress(), began.elapsed());
            let score = problem.score_so_far(&progress);
            entrants.push(Entrant {
                settings,
                progress,
                time,
                score,
                history: vec![(time, score)],
            });
            searches.push(search);
        }
        let mut report_due = Instant::now();
        while reporter.proceed() {
            if Instant::now() >= report_due {
                reporter.send(entrants.clone());
                report_due = Instant::now() + REPORT_INTERVAL;
            }
            let racing =
                entrants.iter_mut().zip(&mut searches).filter(|(e, _)| !e.progress.finished);
            let Some((entrant, search)) = racing.min_by_key(|(entrant, _)| entrant.time) else {
                break;
            };
            let began = ThreadTime::now();
            search.step();
            entrant.note(&problem, search.progress(), began.elapsed());
        }
        reporter.send(entrants);
        Ok(())
    })
}

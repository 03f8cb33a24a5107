//! All six algorithms on one problem.
//!
//! Their steps are not alike, so they race by time. They share one thread, on which the next step
//! always goes to the one that has had the least, until each comes to its own end. The clock is the
//! thread's, so that whatever else the machine does counts against none of them.

use super::{Job, REPORT, Recipe, Score};
use crate::dashboard::terminal::Event;
use cpu_time::ThreadTime;
use standoff_core::search::{Algorithm, Settings};
use standoff_core::{Progress, Solver};
use standoff_planner::model::Problem;
use standoff_planner::search::Session;
use std::sync::Arc;
use std::sync::mpsc::Sender;
use std::time::{Duration, Instant};

#[derive(Clone)]
pub struct Entrant {
    pub settings: Settings,
    pub progress: Progress,
    pub time: Duration,
    /// Each standoff or damage that it has had, with the time at which it was found.
    pub history: Vec<(Duration, u64)>,
}

impl Entrant {
    fn note(&mut self, progress: Progress, score: Score<'_>, spent: Duration) {
        self.time += spent;
        self.progress = progress;
        if self.history.last().is_none_or(|last| last.1 != score.best(&progress)) {
            self.history.push((self.time, score.best(&progress)));
        }
    }
}

/// Starts a race. The algorithm of `recipe` keeps its parameters, and all take its seed.
pub fn start(problem: Arc<Problem>, recipe: Recipe, events: &Sender<Event>) -> Job<Vec<Entrant>> {
    Job::spawn(events, move |outbox| {
        let (score, mut searches, mut entrants) = (Score::of(&problem), Vec::new(), Vec::new());
        for &algorithm in Algorithm::ALL {
            let is_chosen = algorithm == recipe.settings.algorithm();
            let settings = if is_chosen { recipe.settings } else { Settings::new(algorithm) };
            let began = ThreadTime::now();
            let search = Session::new(&problem, &settings, recipe.seed, None)?;
            let (progress, time) = (search.progress(), began.elapsed());
            let history = vec![(time, score.best(&progress))];
            entrants.push(Entrant { settings, progress, time, history });
            searches.push(search);
        }
        let mut report_due = Instant::now();
        while outbox.proceed() {
            if Instant::now() >= report_due {
                outbox.send(entrants.clone());
                report_due = Instant::now() + REPORT;
            }
            let racing =
                entrants.iter_mut().zip(&mut searches).filter(|(e, _)| !e.progress.finished);
            let Some((entrant, search)) = racing.min_by_key(|(entrant, _)| entrant.time) else {
                break;
            };
            let began = ThreadTime::now();
            search.step();
            entrant.note(search.progress(), score, began.elapsed());
        }
        outbox.send(entrants);
        Ok(())
    })
}

//! Evaluations that keys ask for. In a large network they are kept off the drawing thread.

use super::{BackgroundJob, Evaluation};
use crate::dashboard::terminal::Event;
use standoff_planner::{Assessment, NodeId, Planner, Problem, Score};
use std::sync::mpsc::Sender;
use std::sync::{Arc, Mutex, PoisonError};

/// Answers one question at a time, and passes over those that a later key has made idle.
pub struct PlanEvaluator {
    turn: Arc<Mutex<()>>,
    events: Sender<Event>,
}

impl PlanEvaluator {
    pub fn new(events: &Sender<Event>) -> Self {
        Self { turn: Arc::default(), events: events.clone() }
    }

    fn ask<T: Send + 'static>(
        &self,
        planner: &Planner,
        work: impl FnOnce(&Problem) -> T + Send + 'static,
    ) -> BackgroundJob<T> {
        let (planner, turn) = (planner.clone(), Arc::clone(&self.turn));
        if planner.problem().is_small() {
            return BackgroundJob::done(work(planner.problem()));
        }
        BackgroundJob::spawn(&self.events, move |reporter| {
            let _turn = turn.lock().unwrap_or_else(PoisonError::into_inner);
            if reporter.proceed() {
                reporter.send(work(planner.problem()));
            }
            Ok(())
        })
    }

    pub fn score(&self, planner: &Planner, facilities: Vec<NodeId>) -> BackgroundJob<Score> {
        self.ask(planner, |problem| problem.score(&Assessment::new(problem, facilities).outcome))
    }

    /// `meanwhile` is shown until the evaluation is there.
    pub fn trial(
        &self,
        planner: &Planner,
        mut facilities: Vec<NodeId>,
        meanwhile: Arc<Evaluation>,
    ) -> Trial {
        facilities.sort_unstable();
        let sites = facilities.clone();
        let quick = self.ask(planner, |problem| Arc::new(Evaluation::quick(problem, sites)));
        let mut trial =
            Trial { planner: planner.clone(), facilities, meanwhile, quick, thorough: None };
        self.follow_up(&mut trial);
        trial
    }

    pub fn refresh(&self, trial: &mut Trial) -> anyhow::Result<()> {
        trial.quick.refresh()?;
        self.follow_up(trial);
        trial.thorough.as_mut().map_or(Ok(()), BackgroundJob::refresh)
    }

    fn follow_up(&self, trial: &mut Trial) {
        let Some(quick) = trial.quick.latest().filter(|_| trial.thorough.is_none()) else { return };
        if quick.margin.is_none() || !quick.is_weighed() {
            let (planner, facilities) = (trial.planner.clone(), trial.facilities.clone());
            trial.thorough = Some(BackgroundJob::spawn(&self.events, move |reporter| {
                reporter.send(Arc::new(Evaluation::thorough(planner.problem(), facilities, None)));
                Ok(())
            }));
        }
    }
}

/// A plan of the user's. The attacker's reply comes first, and its dearer figures follow.
pub struct Trial {
    /// Of the network whose nodes the facilities are.
    pub planner: Planner,
    /// In rising order.
    pub facilities: Vec<NodeId>,
    meanwhile: Arc<Evaluation>,
    quick: BackgroundJob<Arc<Evaluation>>,
    thorough: Option<BackgroundJob<Arc<Evaluation>>>,
}

impl Trial {
    /// Absent until the attacker has been played.
    pub fn evaluation(&self) -> Option<&Arc<Evaluation>> {
        self.thorough.as_ref().and_then(BackgroundJob::latest).or(self.quick.latest())
    }

    /// What the map and the panels show.
    pub fn shown(&self) -> &Arc<Evaluation> {
        self.evaluation().unwrap_or(&self.meanwhile)
    }

    pub fn is_at_rest(&self) -> bool {
        self.quick.has_ended() && self.thorough.as_ref().is_none_or(BackgroundJob::has_ended)
    }
}

//! The work on one complete problem. A change to the scenario ends it, and begins another.

use crate::dashboard::terminal::Event;
use crate::dashboard::view::View;
use crate::dashboard::work::curve::CurveSoFar;
use crate::dashboard::work::player::{Motion, Player};
use crate::dashboard::work::race::{self, Entrant};
use crate::dashboard::work::{BackgroundJob, Evaluation, PlanEvaluator, SearchSpec, Speed, Trial};
use standoff_planner::step::Digest;
use standoff_planner::words::grouped;
use standoff_planner::{NodeId, Over, Planner, Problem, Score, Solution};
use std::sync::Arc;
use std::sync::mpsc::Sender;

pub struct Session {
    pub problem: Arc<Problem>,
    /// Of the same problem.
    pub(super) planner: Planner,
    pub player: Player,
    /// The user's own plan, which is shown in place of the solver's.
    pub trial: Option<Trial>,
    pub(super) evaluator: PlanEvaluator,
    pub race: Option<BackgroundJob<Vec<Entrant>>>,
    pub curve: Option<BackgroundJob<CurveSoFar>>,
    pub over: Over,
    /// The curve over the other quantity, if that has been begun.
    pub(super) other_curve: Option<BackgroundJob<CurveSoFar>>,
    /// Whether the user has paused the race or the curve, whichever is in view.
    pub held: bool,
    /// How far the list of facilities is scrolled.
    pub(super) first_listed: usize,
    /// The chosen row of the race.
    pub entrant: usize,
    /// The chosen level of the curve, unless it is the present one.
    pub level: Option<f64>,
    /// The last step of the record that is being replayed, and the digest that it must have.
    pub(super) expected: Option<(u64, Digest)>,
    /// What is shown until the search has begun.
    undefended: Arc<Evaluation>,
    pub(super) spec: SearchSpec,
    pub(super) events: Sender<Event>,
}

impl Session {
    /// The search waits at step 0.
    pub fn new(
        problem: Arc<Problem>,
        planner: Planner,
        spec: SearchSpec,
        speed: Speed,
        events: &Sender<Event>,
    ) -> Self {
        Self {
            player: Player::new(Arc::clone(&problem), spec, speed, events),
            trial: None,
            evaluator: PlanEvaluator::new(&problem, events),
            race: None,
            curve: None,
            held: false,
            first_listed: 0,
            entrant: 0,
            level: None,
            over: Over::Budget,
            other_curve: None,
            expected: None,
            undefended: Arc::new(Evaluation::undefended(&problem)),
            spec,
            events: events.clone(),
            problem,
            planner,
        }
    }

    /// Begins another search of the same problem.
    pub fn search_by(&mut self, spec: SearchSpec, speed: Speed) {
        self.player = Player::new(Arc::clone(&self.problem), spec, speed, &self.events);
        self.player.run();
        (self.spec, self.trial, self.expected) = (spec, None, None);
    }

    pub fn evaluation(&self) -> &Arc<Evaluation> {
        self.trial
            .as_ref()
            .map(Trial::shown)
            .or(self.player.evaluation())
            .unwrap_or(&self.undefended)
    }

    /// Of the plan on the map.
    pub fn score(&self) -> Score {
        self.evaluation().score
    }

    /// Of the solver's plan at the step in view, with its bound.
    pub fn best_so_far(&self) -> Option<Score> {
        Some(self.problem.score_so_far(&self.player.snapshot()?.progress))
    }

    /// The plan that is on the map, or is about to be.
    pub(super) fn facilities(&self) -> &[NodeId] {
        self.trial.as_ref().map_or(&self.evaluation().facilities, |trial| &trial.facilities)
    }

    /// Works out the whole answer for the plan on the map, on whichever thread it is called.
    pub(super) fn solution(&self) -> impl FnOnce() -> Solution + Send + use<> {
        let snapshot = self.player.snapshot().filter(|_| self.trial.is_none());
        let search = snapshot.map(|snapshot| snapshot.summary(&self.spec));
        let (planner, facilities) = (self.planner.clone(), self.facilities().to_vec());
        move || search.into_iter().fold(planner.evaluate_sites(facilities), Solution::with_search)
    }

    pub fn try_plan(&mut self, facilities: Vec<NodeId>) {
        self.trial = Some(self.evaluator.trial(facilities, Arc::clone(self.evaluation())));
    }

    pub fn entrants(&self) -> &[Entrant] {
        self.race.as_ref().and_then(BackgroundJob::latest).map_or(&[], Vec::as_slice)
    }

    /// Starts the race or the curve when it comes into view. Out of view, it waits.
    pub(super) fn attend_to(&mut self, view: View) {
        if view == View::Race && self.race.is_none() {
            self.race = Some(race::start(Arc::clone(&self.problem), self.spec, &self.events));
        }
        if view == View::Curve && self.curve.is_none() {
            self.start_curve();
        }
        self.race.iter().for_each(|race| race.hold(self.held || view != View::Race));
        self.curve.iter().for_each(|curve| curve.hold(self.held || view != View::Curve));
    }

    /// Whether the race or the curve has come to its end, if `view` shows one.
    pub fn has_ended(&self, view: View) -> Option<bool> {
        match view {
            View::Race => self.race.as_ref().map(BackgroundJob::has_ended),
            View::Curve => self.curve.as_ref().map(BackgroundJob::has_ended),
            View::Map | View::Search => None,
        }
    }

    pub(super) fn is_at_rest(&self, view: View) -> bool {
        self.player.is_at_rest()
            && self.trial.as_ref().is_none_or(Trial::is_at_rest)
            && (self.held || self.has_ended(view) != Some(false))
    }

    /// Fetches what the jobs have reported, and returns anything that the user should be told.
    pub(super) fn refresh(&mut self) -> anyhow::Result<Option<String>> {
        let race = self.race.as_mut().map_or(Ok(()), BackgroundJob::refresh);
        let curve = self.curve.as_mut().map_or(Ok(()), BackgroundJob::refresh);
        let trial = self.trial.as_mut().map_or(Ok(()), |trial| self.evaluator.refresh(trial));
        self.player.refresh().and(race).and(curve).and(trial)?;

        let Some(progress) = self.player.snapshot().map(|snapshot| snapshot.progress) else {
            return Ok(None);
        };
        let is_over = self.player.motion() == Motion::Finished;
        let is_due = |&mut (steps, _): &mut (u64, Digest)| {
            progress.steps == steps || is_over && progress.steps < steps
        };
        let Some((steps, digest)) = self.expected.take_if(is_due) else { return Ok(None) };
        anyhow::ensure!(
            (progress.steps, progress.digest) == (steps, digest),
            "this search differs from the record; `standoff replay` finds where"
        );
        Ok(Some(format!("Replayed to step {}: the search matches the record.", grouped(steps))))
    }
}

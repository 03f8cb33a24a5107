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
    pub searched: Arc<Problem>,
    /// Of the same problem.
    pub(super) planner: Planner,
    /// Of the problem that is drawn. It is another once barriers have been moved in.
    pub(super) shown: Planner,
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
            player: Player::new(planner.clone(), spec, speed, events),
            trial: None,
            evaluator: PlanEvaluator::new(events),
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
            searched: problem,
            shown: planner.clone(),
            planner,
        }
    }

    /// Begins another search of the same problem.
    pub fn search_by(&mut self, spec: SearchSpec, speed: Speed) {
        self.player = Player::new(self.planner.clone(), spec, speed, &self.events);
        self.player.run();
        (self.spec, self.trial, self.expected) = (spec, None, None);
    }

    /// The problem that is drawn.
    pub fn problem(&self) -> &Problem {
        self.shown.problem()
    }

    fn shows(&self, planner: &Planner) -> bool {
        std::ptr::eq(self.problem(), planner.problem())
    }

    /// Turns to the problem of the plan that `view` shows. Returns whether that is another.
    pub(super) fn turn_to(&mut self, view: View) -> bool {
        let own = self.trial.as_ref().map(|trial| &trial.planner);
        let planned = own.or(self.player.settled().map(|settled| &settled.planner));
        let wanted = planned.filter(|_| view == View::Map).unwrap_or(&self.planner).clone();
        let is_another = !self.shows(&wanted);
        if is_another {
            (self.undefended, self.shown) =
                (Arc::new(Evaluation::undefended(wanted.problem())), wanted);
        }
        is_another
    }

    /// Of the solver's plan, on the problem that is drawn.
    pub fn found(&self) -> Option<&Arc<Evaluation>> {
        match self.player.settled() {
            _ if self.shows(&self.planner) => self.player.evaluation(),
            settled => settled.filter(|it| self.shows(&it.planner)).map(|it| &it.evaluation),
        }
    }

    pub fn evaluation(&self) -> &Arc<Evaluation> {
        let own = self.trial.as_ref().filter(|trial| self.shows(&trial.planner));
        own.map(Trial::shown).or(self.found()).unwrap_or(&self.undefended)
    }

    /// Of the plan on the map.
    pub fn score(&self) -> Score {
        self.evaluation().score
    }

    /// Of the solver's plan at the step in view, with its bound.
    pub fn best_so_far(&self) -> Option<Score> {
        Some(self.searched.score_so_far(&self.player.snapshot()?.progress))
    }

    /// The plan that is on the map, or is about to be.
    pub(super) fn facilities(&self) -> &[NodeId] {
        self.trial.as_ref().map_or(&self.evaluation().facilities, |trial| &trial.facilities)
    }

    /// Works out the whole answer for the plan on the map, on whichever thread it is called.
    pub(super) fn solution(&self) -> impl FnOnce() -> Solution + Send + use<> {
        let (planner, facilities, search) = match (&self.trial, self.player.snapshot()) {
            (Some(trial), _) => (&trial.planner, trial.facilities.clone(), None),
            (None, Some(at)) => (&self.planner, at.plan.to_vec(), Some(at.summary(&self.spec))),
            (None, None) => (&self.planner, Vec::new(), None),
        };
        let planner = planner.clone();
        move || search.into_iter().fold(planner.evaluate_sites(facilities), Solution::with_search)
    }

    /// The `facilities` are nodes of the problem that is drawn.
    pub fn try_plan(&mut self, facilities: Vec<NodeId>) {
        self.try_plan_on(&self.shown.clone(), facilities);
    }

    pub(super) fn try_plan_on(&mut self, planner: &Planner, facilities: Vec<NodeId>) {
        let meanwhile = match self.shows(planner) {
            true => Arc::clone(self.evaluation()),
            false => Arc::new(Evaluation::undefended(planner.problem())),
        };
        self.trial = Some(self.evaluator.trial(planner, facilities, meanwhile));
    }

    pub fn entrants(&self) -> &[Entrant] {
        self.race.as_ref().and_then(BackgroundJob::latest).map_or(&[], Vec::as_slice)
    }

    /// Whether `view` has nothing to show, since the cheapest plan is wanted.
    pub(super) fn is_beside_the_point(&self, view: View) -> bool {
        matches!(view, View::Race | View::Curve) && self.searched.required().is_some()
    }

    /// Starts the race or the curve when it comes into view. Out of view, it waits.
    pub(super) fn attend_to(&mut self, view: View) {
        if view == View::Race && self.race.is_none() {
            self.race = Some(race::start(Arc::clone(&self.searched), self.spec, &self.events));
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

//! The work on one complete problem. A change to the scenario ends it, and begins another.

use super::View;
use crate::dashboard::terminal::Event;
use crate::dashboard::work::curve::{self, Tracing};
use crate::dashboard::work::race::{self, Entrant};
use crate::dashboard::work::runner::{Motion, Runner};
use crate::dashboard::work::{Job, Recipe, Reply, Speed};
use standoff_core::{Digest, NodeId};
use standoff_planner::analysis::curve::{Curve, Share, Step};
use standoff_planner::model::Problem;
use standoff_planner::output::answer::{Ending, Summary};
use standoff_planner::output::text::grouped;
use std::sync::Arc;
use std::sync::mpsc::Sender;

pub struct Session {
    pub problem: Arc<Problem>,
    pub runner: Runner,
    /// The user's own plan, which is shown in place of the solver's.
    pub trial: Option<Arc<Reply>>,
    pub race: Option<Job<Vec<Entrant>>>,
    pub curve: Option<Job<Tracing>>,
    /// Whether the user has paused the race or the curve, whichever is in view.
    pub held: bool,
    /// How far the list of facilities is scrolled.
    pub(super) first_listed: usize,
    /// The chosen row of the race.
    pub entrant: usize,
    /// The chosen level of the curve.
    pub level: Share,
    /// The last step of the record that is being replayed, and the digest that it must have.
    pub(super) expected: Option<(u64, Digest)>,
    /// What is shown until the search has begun.
    undefended: Arc<Reply>,
    recipe: Recipe,
    events: Sender<Event>,
}

impl Session {
    /// The search waits at step 0.
    pub fn new(
        problem: Arc<Problem>,
        recipe: Recipe,
        speed: Speed,
        events: &Sender<Event>,
    ) -> Self {
        Self {
            runner: Runner::new(Arc::clone(&problem), recipe, speed, events),
            trial: None,
            race: None,
            curve: None,
            held: false,
            first_listed: 0,
            entrant: 0,
            level: Share::PRESENT,
            expected: None,
            undefended: Arc::new(Reply::quick(&problem, [])),
            recipe,
            events: events.clone(),
            problem,
        }
    }

    /// Begins another search of the same problem.
    pub fn search_by(&mut self, recipe: Recipe, speed: Speed) {
        self.runner = Runner::new(Arc::clone(&self.problem), recipe, speed, &self.events);
        self.runner.run();
        (self.recipe, self.trial, self.expected) = (recipe, None, None);
    }

    pub fn reply(&self) -> &Arc<Reply> {
        self.trial.as_ref().or(self.runner.reply()).unwrap_or(&self.undefended)
    }

    /// How the plan on the map was found, unless it is the user's own.
    pub fn summary(&self) -> Option<Summary> {
        let snapshot = self.runner.snapshot().filter(|_| self.trial.is_none())?;
        Some(Summary {
            algorithm: self.recipe.settings.algorithm().name(),
            seed: self.recipe.seed,
            progress: snapshot.progress,
            seconds: snapshot.time.as_secs_f64(),
            ending: if snapshot.progress.finished { Ending::Finished } else { Ending::Interrupted },
        })
    }

    pub fn try_plan(&mut self, facilities: Vec<NodeId>) {
        self.trial = Some(Arc::new(Reply::quick(&self.problem, facilities)));
    }

    pub fn entrants(&self) -> &[Entrant] {
        self.race.as_ref().and_then(Job::latest).map_or(&[], Vec::as_slice)
    }

    pub fn traced(&self) -> Option<&Curve> {
        self.curve.as_ref()?.latest().map(|(curve, _)| curve)
    }

    /// The plan at the chosen level of the curve.
    pub fn chosen_step(&self) -> Option<&Step> {
        self.traced().map(|curve| curve.at(self.level).best)
    }

    /// Starts the race or the curve when it comes into view. Out of view, it waits.
    pub(super) fn attend_to(&mut self, view: View) {
        let problem = || Arc::clone(&self.problem);
        if view == View::Race && self.race.is_none() {
            self.race = Some(race::start(problem(), self.recipe, &self.events));
        }
        if view == View::Curve && self.curve.is_none() {
            self.curve = Some(curve::start(problem(), self.recipe.seed, &self.events));
        }
        self.race.iter().for_each(|race| race.hold(self.held || view != View::Race));
        self.curve.iter().for_each(|curve| curve.hold(self.held || view != View::Curve));
    }

    /// Whether the race or the curve has come to its end, if `view` shows one.
    pub fn has_ended(&self, view: View) -> Option<bool> {
        match view {
            View::Race => self.race.as_ref().map(Job::has_ended),
            View::Curve => self.curve.as_ref().map(Job::has_ended),
            View::Map | View::Search => None,
        }
    }

    pub(super) fn is_at_rest(&self, view: View) -> bool {
        self.runner.is_at_rest() && (self.held || self.has_ended(view) != Some(false))
    }

    /// Fetches what the jobs have reported, and returns anything that the user should be told.
    pub(super) fn refresh(&mut self) -> anyhow::Result<Option<String>> {
        let race = self.race.as_mut().map_or(Ok(()), Job::refresh);
        let curve = self.curve.as_mut().map_or(Ok(()), Job::refresh);
        self.runner.refresh().and(race).and(curve)?;

        let Some(progress) = self.runner.snapshot().map(|snapshot| snapshot.progress) else {
            return Ok(None);
        };
        let is_over = self.runner.motion() == Motion::Finished;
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

//! Trying another plan or another scenario, and taking it back.

use super::{App, Session, View};
use crate::dashboard::dialog::{Purpose, scenario};
use crate::dashboard::view::atlas::Atlas;
use crate::dashboard::view::keys::Action;
use standoff_core::{NodeId, Site};
use standoff_planner::error::BadInput;
use standoff_planner::model::{Description, Problem};
use standoff_planner::output::phrase;
use std::sync::Arc;

const UNDO_DEPTH: usize = 50;

/// The scenario and the user's plan, as they were before a change.
pub struct Memento {
    description: Arc<Description>,
    trial: Option<Vec<NodeId>>,
}

/// The problem that `description` states, unless some of the scenario is still missing.
pub fn problem_of(description: &Description) -> Result<Option<Problem>, BadInput> {
    description.missing().is_empty().then(|| Problem::new(description.clone())).transpose()
}

impl App {
    pub(super) fn try_plan(&mut self, facilities: Vec<NodeId>) {
        self.remember();
        if let Some(session) = &mut self.subject.session {
            session.try_plan(facilities);
        }
    }

    pub(super) fn drop_trial(&mut self) {
        if self.subject.session.as_ref().is_some_and(|session| session.trial.is_some()) {
            self.remember();
            self.subject.session.iter_mut().for_each(|session| session.trial = None);
        }
    }

    /// Changes the selected node as `action` says.
    pub(super) fn change_node(&mut self, action: Action) {
        let changed = match self.subject.selected {
            None => Err(BadInput::new("choose a node first, with the arrows or /")),
            Some(node) if action == Action::Choose => self.toggle_facility(node),
            Some(node) => self.toggle_role(node, action),
        };
        changed.unwrap_or_else(|error| self.complain(error));
    }

    fn toggle_facility(&mut self, node: NodeId) -> Result<(), BadInput> {
        let session = self.subject.session.as_ref();
        let session = session.ok_or(BadInput::new("complete the scenario first: press e"))?;
        let instance = session.problem.instance();
        let obstacle = match instance.site(node) {
            _ if instance.can_build(node) => {
                self.try_plan(session.reply().toggled(node));
                return Ok(());
            }
            _ if instance.is_start(node) => "is a start, and takes no facility",
            Site::Installed => "has an installed facility; x takes it away",
            Site::Forbidden => "is a forbidden site; x allows it",
            _ => "is the recharge node, and takes no facility",
        };
        Err(BadInput::new(format!("{} {obstacle}", phrase::node(&self.subject.description, node))))
    }

    fn toggle_role(&mut self, node: NodeId, action: Action) -> Result<(), BadInput> {
        let mut new = Description::clone(&self.subject.description);
        let toggle = |nodes: &mut Vec<NodeId>| match nodes.iter().position(|&other| other == node) {
            Some(index) => _ = nodes.remove(index),
            None => nodes.push(node),
        };
        match (action, &mut new.scenario.recharge) {
            (Action::Start, _) => toggle(&mut new.scenario.starts),
            (Action::Target, _) => toggle(&mut new.scenario.targets),
            (Action::Recharge, Some(recharge)) if recharge.node != node => recharge.node = node,
            (Action::Recharge, recharge @ Some(_)) => *recharge = None,
            (Action::Recharge, None) => {
                self.fill_in(Purpose::Scenario, scenario::form_for_recharge(&new, node));
                return Ok(());
            }
            _ if new.nodes.site(node) == Site::Forbidden => new.nodes.set_site(node, Site::Open),
            _ => new.nodes.set_site(node, Site::Forbidden),
        }
        let has_places = !new.scenario.starts.is_empty() && !new.scenario.targets.is_empty();
        self.change(new)?;
        // Once a bare network has its start and its target, only the numbers are left.
        if has_places && self.subject.session.is_none() && action != Action::Forbid {
            self.perform(Action::Scenario);
        }
        Ok(())
    }

    /// Takes `description` for the scenario and solves it, unless it breaks a rule of the model.
    pub(super) fn change(&mut self, description: Description) -> Result<(), BadInput> {
        if description == *self.subject.description {
            return Ok(());
        }
        let problem = problem_of(&description)?;
        let before = self.subject.session.as_ref().and_then(|session| {
            let best = session.runner.snapshot()?.progress.standoff;
            Some(phrase::length(&session.problem, best))
        });
        self.remember();
        self.replace(Arc::new(description), problem);
        if let Some(before) = before.filter(|_| self.notice.is_none()) {
            self.tell(format!("Before this change the standoff was {before}. Press u to undo it."));
        }
        Ok(())
    }

    pub(super) fn undo(&mut self) {
        let Some(Memento { description, trial }) = self.subject.undo.pop() else {
            return self.complain("there is nothing to undo");
        };
        if !Arc::ptr_eq(&description, &self.subject.description) {
            // It was accepted once, so it is again.
            let problem = problem_of(&description).ok().flatten();
            self.replace(description, problem);
        }
        match (&mut self.subject.session, trial) {
            (Some(session), Some(facilities)) => session.try_plan(facilities),
            (Some(session), None) => session.trial = None,
            (None, _) => {}
        }
    }

    fn remember(&mut self) {
        let subject = &mut self.subject;
        let trial = subject.session.as_ref().and_then(|session| session.trial.as_ref());
        let trial = trial.map(|reply| reply.facilities.clone());
        if subject.undo.len() == UNDO_DEPTH {
            subject.undo.remove(0);
        }
        subject.undo.push(Memento { description: Arc::clone(&subject.description), trial });
    }

    fn replace(&mut self, description: Arc<Description>, problem: Option<Problem>) {
        let subject = &mut self.subject;
        let old = std::mem::replace(&mut subject.description, description);
        let scenario = &subject.description.scenario;
        let is_unplaced = |node| subject.atlas.position(node).is_none();
        let is_first = subject.session.is_none() && problem.is_some();
        if scenario
            .places()
            .any(|node| is_unplaced(node) && old.scenario.places().all(|n| n != node))
        {
            subject.atlas = Atlas::new(&subject.description);
            subject.camera = subject.first_camera();
        }
        self.recipe.words = None;
        self.solve(problem);
        if is_first {
            self.subject.camera = self.subject.first_camera();
        }
    }

    /// Begins a session, if there is a problem to have one on.
    pub(super) fn solve(&mut self, problem: Option<Problem>) {
        let told = self.subject.session.take().map(|session| session.problem.roundings());
        let Some(problem) = problem else { return self.view = View::Map };
        let roundings = problem.roundings();
        if !roundings.is_empty() && told.as_ref() != Some(&roundings) {
            self.tell(format!("Note: {}.", roundings.join("; ")));
        }
        let mut session = Session::new(Arc::new(problem), self.recipe, self.speed, &self.events);
        session.runner.run();
        self.subject.session = Some(session);
    }
}

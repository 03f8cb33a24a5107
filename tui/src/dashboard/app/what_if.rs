//! Trying another plan or another scenario, and taking it back.

use super::open_file::UndoStep;
use super::{App, INCOMPLETE, Session};
use crate::dashboard::dialog::{FormPurpose, site};
use crate::dashboard::setup::{Edit, NodeRole, Setting, Setup};
use crate::dashboard::view::View;
use crate::dashboard::view::keys::Action;
use crate::dashboard::work::{Trial, toggled};
use standoff_draw::Basemap;
use standoff_planner::{BadInput, NodeId, Problem, Site, Threat, words};
use std::sync::Arc;

const UNDO_DEPTH: usize = 50;

impl App {
    pub(super) fn try_plan(&mut self, facilities: Vec<NodeId>) {
        self.remember();
        if let Some(session) = &mut self.open_file.session {
            session.try_plan(facilities);
        }
    }

    pub(super) fn drop_trial(&mut self) {
        if self.open_file.session.as_ref().is_some_and(|session| session.trial.is_some()) {
            self.remember();
            self.open_file.session.iter_mut().for_each(|session| session.trial = None);
        }
    }

    /// Changes the selected node or edge as `action` says.
    pub(super) fn change_site(&mut self, action: Action) {
        let Some(node) = self.open_file.selected else {
            return self.complain("choose a node first, with the arrows or /");
        };
        let (stated, id) =
            (&self.open_file.setup.description, self.open_file.description().nodes.id(node));
        let is_edge = stated.nodes.find(id).is_none_or(|node| stated.is_edge_site(node));
        let changed = match action {
            Action::Choose => self.toggle_facility(node),
            Action::Forbid => self.toggle_role(node, NodeRole::Forbidden),
            Action::Start | Action::Target | Action::Recharge if is_edge => {
                Err(BadInput::new("this is an edge; choose a node, or press e and give @LON,LAT"))
            }
            Action::Start => self.toggle_role(node, NodeRole::Start),
            Action::Target => self.toggle_role(node, NodeRole::Target),
            _ => {
                let (bindings, mut form) = site::form(self.open_file.description(), node);
                if action == Action::Recharge {
                    form.focus_on(site::RECHARGE);
                }
                self.fill_in(FormPurpose::Site(node, bindings), form);
                Ok(())
            }
        };
        changed.unwrap_or_else(|error| self.complain(error));
    }

    fn toggle_facility(&mut self, node: NodeId) -> Result<(), BadInput> {
        let session = self.open_file.session.as_ref();
        let session = session.ok_or(BadInput::new(INCOMPLETE))?;
        let instance = session.problem().instance();
        let obstacle = match instance.site(node) {
            _ if instance.can_build(instance.builder_of(node)) => {
                self.try_plan(toggled(session.facilities(), instance.builder_of(node)));
                return Ok(());
            }
            _ if session.problem().as_given().is_start(node) => {
                "is a start, where nothing can be built"
            }
            _ if session.problem().description().lacks_strength(node) => {
                "has no strength; E gives it one"
            }
            Site::Open if instance.control(node).is_some() => "has a control that is not for sale",
            Site::Installed => "is defended already; x takes that away",
            Site::Forbidden => "is a forbidden site; x allows it",
            _ => "is a recharge node, where nothing can be built",
        };
        Err(BadInput::new(format!(
            "{} {obstacle}",
            words::node(self.open_file.description(), node)
        )))
    }

    fn toggle_role(&mut self, node: NodeId, role: NodeRole) -> Result<(), BadInput> {
        let description = self.open_file.description();
        let holds = !role.is_held_by(node, description);
        self.change(Edit::Role(description.nodes.id(node).into(), role, holds))?;
        if self.open_file.session.is_some() || role == NodeRole::Forbidden {
            return Ok(());
        }
        // On a bare network, a threat says where the attacker comes from. Then only numbers are left.
        let (threat, scenario) =
            (self.open_file.setup.threat, &self.open_file.description().scenario);
        match (scenario.targets.is_empty(), scenario.starts.is_empty(), threat) {
            (false, true, Some(Threat::Flood)) => {
                self.change(Edit::Scenario(vec![(
                    Setting::Flag("start-at-sources"),
                    "yes".into(),
                )]))?;
            }
            (false, true, Some(Threat::Vehicle)) | (false, false, _) => {}
            _ => return Ok(()),
        }
        self.perform(Action::Scenario);
        Ok(())
    }

    /// Makes `edit` and solves the new scenario, unless that breaks a rule of the model.
    pub(super) fn change(&mut self, edit: Edit) -> Result<(), BadInput> {
        let (setup, notes) = self.open_file.setup.with(edit)?;
        let problem = setup.problem()?;
        self.adopt(setup, problem, None);
        self.tell_first_of(&notes);
        Ok(())
    }

    /// Goes on with `setup`, in a way that can be undone.
    pub(super) fn adopt(
        &mut self,
        setup: Setup,
        problem: Option<Problem>,
        basemap: Option<Basemap>,
    ) {
        let before = self.open_file.session.as_ref().and_then(|session| {
            let best = session.best_so_far()?;
            let (name, best) = (best.name(), best.brief());
            Some(format!("Before this change the {name} was {best}. Press u to undo it."))
        });
        self.remember();
        self.replace(Arc::new(setup), problem, basemap);
        if let Some(before) = before.filter(|_| self.notice.is_none()) {
            self.tell(before);
        }
    }

    pub(super) fn undo(&mut self) {
        let Some(UndoStep { setup, trial }) = self.open_file.undo.pop() else {
            return self.complain("there is nothing to undo");
        };
        if !Arc::ptr_eq(&setup, &self.open_file.setup) {
            // It was accepted once, so it is again.
            let problem = setup.problem().ok().flatten();
            self.replace(setup, problem, None);
        }
        match (&mut self.open_file.session, trial) {
            (Some(session), Some((planner, facilities))) => {
                session
                    .try_plan_on(&planner.unwrap_or_else(|| session.planner.clone()), facilities);
            }
            (Some(session), None) => session.trial = None,
            (None, _) => {}
        }
    }

    fn remember(&mut self) {
        let open_file = &mut self.open_file;
        let trial = open_file.session.as_ref().and_then(|session| session.trial.as_ref());
        let trial = trial.map(|Trial { planner, facilities, .. }| {
            (planner.problem().is_set_down().then(|| planner.clone()), facilities.clone())
        });
        if open_file.undo.len() == UNDO_DEPTH {
            open_file.undo.remove(0);
        }
        open_file.undo.push(UndoStep { setup: Arc::clone(&open_file.setup), trial });
    }

    fn replace(&mut self, setup: Arc<Setup>, problem: Option<Problem>, basemap: Option<Basemap>) {
        let open_file = &mut self.open_file;
        let is_first = open_file.session.is_none() && problem.is_some();
        let is_redrawn = open_file.draw(setup.drawn(problem.as_ref()), basemap);
        open_file.setup = setup;
        self.spec.words = None;
        self.solve(problem);
        if is_first || is_redrawn {
            (self.open_file.camera, self.open_file.is_steered) =
                (self.open_file.first_camera(), false);
        }
        if is_first {
            self.open_file.selected = None;
        }
    }

    /// Begins a session, if there is a problem to have one on.
    pub(super) fn solve(&mut self, problem: Option<Problem>) {
        let told =
            self.open_file.session.take().map(|session| session.problem().noticeable_roundings());
        let Some(problem) = problem else { return self.view = View::Map };
        let roundings = problem.noticeable_roundings();
        if !roundings.is_empty() && told.as_ref() != Some(&roundings) {
            self.tell(format!("Note: {}.", roundings.join("; ")));
        }
        let problem = Arc::new(problem);
        let planner = self.open_file.setup.planner(&problem);
        let mut session = Session::new(problem, planner, self.spec, self.speed, &self.events);
        session.player.run();
        if session.is_beside_the_point(self.view) {
            self.view = View::Map;
        }
        self.open_file.session = Some(session);
    }
}

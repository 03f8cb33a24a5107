//! An open file, with all that the user has done to it.

use super::session::Session;
use crate::dashboard::setup::Setup;
use crate::dashboard::view::View;
use crate::dashboard::view::camera::Camera;
use crate::dashboard::view::names::PlaceNames;
use crate::dashboard::work::{BackgroundJob, Evaluation, toggled};
use standoff_draw::Basemap;
use standoff_planner::{Description, NodeId, Planner, Score};
use std::sync::Arc;

pub struct OpenFile {
    pub setup: Arc<Setup>,
    /// The setup's description; or, where barriers may stand anywhere, that of the problem in view.
    pub(super) drawn: Arc<Description>,
    pub basemap: Basemap,
    pub names: PlaceNames,
    pub camera: Camera,
    /// Whether the user has moved the camera, or chosen a node with it where it is.
    pub(super) is_steered: bool,
    /// Absent while the scenario is incomplete.
    pub session: Option<Session>,
    pub selected: Option<NodeId>,
    pub inspection: Option<Inspection>,
    /// The setup as it was read, or last saved.
    pub(super) stored: Arc<Setup>,
    pub(super) undo: Vec<UndoStep>,
}

/// What a facility on the selected node is worth.
pub struct Inspection {
    node: NodeId,
    evaluation: Arc<Evaluation>,
    /// The score if one were placed there or taken away.
    pub if_toggled: BackgroundJob<Score>,
}

/// The scenario and the user's plan, as they were before a change.
pub struct UndoStep {
    pub setup: Arc<Setup>,
    /// With the planner whose nodes they are, if that is not the setup's own.
    pub trial: Option<(Option<Planner>, Vec<NodeId>)>,
}

impl OpenFile {
    pub fn description(&self) -> &Description {
        &self.drawn
    }

    /// Takes another description to draw, and its map if that is made. Says whether the nodes have moved.
    pub(super) fn draw(&mut self, new: Arc<Description>, basemap: Option<Basemap>) -> bool {
        let old = std::mem::replace(&mut self.drawn, Arc::clone(&new));
        self.selected = self.selected.and_then(|node| new.nodes.find(old.nodes.id(node)));
        self.names = PlaceNames::new(Arc::clone(&new));
        match basemap {
            Some(basemap) => {
                self.basemap = basemap;
                true
            }
            None => self.basemap.follow(&old, &new),
        }
    }

    /// Draws the problem that `view` needs, if that is another.
    pub(super) fn turn_to(&mut self, view: View) {
        let Some(session) = &mut self.session else { return };
        if session.turn_to(view) {
            let description = Arc::new(session.problem().description().clone());
            let basemap = Basemap::new(&description);
            self.draw(description, Some(basemap));
            if self.basemap.is_schematic() {
                self.camera = self.first_camera();
            }
        }
    }

    pub fn is_changed(&self) -> bool {
        !Arc::ptr_eq(&self.setup, &self.stored)
    }

    pub fn can_undo(&self) -> bool {
        !self.undo.is_empty()
    }

    /// The plan on the map, and the attacker's reply to it.
    pub fn evaluation(&self) -> Option<&Arc<Evaluation>> {
        self.session.as_ref().map(Session::evaluation)
    }

    /// Brings the inspection up to date with the selection and the plan.
    pub(super) fn inspect(&mut self) {
        let known = self.inspection.take();
        let Some((session, node)) = self.session.as_ref().zip(self.selected) else { return };
        let evaluation = session.evaluation();
        let known =
            known.filter(|known| known.node == node && Arc::ptr_eq(&known.evaluation, evaluation));
        self.inspection = known.or_else(|| {
            let instance = session.problem().instance();
            instance.can_build(instance.builder_of(node)).then(|| Inspection {
                node,
                evaluation: Arc::clone(evaluation),
                if_toggled: session.evaluator.score(
                    &session.shown,
                    toggled(&evaluation.facilities, instance.builder_of(node)),
                ),
            })
        });
    }
}

//! Where the map and the list of facilities are on the screen, for keys and the mouse.

use super::{App, OpenFile, Session};
use crate::dashboard::view::View;
use crate::dashboard::view::layout::{self, MapPanels, Regions, SearchPanels, SidePanels};
use crate::dashboard::work::Evaluation;
use ratatui::layout::Rect;
use standoff_planner::{Decimal, words};
use std::ops::Range;

impl Session {
    /// The plan's margin, and how near the attacker gets along the edges if that is beyond the standoff.
    pub fn figures(&self) -> Vec<(&'static str, String)> {
        let (problem, evaluation) = (self.problem(), self.evaluation());
        let margin = match evaluation.margin.map(|margin| problem.length(margin)) {
            None => "…".into(),
            Some(Decimal::INFINITE) if !evaluation.gauges.is_empty() => "none".into(),
            Some(room) if !evaluation.gauges.is_empty() => {
                words::volume(problem.description(), room)
            }
            Some(power) => words::distance(problem.description(), power),
        };
        // If it is less, a caution gives it.
        let is_telling =
            evaluation.approach > evaluation.outcome.standoff && !evaluation.score.is_damage();
        let approach =
            is_telling.then(|| ("approach", words::length(problem, evaluation.approach)));
        [("margin", margin)].into_iter().chain(approach).collect()
    }

    /// The budgets, the figures, and the list's heading.
    pub fn rows_above_list(&self) -> usize {
        self.evaluation().used.len() + self.figures().len() + 1
    }

    /// The facilities that are in view, if the plan's panel is `panel`.
    pub fn listed(&self, panel: Rect) -> Range<usize> {
        let len = self.evaluation().listed.len();
        let room = usize::from(panel.height).saturating_sub(2 + self.rows_above_list()).min(len);
        let first = self.first_listed.min(len - room);
        first..first + room
    }
}

impl OpenFile {
    pub fn side_panels(&self, panels: &MapPanels) -> SidePanels {
        let rows =
            |session: &Session| session.rows_above_list() + session.evaluation().listed.len();
        SidePanels::new(panels, self.selected.is_some(), self.session.as_ref().map_or(0, rows))
    }
}

impl App {
    /// The evaluation that the words above the panels are about.
    pub(in crate::dashboard) fn evaluation_in_view(&self) -> Option<&Evaluation> {
        let session = self.open_file.session.as_ref()?;
        let evaluation = match (self.view, &session.trial) {
            (View::Race | View::Curve, _) => None,
            (View::Map, Some(trial)) => trial.evaluation(),
            _ => session.found(),
        };
        evaluation.map(|evaluation| &**evaluation)
    }

    pub(in crate::dashboard) fn regions(&self) -> Option<Regions> {
        Regions::new(
            self.size,
            self.evaluation_in_view().is_some_and(|evaluation| !evaluation.cautions.is_empty()),
        )
    }

    fn map_panels(&self) -> Option<MapPanels> {
        let body = self.regions().filter(|_| self.view == View::Map)?.body;
        Some(MapPanels::new(body, self.open_file.session.is_some()))
    }

    /// Where the network is drawn. It is empty in a view without a map.
    pub(super) fn map_area(&self) -> Rect {
        let panel = match self.view {
            View::Search => self.regions().and_then(|regions| SearchPanels::new(regions.body).map),
            _ => self.map_panels().map(|panels| panels.map),
        };
        panel.map(layout::canvas).unwrap_or_default()
    }

    pub(super) fn plan_panel(&self) -> Rect {
        self.map_panels().map(|panels| self.open_file.side_panels(&panels).plan).unwrap_or_default()
    }

    /// Whether the list of facilities is longer than its panel.
    pub(in crate::dashboard) fn plan_overflows(&self) -> bool {
        let overflows = |session: &Session| {
            session.listed(self.plan_panel()).len() < session.evaluation().listed.len()
        };
        self.open_file.session.as_ref().is_some_and(overflows)
    }

    /// Scrolls the list of facilities by so many `rows`, given those that it has room for.
    pub(super) fn scroll_plan(&mut self, rows: impl Fn(isize) -> isize) {
        let panel = self.plan_panel();
        if let Some(session) = &mut self.open_file.session {
            let listed = session.listed(panel);
            session.first_listed = listed.start.saturating_add_signed(rows(listed.len() as isize));
        }
    }

    /// Scrolls the list to the selected site, if the plan builds there.
    pub(super) fn list_selection(&mut self) {
        let panel = self.plan_panel();
        let Some((session, node)) = self.open_file.session.as_mut().zip(self.open_file.selected)
        else {
            return;
        };
        if let Some(row) = session.evaluation().row_of(node) {
            let listed = session.listed(panel);
            session.first_listed =
                listed.start.max((row + 1).saturating_sub(listed.len())).min(row);
        }
    }
}

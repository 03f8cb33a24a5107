//! The signs that stand for nodes.

use crate::dashboard::view::theme;
use crate::dashboard::work::Evaluation;
use ratatui::style::Style;
use ratatui::text::Span;
use standoff_planner::{Decimal, Description, Length, NodeId, Site};

/// The most important comes first, and wins a cell that two would share.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Marker {
    Lost,
    Saved,
    Protected,
    Target,
    Start,
    Breach,
    Stop,
    Recharge,
    Facility,
    Installed,
    OtherLost,
    OtherSaved,
    OtherTarget,
    OtherRecharge,
    OtherStart,
    Favoured,
    Tried,
    Open,
    Forbidden,
}

impl Marker {
    pub fn of_site(description: &Description, node: NodeId) -> Self {
        if description.is_installed(node) {
            Self::Installed
        } else if description.takes_facility(node) {
            Self::Open
        } else {
            Self::Forbidden
        }
    }

    /// Where only edges are defended, or in a storm, a sign on each closed node would say nothing.
    pub fn marks_closed_nodes(description: &Description) -> bool {
        let is_open = |node| description.nodes.site(node) == Site::Open;
        let defends_nodes =
            description.edges.site_count() == 0 || description.junctions().any(is_open);
        defends_nodes && description.scenario.storm.is_none()
    }

    /// Where the route ends.
    pub fn of_end(evaluation: &Evaluation) -> Self {
        if evaluation.outcome.standoff == Length(0) { Self::Breach } else { Self::Stop }
    }

    /// The facility on `node`, planned or installed.
    pub fn of_defence(
        description: &Description,
        evaluation: &Evaluation,
        node: NodeId,
    ) -> Option<Self> {
        let installed = Some(Self::of_site(description, node)).filter(|&m| m == Self::Installed);
        installed.or(evaluation.builds_on(node).then_some(Self::Facility))
    }

    /// A node of value.
    pub fn of_value(evaluation: &Evaluation, node: NodeId) -> Self {
        if evaluation.loses(node) { Self::Lost } else { Self::Saved }
    }

    /// The nodes of value, the other targets, the starts and the recharge nodes, kind by kind.
    pub fn of_places(
        description: &Description,
        evaluation: Option<&Evaluation>,
    ) -> Vec<(Self, NodeId)> {
        let scenario = &description.scenario;
        let values = evaluation.iter().flat_map(|evaluation| {
            evaluation.values.iter().map(|&(node, _)| (Self::of_value(evaluation, node), node))
        });
        let mut places: Vec<_> = values.collect();
        let has_values = !places.is_empty();
        let targets = scenario
            .targets
            .iter()
            .filter(|&&node| !has_values || description.value(node) == Decimal::ZERO);
        places.extend(targets.map(|&node| (Self::Target, node)));
        // Under exposure the starts are the nodes of value, and are marked as those.
        let starts =
            scenario.starts.iter().filter(|_| !has_values || !description.counts_exposure());
        places.extend(starts.map(|&node| (Self::Start, node)));
        places.extend(scenario.recharges().map(|recharge| (Self::Recharge, recharge.node)));
        places
    }

    pub fn is_end(self) -> bool {
        matches!(self, Self::Stop | Self::Breach)
    }

    /// The smaller sign of a place, for when there are many of its kind.
    pub fn one_of_many(self) -> Self {
        match self {
            Self::Lost => Self::OtherLost,
            Self::Saved => Self::OtherSaved,
            Self::Target => Self::OtherTarget,
            Self::Start => Self::OtherStart,
            Self::Recharge => Self::OtherRecharge,
            other => other,
        }
    }

    pub fn span(self) -> Span<'static> {
        let (glyph, _, style) = self.traits();
        Span::styled(glyph, if self <= Self::Recharge { style.reversed() } else { style })
    }

    pub fn meaning(self) -> &'static str {
        self.traits().1
    }

    /// The style of the node's name.
    pub fn style(self) -> Style {
        if self <= Self::Installed { self.traits().2 } else { theme::MUTED }
    }

    fn traits(self) -> (&'static str, &'static str, Style) {
        match self {
            Self::Lost | Self::OtherLost => ("!", "lost", theme::ATTACKER),
            Self::Saved | Self::OtherSaved => ("V", "saved", theme::TARGET),
            Self::Protected => ("P", "protected", theme::TARGET),
            Self::Target => ("T", "target", theme::TARGET),
            Self::Start => ("S", "start", theme::ATTACKER),
            Self::Breach => ("!", "got in", theme::ATTACKER),
            Self::Stop => ("X", "stopped", theme::ATTACKER),
            Self::Recharge => ("R", "recharge", theme::RECHARGE),
            Self::Facility => ("■", "facility", theme::DEFENCE.bold()),
            Self::Installed => ("□", "installed", theme::DEFENCE),
            Self::OtherTarget => ("t", "targets", theme::TARGET),
            Self::OtherRecharge => ("r", "recharges", theme::RECHARGE),
            Self::OtherStart => ("s", "starts", theme::ATTACKER.not_bold()),
            Self::Favoured => ("◆", "favoured", theme::INSIDE),
            Self::Tried => ("◇", "tried", theme::INSIDE),
            Self::Open => ("○", "site", theme::PLAIN),
            Self::Forbidden => ("×", "forbidden", theme::MUTED),
        }
    }
}

//! The signs that stand for nodes.

use crate::dashboard::view::theme;
use crate::dashboard::work::Reply;
use ratatui::style::Style;
use ratatui::text::Span;
use standoff_core::{Length, NodeId, Site};
use standoff_planner::model::{Description, Scenario};

/// The most important comes first, and wins a cell that two would share.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Marker {
    Target,
    Start,
    Breach,
    Stop,
    Recharge,
    Facility,
    Installed,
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
        match description.nodes.site(node) {
            Site::Open => Self::Open,
            Site::Installed => Self::Installed,
            _ => Self::Forbidden,
        }
    }

    /// Where the route ends.
    pub fn of_end(reply: &Reply) -> Self {
        if reply.outcome.standoff == Length(0) { Self::Breach } else { Self::Stop }
    }

    /// The facility on `node`, planned or installed.
    pub fn of_defence(description: &Description, reply: &Reply, node: NodeId) -> Option<Self> {
        let installed = Some(Self::of_site(description, node)).filter(|&m| m == Self::Installed);
        installed.or(reply.builds_on(node).then_some(Self::Facility))
    }

    /// The targets, the starts and the recharge node.
    pub fn of_places(scenario: &Scenario) -> impl Iterator<Item = (Self, NodeId)> {
        let targets = scenario.targets.iter().map(|&node| (Self::Target, node));
        let starts = scenario.starts.iter().map(|&node| (Self::Start, node));
        targets
            .chain(starts)
            .chain(scenario.recharge.map(|recharge| (Self::Recharge, recharge.node)))
    }

    pub fn is_end(self) -> bool {
        matches!(self, Self::Stop | Self::Breach)
    }

    /// The smaller sign of a place, for when there are many of its kind.
    pub fn one_of_many(self) -> Self {
        match self {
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

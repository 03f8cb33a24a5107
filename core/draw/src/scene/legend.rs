//! What the shapes and colours of a map mean.

use super::{Overlay, Scene, Symbol};
use std::collections::BTreeSet;

/// Something that a legend explains.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Key {
    Symbol(Symbol),
    Zone,
    Reach,
    Route,
    Network,
    OneWay,
}

impl Symbol {
    pub const ALL: [Self; 9] = [
        Self::Stopped,
        Self::Target,
        Self::Lost,
        Self::Saved,
        Self::Start,
        Self::Recharge,
        Self::Facility,
        Self::Installed,
        Self::Safe,
    ];

    /// Its name in the report's script.
    pub fn key(self) -> String {
        format!("{self:?}").to_lowercase()
    }

    /// Whether it marks a place of value.
    pub fn has_value(self) -> bool {
        matches!(self, Self::Lost | Self::Saved | Self::Safe)
    }

    pub fn meaning(self) -> &'static str {
        match self {
            Self::Stopped => "Where the standoff is measured",
            Self::Target => "Target",
            Self::Lost => "Lost",
            Self::Saved => "Saved",
            Self::Start => "Start",
            Self::Recharge => "Recharge",
            Self::Facility => "New facility",
            Self::Installed => "Installed facility",
            Self::Safe => "Never at risk",
        }
    }
}

impl Overlay {
    /// The keys to what this map has, and no others.
    pub fn legend(&self, scene: &Scene<'_>) -> Vec<(Key, String)> {
        let marks = scene.landmarks.iter().chain(&self.marks);
        let symbols: BTreeSet<_> = marks.map(|mark| mark.symbol).collect();
        let has_arrows = scene.strands.iter().any(|strand| strand.only_entrance().is_some());
        let reached = self.reach.iter().filter(|span| span.is_whole()).count();
        let lines = [
            (Key::Route, "Attacker's best route", self.route.len() > 1),
            (Key::Reach, "Within its reach", !self.reach.is_empty()),
            (Key::Network, "Out of its reach", reached < scene.strands.len()),
            (Key::OneWay, "One way", has_arrows),
        ];
        let lines = lines.into_iter().filter(|line| line.2).map(|line| (line.0, line.1.into()));
        (symbols.into_iter().map(|symbol| (Key::Symbol(symbol), symbol.meaning().into())))
            .chain(self.zone_meaning.clone().map(|meaning| (Key::Zone, meaning)))
            .chain(lines)
            .collect()
    }
}

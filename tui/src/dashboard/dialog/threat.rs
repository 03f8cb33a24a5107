//! Choosing a kind of attacker.

use super::list::move_in_list;
use crossterm::event::{KeyCode, KeyEvent};
use standoff_planner::Threat;

/// Each choice, its name, and what it is for.
pub const THREATS: [(Option<Threat>, &str, &str); 6] = [
    (Some(Threat::Vehicle), "vehicle", "Barriers across streets keep it far from a place"),
    (Some(Threat::Flood), "flood", "Dams and levees wear it down on its way downstream"),
    (Some(Threat::Storm), "storm", "Basins hold back rain that adds up along a river"),
    (Some(Threat::Intruder), "intruder", "Guards on hosts and links save the most of value"),
    (Some(Threat::Insider), "insider", "Rights are removed until few accounts have a path"),
    (None, "other", "Set every part of the scenario yourself"),
];

pub struct Threats {
    pub chosen: usize,
}

impl Threats {
    /// On a network that has no scenario yet, the first is chosen.
    pub fn new(present: Option<Threat>) -> Self {
        let chosen = THREATS.iter().position(|threat| threat.0.is_some() && threat.0 == present);
        Self { chosen: chosen.unwrap_or(0) }
    }

    pub fn threat(&self) -> Option<Threat> {
        THREATS[self.chosen].0
    }

    pub fn press(&mut self, key: KeyEvent) {
        let key = match key.code {
            KeyCode::Char('j') => KeyCode::Down.into(),
            KeyCode::Char('k') => KeyCode::Up.into(),
            _ => key,
        };
        move_in_list(&mut self.chosen, THREATS.len(), key);
    }
}

//! What a plan is judged by, and the words for it in flags and files.

use crate::choice::Choice;

/// How the standoff is measured.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Measure {
    /// Along the network, from the last node that the attacker reaches.
    #[default]
    Nodes,
    /// Along the network, from wherever the attacker stops.
    Edges,
    /// In a straight line.
    Straight,
}

/// What the plan is for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Objective {
    /// The greatest standoff.
    #[default]
    Standoff,
    /// The least damage.
    Damage,
}

/// Which of the optimal plans is wanted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Prefer {
    /// The one with the largest margin.
    Margin,
    /// The one with the least load.
    Cost,
}

impl Choice for Measure {
    const ALL: &[(Self, &str, &str)] = &[
        (Self::Nodes, "nodes", "Along the network, from the last node that the attacker reaches"),
        (Self::Edges, "edges", "Along the network, from wherever the attacker stops"),
        (Self::Straight, "straight", "In a straight line, as a blast goes"),
    ];
}

impl Choice for Objective {
    const ALL: &[(Self, &str, &str)] = &[
        (Self::Standoff, "standoff", "Keep the attacker as far from the targets as can be"),
        (Self::Damage, "damage", "Let the attacker reach as little of value as can be"),
    ];
}

impl Choice for Prefer {
    const ALL: &[(Self, &str, &str)] = &[
        (Self::Margin, "margin", "The plan that holds against the strongest attacker"),
        (Self::Cost, "cost", "The plan that takes the least share of any budget"),
    ];
}

//! The words, in flags and files, for what a plan is judged by.

use crate::choice::Choice;
use standoff_core::{Measure, Objective, Prefer};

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
        (Self::Exposure, "exposure", "Leave as few starts as can be with a way to a target"),
    ];
}

impl Choice for Prefer {
    const ALL: &[(Self, &str, &str)] = &[
        (Self::Margin, "margin", "The plan that holds against the strongest attacker"),
        (Self::Cost, "cost", "The plan that takes the least share of any budget"),
    ];
}

//! What a plan is judged by.

/// How the standoff is measured.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Measure {
    /// Along the network, from the nodes at which the attacker can stand.
    #[default]
    Nodes,
    /// Along the network, from any point of an edge. The attacker goes on until its power ends, and
    /// right up to a facility that it cannot pass.
    Edges,
    /// By the caller's own figure for each node: see [`Builder::straight_distance`](crate::Builder::straight_distance).
    Straight,
}

/// What a plan is for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Objective {
    /// The greatest standoff.
    #[default]
    Standoff,
    /// The least total value of the nodes at which the attacker can stand.
    Damage,
    /// The least total value of the starts from which the attacker can stand on a target. That is
    /// damage with every edge turned round, and a [`Builder`](crate::Builder) takes it only so.
    Exposure,
}

/// Which of the optimal plans is wanted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Prefer {
    /// The one with the greatest [margin](crate::Evaluator::margin).
    Margin,
    /// The one whose largest share of any budget is least.
    Cost,
}

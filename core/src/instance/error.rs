//! Why an instance is refused.

use super::Shape;
use crate::{NodeId, OutOfMemory};
use core::fmt;

/// A reason why an instance cannot be built or changed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum InstanceError {
    /// The memory is too small.
    Memory(OutOfMemory),
    /// There are more nodes, edges or budgets than [`Shape`] allows.
    TooLarge,
    /// The instance has no such node.
    UnknownNode(NodeId),
    /// The instance has no budget with this index.
    UnknownBudget(usize),
    /// A quantity is above [`Shape::max_quantity`], or all together are above [`Shape::max_span`].
    QuantityTooLarge,
    /// The number of edges differs from the shape's.
    EdgeCount,
    /// There is no start.
    NoStart,
    /// There is no target.
    NoTarget,
    /// No start leads to a target, whatever the power.
    NoRoute,
    /// The capacity is below the power.
    CapacityBelowPower,
    /// A facility is installed on a start or on the recharge node.
    InstalledOnAttackerNode(NodeId),
    /// There are more recharge nodes or stops than [`Shape`] allows.
    TooManyRecharges,
    /// The [`Shape`] has no room for this: a start's own power, another recharge node, a value, a
    /// straight distance or a control.
    NotInShape,
    /// A control has an edge, a value, a part in the attack, or a control of its own.
    ControlInNetwork(NodeId),
    /// The objective is exposure, which must be stated as damage.
    NotTurnedRound,
}

impl From<OutOfMemory> for InstanceError {
    fn from(error: OutOfMemory) -> Self {
        Self::Memory(error)
    }
}

impl fmt::Display for InstanceError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Memory(error) => error.fmt(f),
            Self::TooLarge => write!(
                f,
                "an instance holds at most {} nodes, {} edges and {} budgets",
                Shape::MAX_NODES,
                Shape::MAX_EDGES,
                Shape::MAX_BUDGETS
            ),
            Self::UnknownNode(node) => write!(f, "there is no node {node}"),
            Self::UnknownBudget(budget) => write!(f, "there is no budget {budget}"),
            Self::QuantityTooLarge => {
                f.write_str("a quantity is too large for this number of nodes; use a coarser unit")
            }
            Self::EdgeCount => f.write_str("the number of edges differs from the number declared"),
            Self::NoStart => f.write_str("the attacker needs a start"),
            Self::NoTarget => f.write_str("the attacker needs a target"),
            Self::NoRoute => f.write_str(
                "no start leads to a target; check the ids and the direction of the edges",
            ),
            Self::TooManyRecharges => write!(
                f,
                "an instance holds at most {} recharge nodes and {} stops",
                Shape::MAX_RECHARGES,
                Shape::MAX_STOPS
            ),
            Self::NotInShape => f.write_str("the instance's shape leaves no room for this feature"),
            Self::ControlInNetwork(node) => {
                write!(f, "node {node} is a control, so it cannot be part of the network")
            }
            Self::NotTurnedRound => {
                f.write_str("state exposure as damage, with edges turned round")
            }
            Self::CapacityBelowPower => f.write_str("the capacity is below the power"),
            Self::InstalledOnAttackerNode(node) => {
                write!(
                    f,
                    "node {node} is a start or the recharge node, so no facility can be installed there"
                )
            }
        }
    }
}

impl core::error::Error for InstanceError {}

//! The flags that shape a random instance.

use standoff_core::Shape;
use standoff_planner::generate::{self, MAX_NODES, Span};

#[derive(clap::Args)]
pub struct RecipeFlags {
    /// The number of nodes; a grid takes the nearest square [default: band 200, grid 400, river 120]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(9..=i64::from(MAX_NODES)))]
    nodes: Option<u32>,
    /// The nodes along each side of a grid
    #[arg(long, value_name = "N", conflicts_with = "nodes", value_parser = clap::value_parser!(u32).range(3..=i64::from(MAX_NODES.isqrt())))]
    side: Option<u32>,
    /// The side of the square, in the middle of a grid, that holds the scenario [default: 20]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(3..))]
    scenario_side: Option<u32>,
    /// The attacker's power [default: in proportion to the size of the scenario]
    #[arg(long, value_name = "P")]
    power: Option<u32>,
    /// The power that recharging adds; 0 for no recharge node [default: about a third of the power]
    #[arg(long, value_name = "AMOUNT")]
    recharge: Option<u32>,
    /// The strength of a facility, or a range such as 20..80 to draw one for each site [default: 50]
    #[arg(long, value_name = "S")]
    strength: Option<Span<u32>>,
    /// The number of budgets [default: 5, river 2]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u8).range(1..=Shape::MAX_BUDGETS as i64))]
    budgets: Option<u8>,
    /// Each limit as a share of what all the scenario's sites cost, or a range to draw it from
    /// [default: 0.1..0.2, grid 0.04..0.06, river 0.05..0.1]
    #[arg(long, value_name = "SHARE")]
    budget_share: Option<Span<f64>>,
    /// The tributaries of a river. Each has a flood of its own, and adds to one that passes its mouth
    #[arg(long, value_name = "N")]
    tributaries: Option<u32>,
    /// The towns along a river. Each has a value, and the objective is then the least damage
    #[arg(long, value_name = "N")]
    towns: Option<u32>,
}

impl From<RecipeFlags> for generate::Recipe {
    fn from(flags: RecipeFlags) -> Self {
        Self {
            nodes: flags.nodes,
            side: flags.side,
            scenario_side: flags.scenario_side,
            power: flags.power,
            recharge: flags.recharge,
            strength: flags.strength,
            budgets: flags.budgets,
            budget_share: flags.budget_share,
            tributaries: flags.tributaries,
            towns: flags.towns,
        }
    }
}

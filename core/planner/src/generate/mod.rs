//! Random instances. The same recipe and seed give the same instance on every platform.

pub mod example;

mod band;
mod basin;
mod grid;
mod random;
mod river;
mod span;

pub use span::Span;

use random::Random;
use standoff_core::{NodeId, Shape};
use standoff_model::choice::Choice;
use standoff_model::error::BadInput;
use standoff_model::{Budget, Decimal, Description, Point, Recharge};
use standoff_read::limits;

/// The most nodes in a random instance.
pub const MAX_NODES: u32 = 4_000_000;
/// Lengths and costs are drawn from this range, as in the paper.
const DRAWN: Span<u64> = Span { low: 1, high: 30 };

/// The shapes of network.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(clippy::exhaustive_enums, reason = "it was released so, and cannot grow")]
pub enum Kind {
    /// The paper's recipe: a chain in which each node is joined to the next five
    Band,
    /// A square of streets, with the scenario in its middle
    Grid,
    /// A braided river that flows from a dam to a town, past a confluence
    River,
    /// A river town facing one flood, which takes no options
    Example,
    /// The built-in valley, facing three floods, which takes no options
    Valley,
}

impl Choice for Kind {
    const ALL: &[(Self, &str, &str)] = &[
        (
            Self::Band,
            "band",
            "The paper's recipe: a chain in which each node is joined to the next five",
        ),
        (Self::Grid, "grid", "A square of streets, with the scenario in its middle"),
        (
            Self::River,
            "river",
            "A braided river that flows from a dam to a town, past a confluence",
        ),
        (Self::Example, "example", "A river town facing one flood, which takes no options"),
        (
            Self::Valley,
            "valley",
            "The built-in valley, facing three floods, which takes no options",
        ),
    ];
}

/// What may be varied. Each kind has its own defaults.
#[derive(Clone, Debug, Default, PartialEq)]
#[expect(clippy::exhaustive_structs, reason = "it grows by its `Default`")]
pub struct Recipe {
    /// The number of nodes; a grid takes the nearest square [default: band 200, grid 400, river 120]
    pub nodes: Option<u32>,
    /// The nodes along each side of a grid
    pub side: Option<u32>,
    /// The side of the square, in the middle of a grid, that holds the scenario [default: 20]
    pub scenario_side: Option<u32>,
    /// The attacker's power [default: in proportion to the size of the scenario]
    pub power: Option<u32>,
    /// The power that recharging adds; 0 for no recharge node [default: about a third of the power]
    pub recharge: Option<u32>,
    /// The strength of a facility, or a range such as 20..80 to draw one for each site [default: 50]
    pub strength: Option<Span<u32>>,
    /// The number of budgets [default: 5, river 2]
    pub budgets: Option<u8>,
    /// Each limit as a share of what all the scenario's sites cost, or a range to draw it from
    /// [default: 0.1..0.2, grid 0.04..0.06, river 0.05..0.1]
    pub budget_share: Option<Span<f64>>,
    /// The tributaries of a river. Each has a flood of its own, and adds to one that passes its mouth
    pub tributaries: Option<u32>,
    /// The towns along a river. Each has a value, and the objective is then the least damage
    pub towns: Option<u32>,
}

/// Makes an instance.
pub fn generate(kind: Kind, recipe: &Recipe, seed: u64) -> Result<Description, BadInput> {
    if kind != Kind::Grid && (recipe.side.is_some() || recipe.scenario_side.is_some()) {
        return Err(BadInput::new("only a grid has sides").hint("give the size with --nodes"));
    }
    if kind != Kind::River && (recipe.tributaries.is_some() || recipe.towns.is_some()) {
        return Err(
            BadInput::new("only a river has tributaries and towns").hint("generate a river")
        );
    }
    check_size(kind, recipe)?;
    match kind {
        Kind::Band => Ok(band::make(recipe, seed)),
        Kind::Grid => Ok(grid::make(recipe, seed)),
        Kind::River => river::make(recipe, seed),
        Kind::Example if *recipe == Recipe::default() => {
            Ok(example::load(&Default::default())?.description)
        }
        Kind::Valley if *recipe == Recipe::default() => {
            Ok(example::load_valley(&Default::default())?.description)
        }
        Kind::Example | Kind::Valley => Err(BadInput::new("the example takes no options")
            .hint("write it as it is, then change it with `standoff convert`")),
    }
}

/// Refuses, before any memory is taken, what no reader would take back.
fn check_size(kind: Kind, recipe: &Recipe) -> Result<(), BadInput> {
    let (nodes, budgets) = match kind {
        Kind::Band => (recipe.nodes.map_or(0, u64::from), band::BUDGETS),
        Kind::Grid => (u64::from(grid::side(recipe)).pow(2), grid::BUDGETS),
        Kind::River => (recipe.nodes.map_or(0, u64::from), river::BUDGETS),
        Kind::Example | Kind::Valley => return Ok(()),
    };
    let cure = "give fewer --nodes";
    limits::check(nodes as usize, MAX_NODES as usize, "nodes").map_err(|error| error.hint(cure))?;
    let nodes = nodes as usize + basin::most_nodes(recipe);
    let budgets = recipe.budgets.unwrap_or(budgets).into();
    limits::check_shape(nodes, 0, budgets).map_err(|error| {
        let most = (limits::COSTS / nodes.max(1)).min(Shape::MAX_BUDGETS);
        error.hint(format!("{cure}, or --budgets {most} at most"))
    })
}

/// An instance in the making: what all kinds have in common.
struct Builder<'r> {
    recipe: &'r Recipe,
    description: Description,
    /// What the scenario's sites cost together, in each budget.
    totals: Vec<u64>,
}

/// What a kind decides, unless the recipe does.
struct Defaults {
    start: NodeId,
    target: NodeId,
    depot: NodeId,
    power: u32,
    /// The recharge, in thousandths of the power.
    recharge: u64,
    budget_share: Span<f64>,
}

impl<'r> Builder<'r> {
    fn new(name: String, recipe: &'r Recipe, budgets: u8) -> Self {
        let budget = |number| Budget::new(format!("budget {number}"), Decimal::ZERO);
        let budgets: Vec<_> = (1..=recipe.budgets.unwrap_or(budgets)).map(budget).collect();
        let totals = vec![0; budgets.len()];
        Self { recipe, description: Description { name, budgets, ..Default::default() }, totals }
    }

    /// Adds a node with random costs, which count towards the limits if it is `in_scenario`.
    fn node(
        &mut self,
        id: &str,
        position: Point,
        in_scenario: bool,
        random: &mut Random,
    ) -> NodeId {
        let node = self.description.nodes.push(id);
        self.description.nodes.set_position(node, position);
        // Drawn even if unused, so that the strengths change nothing else.
        let strength = random.whole(self.strengths());
        if self.strengths().low != self.strengths().high {
            self.description.nodes.set_strength(node, strength.into());
        }
        for (budget, total) in self.description.budgets.iter_mut().zip(&mut self.totals) {
            let cost = random.whole(DRAWN);
            budget.set_cost(node, cost.into());
            *total += cost * u64::from(in_scenario);
        }
        node
    }

    fn edge(&mut self, from: NodeId, to: NodeId, length: u64) {
        self.description.edges.push(from, to, length.into());
    }

    fn strengths(&self) -> Span<u64> {
        let Span { low, high } = self.recipe.strength.unwrap_or(Span { low: 50, high: 50 });
        Span { low: low.into(), high: high.into() }
    }

    fn finish(mut self, defaults: &Defaults, random: &mut Random) -> Description {
        let power = u64::from(self.recipe.power.unwrap_or(defaults.power));
        let amount =
            self.recipe.recharge.map_or((power * defaults.recharge + 500) / 1000, u64::from);
        let strengths = self.strengths();
        let scenario = &mut self.description.scenario;
        (scenario.starts, scenario.targets) = (vec![defaults.start], vec![defaults.target]);
        scenario.power = Some(power.into());
        scenario.strength = Some(strengths.low.midpoint(strengths.high).into());
        scenario.recharge = (amount > 0).then(|| Recharge {
            node: defaults.depot,
            amount: amount.into(),
            cost: Decimal::ONE,
        });

        let closed = [Some(defaults.start), scenario.recharge.map(|recharge| recharge.node)];
        for (budget, total) in self.description.budgets.iter_mut().zip(self.totals) {
            let never_paid: u64 =
                closed.iter().flatten().map(|&node| budget.cost(node).digits()).sum();
            let share = random.real(self.recipe.budget_share.unwrap_or(defaults.budget_share));
            budget.limit = Decimal::from(((total - never_paid) as f64 * share) as u64);
        }
        self.description
    }
}

//! Hands the checker an instance's data, and nothing that the core computes.

use standoff_check::{self as checker, Flaw, Game};
use standoff_core::exact::Requirement;
use standoff_core::{Instance, Length, Measure, NodeId, Objective, Prefer, Site};
use standoff_model::Problem;
use std::io::Read;

/// What a proof has shown.
#[derive(Clone, Debug, PartialEq, Eq)]
#[expect(clippy::exhaustive_structs, reason = "it was released so, and cannot grow")]
pub struct Verified {
    /// It keeps every budget.
    pub plan: Vec<NodeId>,
    /// The plan achieves this.
    pub standoff: Length,
    /// No plan achieves more than this. It is infinite if the objective is damage.
    pub bound: Length,
    /// The plan's damage. It is 0 unless that is the objective.
    pub damage: u64,
    /// No plan has less damage.
    pub lower_bound: u64,
    /// Whether, of the plans that do as well, none is preferred to this one.
    pub is_preferred: bool,
    /// The length of the proof.
    pub lines: u64,
}

impl Verified {
    /// Whether the plan meets the bound on its objective.
    pub fn is_optimal(&self) -> bool {
        self.damage == self.lower_bound && (self.standoff == self.bound || self.bound.is_infinite())
    }
}

/// Checks a proof, gzipped or not, in one pass.
pub fn check(instance: &Instance<'_>, proof: impl Read) -> Result<Verified, Flaw> {
    check_watched(instance, proof, &mut |_| {})
}

/// The same, telling `watch` the number of each line of inference.
pub fn check_watched(
    instance: &Instance<'_>,
    proof: impl Read,
    watch: &mut dyn FnMut(u64),
) -> Result<Verified, Flaw> {
    checker::check_watched(&game(instance), proof, watch).map(adopted)
}

/// The same for any problem. Under a requirement, the plan must meet it or do as well as any, and is
/// preferred only if it is the cheapest that does.
pub(crate) fn check_answer(
    problem: &Problem,
    proof: impl Read,
    watch: &mut dyn FnMut(u64),
) -> Result<Verified, Flaw> {
    let shown = checker::check_watched(&game(problem.instance()), proof, watch)?;
    let cheapest_for = shown.cheapest_for;
    let (is_met, is_cheapest) = match problem.requirement() {
        Some(Requirement::Standoff(Length(least))) => {
            let least = least.min(shown.bound);
            (shown.standoff >= least, cheapest_for.map(|kept| kept <= least))
        }
        Some(Requirement::Damage(most)) => {
            let most = most.max(shown.lower_bound);
            (shown.damage <= most, cheapest_for.map(|kept| kept >= most))
        }
        _ => (true, None),
    };
    if !is_met || is_cheapest == Some(false) {
        let reason =
            "the proof is of another requirement: give `verify` the flags that `solve` had";
        return Err(Flaw { line: shown.lines, reason: reason.into() });
    }
    Ok(adopted(shown))
}

fn adopted(verified: checker::Verified) -> Verified {
    Verified {
        plan: verified.plan.iter().map(|site| NodeId(site.0)).collect(),
        standoff: Length(verified.standoff),
        bound: Length(verified.bound),
        damage: verified.damage,
        lower_bound: verified.lower_bound,
        is_preferred: verified.is_preferred,
        lines: verified.lines,
    }
}

pub(super) fn game(instance: &Instance<'_>) -> Game {
    let budgets = 0..instance.shape().budgets();
    let id = |node: NodeId| checker::NodeId(node.0);
    let node = |node| checker::Node {
        arcs: instance.arcs_from(node).map(|(head, length)| (id(head), length.0)).collect(),
        is_start: instance.is_start(node),
        power: instance.own_power(node).map(|power| power.0),
        is_target: instance.is_target(node),
        value: instance.value(node),
        straight: instance.straight_distance(node).unwrap_or_default().0,
        site: match instance.site(node) {
            Site::Open => checker::Site::Open,
            Site::Installed => checker::Site::Installed,
            _ => checker::Site::Forbidden,
        },
        strength: instance.strength(node).0,
        costs: budgets.clone().map(|budget| instance.cost(node, budget).0).collect(),
        control: instance.control(node).map(id),
    };
    Game {
        nodes: instance.nodes().map(node).collect(),
        power: instance.power().0,
        capacity: instance.capacity().0,
        recharges: (instance.recharges())
            .map(|at| checker::Recharge { node: id(at.node), amount: at.amount.0 })
            .collect(),
        stops: instance.stops(),
        measure: match instance.measure() {
            Measure::Nodes => checker::Measure::Nodes,
            Measure::Edges => checker::Measure::Edges,
            _ => checker::Measure::Straight,
        },
        objective: match instance.objective() {
            Objective::Standoff => checker::Objective::Standoff,
            _ => checker::Objective::Damage,
        },
        prefer: instance.prefer().map(|prefer| match prefer {
            Prefer::Margin => checker::Prefer::Margin,
            _ => checker::Prefer::Cost,
        }),
        limits: budgets.map(|budget| instance.limit(budget).0).collect(),
    }
}

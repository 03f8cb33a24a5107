//! What chooses among the optimal plans.

use super::attack::{Attack, Lead, When, finite, resolution, tanks};
use super::formulation::{Formulation, ObjectiveTerm, Spending};
use super::scaling::Scaling;
use standoff_core::NodeId;

/// The finest share of a budget that the objective tells apart is 1 in this many.
const MOST_LOAD_STEPS: i128 = 10_000;

/// A second attack, which must fall short by the margin: of the targets, or under damage of the
/// `valued` nodes that are not lost. A plan that fails already has a margin of 0 or less.
pub(super) fn margin(
    model: &mut Formulation<'_>,
    valued: Option<&[(NodeId, When)]>,
) -> ObjectiveTerm {
    let instance = model.instance;
    let step = resolution(instance);
    let (capacity, most) = match tanks(instance) {
        Some([_, capacity]) => (capacity, step + greatest_margin(model, valued.is_some())),
        None => (0, step),
    };
    let least = if valued.is_some() { 0 } else { -capacity };
    model.discern(step, capacity + most);
    let unit = Scaling::whole(model.problem.scales().length, step, capacity + most);
    let column = model.result("margin", unit, [least, most]);

    let lead = Lead { column: Some(column), most, unit };
    let targets = instance.nodes().filter(|&node| instance.is_target(node));
    let targets: Vec<_> = targets.map(|target| (target, When::Always)).collect();
    for leg in Attack::new(model, "margin_", lead, lead).legs {
        valued.unwrap_or(&targets).iter().for_each(|&(node, when)| leg.bar(model, node, when));
    }
    ObjectiveTerm { column, unit, maximises: true, step, range: most - least }
}

/// No finite margin is greater.
fn greatest_margin(model: &Formulation<'_>, under_damage: bool) -> i128 {
    let (problem, instance) = (model.problem, model.instance);
    let everything = problem.plan_of(instance.open_sites());
    // Under damage, a plan that saves less may have the greater margin.
    let margin = (!under_damage)
        .then(|| problem.with_evaluator(|evaluator| evaluator.margin(everything.as_plan())));
    let longest_route = || {
        let effort = |node| {
            let longest = instance.arcs_from(node).map(|(_, length)| length.0).max();
            i128::from(longest.unwrap_or(0)) + finite(instance.strength(node)).unwrap_or(0)
        };
        instance.nodes().map(effort).sum()
    };
    margin.flatten().map_or_else(longest_route, |margin| margin.0.into())
}

/// The largest share that the plan takes of any budget. There is none if every plan is free.
pub(super) fn load(model: &mut Formulation<'_>) -> Option<ObjectiveTerm> {
    let (mut column, mut steps) = (None, 1);
    for (budget, &scale) in model.problem.scales().budgets.iter().enumerate() {
        let Spending { costs, limit, step } = model.spending(budget);
        if costs.is_empty() {
            continue;
        }
        let load = *column.get_or_insert_with(|| model.result("load", Scaling::PLAIN, [0, 1]));
        let unit = Scaling::whole(scale, step, limit);
        let terms = costs.iter().map(|&(site, cost)| (site, unit.of(cost)));
        model.at_most(terms.chain([(load, unit.of(-limit))]).collect(), unit.of(0));
        model.discern(step, limit);
        steps = (steps * (limit / step + 1)).min(MOST_LOAD_STEPS);
    }
    let (unit, range) = Scaling::fraction(steps);
    Some(ObjectiveTerm { column: column?, unit, maximises: false, step: 1, range })
}

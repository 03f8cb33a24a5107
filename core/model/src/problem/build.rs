//! Making the core's instance of a description, and telling its refusals in the user's words.

use super::incomplete;
use super::scale::{Scale, Scales};
use crate::description::{Budget, Description};
use crate::error::{BadInput, listed, quoted};
use crate::quantity::{Decimal, Rounding};
use standoff_core::{
    Builder, Cost, Edge, Instance, InstanceError, Length, Measure, NodeId, Objective, Shape, Site,
    Word,
};

/// Checks what the core cannot, or could check only after rounding.
pub(super) fn check(description: &Description) -> Result<(), BadInput> {
    if description.nodes.is_empty() {
        return Err(BadInput::new("there are no nodes"));
    }
    let missing = description.missing();
    if !missing.is_empty() {
        return Err(incomplete::refusal(description, &missing));
    }
    let scenario = &description.scenario;
    if scenario.capacity.is_some() && scenario.capacity < scenario.greatest_power() {
        return Err(explain(description, InstanceError::CapacityBelowPower));
    }
    let is_blind = (scenario.objective, scenario.measure) == (Objective::Standoff, Measure::Nodes);
    if is_blind && description.edges.site_count() > 0 {
        return Err(BadInput::new(
            "the measure \"nodes\" does not see facilities that stand on edges",
        )
        .hint("give --measure edges or --measure straight, or else --defend nodes"));
    }
    let has_role = |&node: &NodeId| node.index() >= description.junctions().len();
    let valued = description.nodes.values().iter().map(|(node, _)| NodeId(node as u32));
    scenario.places().chain(valued).find(has_role).map_or(Ok(()), |site| {
        let id = quoted(description.nodes.id(site));
        let what = match description.is_control(site) {
            true => "a control, and no place",
            false => "the site of an edge, so only a facility can be there",
        };
        Err(BadInput::new(format!("{id} is {what}")).hint("choose a node of the network"))
    })
}

/// An exposure that is not turned round only shows how near the attacker gets.
pub(super) fn shape(description: &Description) -> Result<Shape, InstanceError> {
    let Description { scenario, nodes, budgets, .. } = description;
    Shape::new(nodes.len(), description.link_count(), budgets.len())?
        .directed(description.directed)
        .with_measure(scenario.measure)
        .with_objective(if description.counts_exposure() {
            Objective::Standoff
        } else {
            scenario.objective
        })
        .with_controls(description.controlled().next().is_some())
        .with_start_powers(scenario.distinct_powers().next().is_some())
        .with_recharges(scenario.recharges().count(), scenario.stops_that_matter().into())
}

pub(super) fn instance<'m>(
    description: &Description,
    (scales, straight, limits): (&Scales, &[Decimal], &[u64]),
    shape: Shape,
    memory: &'m mut [Word],
) -> Result<Instance<'m>, InstanceError> {
    let Description { scenario, nodes, budgets, .. } = description;
    let length = |quantity| Length(scales.count(quantity));
    let mut builder = Builder::new(shape, memory)?;

    scenario.starts.iter().try_for_each(|&node| builder.start(node).map(drop))?;
    scenario.targets.iter().try_for_each(|&node| builder.target(node).map(drop))?;
    builder.prefer(scenario.prefer).power(length(scenario.common_power()))?;
    for (start, power) in scenario.distinct_powers() {
        builder.start_with_power(start, length(power))?;
    }
    if let Some(capacity) = scenario.capacity {
        builder.capacity(length(capacity))?;
    }
    for recharge in scenario.recharges() {
        builder.add_recharge(recharge.node, length(recharge.amount))?;
    }
    // Distances go down and values up, so that rounding never flatters a plan.
    for (node, &distance) in nodes.iter().zip(straight) {
        builder.straight_distance(node, Length(scales.length.to_core(distance, Rounding::Down)))?;
    }
    if shape.objective() == Objective::Damage {
        for node in description.with_values() {
            let value = nodes.value(node).unwrap_or(Decimal::ONE);
            builder.value(node, scales.value.to_core(value, Rounding::Up))?;
        }
    }

    builder.strength(length(scenario.strength.unwrap_or_default()))?;
    for (node, strength) in nodes.strengths().iter() {
        builder.site_strength(NodeId(node as u32), length(strength))?;
    }
    for node in nodes.iter().filter(|&node| nodes.site(node) != Site::Open) {
        builder.site(node, nodes.site(node))?;
    }
    for (site, control) in description.controlled() {
        builder.control(site, control)?;
    }
    for (index, (budget, &scale)) in budgets.iter().zip(&scales.budgets).enumerate() {
        builder.limit(index, Cost(limits[index]))?;
        // No share of nothing buys anything, and a requirement's plan is sought among all open sites.
        let is_shut = scenario.require.is_some() && budget.limit == Decimal::ZERO;
        for node in nodes.iter() {
            let cost = cost(budget, node, scale, shape);
            builder.cost(node, index, Cost(cost))?;
            let is_paid_for = nodes.site(node) == Site::Open && description.control(node).is_none();
            if is_shut && cost > 0 && is_paid_for {
                builder.site(node, Site::Forbidden)?;
            }
        }
    }
    builder
        .build(description.links().map(|link| Edge::new(link.from, link.to, length(link.length))))
}

/// Costs go up, as limits go down, so that rounding never lets a plan overspend.
#[inline]
fn cost(budget: &Budget, node: NodeId, scale: Scale, shape: Shape) -> u64 {
    scale.to_core(budget.cost(node), Rounding::Up).min(shape.max_quantity())
}

/// What all the open sites take from each budget, where a limit depends on that.
pub(super) fn totals(description: &Description, scales: &Scales, shape: Shape) -> Vec<u64> {
    let Description { nodes, budgets, scenario, .. } = description;
    let total = |(budget, &scale): (&Budget, &Scale)| {
        let is_needed = scenario.require.is_some() || budget.limit.is_infinite();
        let open =
            nodes.iter().take_while(|_| is_needed).filter(|&it| nodes.site(it) == Site::Open);
        open.map(|node| cost(budget, node, scale, shape)).sum()
    };
    budgets.iter().zip(&scales.budgets).map(total).collect()
}

/// The core's refusal, in the user's names and units.
pub(super) fn explain(description: &Description, error: InstanceError) -> BadInput {
    let Description { scenario, nodes, .. } = description;
    let ids = |places: &[NodeId]| listed(places.iter().map(|&node| nodes.id(node)));
    match error {
        InstanceError::NoRoute => BadInput::new(format!(
            "no route leads from {} to {}, whatever the power",
            ids(&scenario.starts),
            ids(&scenario.targets)
        ))
        .hint(if description.speaks_of_rights() {
            "if the ids are right, and each edge leads from whoever holds the right, nobody is exposed"
        } else if description.directed {
            "check the ids and the direction of the edges; --undirected makes every edge two-way"
        } else {
            "check the ids: these nodes lie in separate pieces of the network"
        }),
        InstanceError::CapacityBelowPower => BadInput::new(format!(
            "the capacity, {}, is below the power, {}",
            scenario.capacity.unwrap_or_default(),
            scenario.greatest_power().unwrap_or_default()
        ))
        .hint(
            "the capacity is the most power that the attacker can hold; raise it with --capacity",
        ),
        InstanceError::InstalledOnAttackerNode(node) => BadInput::new(format!(
            "{} has an installed facility, but starts and recharge nodes take none",
            quoted(nodes.id(node))
        ))
        .hint("choose another node, or make its site \"open\""),
        InstanceError::TooManyRecharges => {
            BadInput::new(error).hint("merge the places to recharge that lie close together")
        }
        other => BadInput::new(other),
    }
}

//! A complete description, together with the core's instance of it.

use super::{Decimal, Description, Link, Point, Rounding, Scales, example};
use crate::error::{BadInput, listed, quoted};
use self_cell::{MutBorrow, self_cell};
use standoff_core::search::Units;
use standoff_core::{
    Builder, Cost, Edge, Instance, InstanceError, Length, NodeId, Plan, Shape, Site, Word,
};
use std::sync::OnceLock;

self_cell!(
    struct OwnedInstance {
        owner: MutBorrow<Vec<Word>>,
        #[covariant]
        dependent: Instance,
    }
);

/// What solvers work on. To change one, edit a clone of its description and make another.
pub struct Problem {
    description: Description,
    scales: Scales,
    instance: OwnedInstance,
    /// By their ends, and then by length. Made when first needed.
    links: OnceLock<Vec<Link>>,
}

impl Problem {
    /// Scales the quantities, builds the core's instance and checks the rules of the model.
    pub fn new(description: Description) -> Result<Self, BadInput> {
        if description.nodes.is_empty() {
            return Err(BadInput::new("there are no nodes"));
        }
        let missing = description.missing();
        if !missing.is_empty() {
            return Err(example::incomplete(&description, &missing));
        }
        let scenario = &description.scenario;
        if scenario.capacity.is_some() && scenario.capacity < scenario.power {
            return Err(explain(&description, InstanceError::CapacityBelowPower));
        }
        let edges = description.edges_in_play().count();
        let shape = Shape::new(description.nodes.len(), edges, description.budgets.len())
            .map_err(BadInput::new)?
            .directed(description.directed);
        let scales = Scales::choose(&description, shape.max_quantity());
        let instance = OwnedInstance::try_new(MutBorrow::new(vec![0; shape.words()]), |memory| {
            build(&description, &scales, shape, memory.borrow_mut())
        })
        .map_err(|error| explain(&description, error))?;
        Ok(Self { description, scales, instance, links: OnceLock::new() })
    }

    pub fn instance(&self) -> &Instance<'_> {
        self.instance.borrow_dependent()
    }

    /// What the core's integers stand for.
    pub fn units(&self) -> Units {
        let budgets = self.scales.budgets.iter().map(|scale| scale.exponent().into());
        Units::new(self.scales.length.exponent().into(), budgets)
    }

    /// For searches that vary the scenario. The caller puts back what it changes.
    pub fn with_instance_mut<T>(&mut self, change: impl FnOnce(&mut Instance<'_>) -> T) -> T {
        self.instance.with_dependent_mut(|_, instance| change(instance))
    }

    pub fn description(&self) -> &Description {
        &self.description
    }

    pub fn into_description(self) -> Description {
        self.description
    }

    pub fn scales(&self) -> &Scales {
        &self.scales
    }

    pub fn id(&self, node: NodeId) -> &str {
        self.description.nodes.id(node)
    }

    /// The line along which a route goes from one node to the next: that of the shortest link
    /// between them. It is empty if either has no position.
    pub fn line_between(&self, from: NodeId, to: NodeId) -> Vec<Point> {
        let description = &self.description;
        let link = description.edges.has_bends().then(|| self.link_between(from, to)).flatten();
        let Some(link) = link else {
            let ends = [from, to].into_iter().map(|end| description.nodes.position(end));
            return ends.collect::<Option<_>>().unwrap_or_default();
        };
        let mut line = description.link_line(link);
        if link.from != from {
            line.reverse();
        }
        line
    }

    /// The shortest link that leads from one node to another.
    pub fn link_between(&self, from: NodeId, to: NodeId) -> Option<Link> {
        let directed = self.description.directed;
        let key =
            |from: NodeId, to: NodeId| if directed || from < to { [from, to] } else { [to, from] };
        let links = self.links.get_or_init(|| {
            let mut links: Vec<_> = self.description.links().collect();
            links.sort_by_key(|link| (key(link.from, link.to), link.length));
            links
        });
        let first = links.partition_point(|link| key(link.from, link.to) < key(from, to));
        links.get(first).copied().filter(|link| key(link.from, link.to) == key(from, to))
    }

    /// A length, power or strength in the user's units.
    pub fn length(&self, length: Length) -> Decimal {
        self.scales.length.to_user(length.0)
    }

    /// An amount of a budget in the user's units.
    pub fn cost(&self, budget: usize, cost: Cost) -> Decimal {
        self.scales.budgets[budget].to_user(cost.0)
    }

    /// What `plan` takes from a budget, from the costs as the user gave them.
    pub fn used(&self, plan: Plan<'_>, budget: usize) -> Decimal {
        let paid = plan.iter().filter(|&node| self.instance().can_build(node));
        paid.map(|node| self.description.budgets[budget].cost(node)).sum()
    }

    /// A sentence for each kind of quantity that had to be rounded. Users must be told these.
    pub fn roundings(&self) -> Vec<String> {
        let length = Some(self.scales.length).filter(|scale| !scale.is_exact()).map(|scale| {
            let unit = scale.to_user(1);
            format!("lengths, power and strengths have too many digits, and are rounded to the nearest {unit}")
        });
        let budgets = self.description.budgets.iter().zip(&self.scales.budgets);
        let costs = budgets.filter(|(_, scale)| !scale.is_exact()).map(|(budget, scale)| {
            let (name, unit) = (quoted(&budget.name), scale.to_user(1));
            format!(
                "costs in {name} have too many digits, and are rounded up to multiples of {unit}"
            )
        });
        length.into_iter().chain(costs).collect()
    }
}

impl std::fmt::Debug for Problem {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "Problem({:?}, {:?})", self.description.name, self.instance().shape())
    }
}

fn build<'m>(
    description: &Description,
    scales: &Scales,
    shape: Shape,
    memory: &'m mut [Word],
) -> Result<Instance<'m>, InstanceError> {
    let Description { scenario, nodes, budgets, .. } = description;
    let ceiling = shape.max_quantity();
    let length = |quantity| Length(scales.length.to_core(quantity, Rounding::Nearest).min(ceiling));
    let mut builder = Builder::new(shape, memory)?;

    scenario.starts.iter().try_for_each(|&node| builder.start(node).map(drop))?;
    scenario.targets.iter().try_for_each(|&node| builder.target(node).map(drop))?;
    builder.power(length(scenario.power.unwrap_or_default()))?;
    if let Some(capacity) = scenario.capacity {
        builder.capacity(length(capacity))?;
    }
    if let Some(recharge) = scenario.recharge {
        builder.recharge(recharge.node, length(recharge.amount))?;
    }

    builder.strength(length(scenario.strength.unwrap_or_default()))?;
    for (node, strength) in nodes.strengths().iter() {
        builder.site_strength(NodeId(node as u32), length(strength))?;
    }
    for node in nodes.iter().filter(|&node| nodes.site(node) != Site::Open) {
        builder.site(node, nodes.site(node))?;
    }
    // Costs go up and limits down, so that rounding never lets a plan overspend.
    for (index, (budget, scale)) in budgets.iter().zip(&scales.budgets).enumerate() {
        builder.limit(index, Cost(scale.to_core(budget.limit, Rounding::Down)))?;
        for node in nodes.iter() {
            let cost = scale.to_core(budget.cost(node), Rounding::Up).min(ceiling);
            builder.cost(node, index, Cost(cost))?;
        }
    }
    builder.build(description.edges_in_play().map(|e| Edge::new(e.from, e.to, length(e.length))))
}

/// The core's refusal, in the user's names and units.
fn explain(description: &Description, error: InstanceError) -> BadInput {
    let Description { scenario, nodes, .. } = description;
    let ids = |places: &[NodeId]| listed(places.iter().map(|&node| nodes.id(node)));
    match error {
        InstanceError::NoRoute => BadInput::new(format!(
            "no route leads from {} to {}, whatever the power",
            ids(&scenario.starts),
            ids(&scenario.targets)
        ))
        .hint(if description.directed {
            "check the ids and the direction of the edges; --undirected makes every edge two-way"
        } else {
            "check the ids: these nodes lie in separate pieces of the network"
        }),
        InstanceError::CapacityBelowPower => BadInput::new(format!(
            "the capacity, {}, is below the power, {}",
            scenario.capacity.unwrap_or_default(),
            scenario.power.unwrap_or_default()
        ))
        .hint(
            "the capacity is the most power that the attacker can hold; raise it with --capacity",
        ),
        InstanceError::InstalledOnAttackerNode(node) => BadInput::new(format!(
            "{} has an installed facility, but starts and the recharge node take none",
            quoted(nodes.id(node))
        ))
        .hint("choose another node, or make its site \"open\""),
        other => BadInput::new(other),
    }
}

//! Applying the scenario flags.
//!
//! Each step needs those before it: the measure says what a position means, the flags' positions
//! split edges, the pieces become sites, places and barriers split those, and starts are found from
//! the targets.

pub mod amounts;
mod beyond;
mod border;
mod budgets;
mod defend;
pub mod listed;
pub mod protect;
mod resolve;
mod rule;
mod selection;
mod sources;
mod starts;
mod terms;
mod value;

pub use defend::reopen_nodes;
pub use terms::add_cost_budget;

use crate::attributes::NodeAttributes;
use crate::context::Context;
use crate::notes::{Notes, counted};
use crate::options::{Defend, Options, Preference, Threat};
use crate::sites::{PendingSites, ScenarioNodes};
use crate::storm;
use resolve::Flagged;
use standoff_core::NodeId;
use standoff_model::choice::Choice;
use standoff_model::error::BadInput;
use standoff_model::{Decimal, Description, Measure, Objective, Recharge, Scenario};

/// Returns the starts that only `--start-where` gives.
pub fn apply(
    description: &mut Description,
    sites: &PendingSites,
    attributes: &NodeAttributes,
    context: &mut Context<'_>,
) -> Result<Vec<NodeId>, BadInput> {
    let options = context.options;
    if let Some(threat) = options.threat {
        let (name, flags) = (threat.name(), threat.flags());
        context
            .notes
            .add(format!("--threat {name} stands for {flags}, unless a flag says otherwise"));
    }
    if options.reverse {
        (0..description.edges.len()).for_each(|edge| description.edges.reverse(edge));
        // Where the water comes in is where a swimmer ends.
        description.remarks.sources.clear();
    }
    storm::lay_out(description, options, &mut context.notes)?;
    set_goal(description, sites, options, &mut context.notes)?;
    set_remarks(description, options);

    let depots = [options.recharge_at.as_slice(), &options.also_recharge_at].concat();
    let notes = &mut context.notes;
    let starts = Flagged::new(("--start", "start"), &options.start, description, notes)?;
    let targets = Flagged::new(("--target", "target"), &options.target, description, notes)?;
    let depots = Flagged::new(("--recharge-at", "recharge"), &depots, description, notes)?;
    options.defend.into_iter().for_each(|defend| defend::apply(description, defend, notes));
    terms::apply(description, options, notes)?;
    let roles = sites.settle(description, notes)?;
    let protected = protect::place(description, context)?;
    let notes = &mut context.notes;
    let (mut starts, mut targets) =
        (starts.nodes(description, notes)?, targets.nodes(description, notes)?);
    let depots = depots.nodes(description, notes)?;

    targets.extend(selection::targets(&options.target_where, attributes, notes)?);
    targets.extend(protected.iter().flat_map(|place| &place.nodes));
    let scenario = &mut description.scenario;
    if !targets.is_empty() {
        (scenario.targets, scenario.protected) = (targets, protected);
    }
    scenario.targets.extend(&roles.targets);
    scenario.protected.extend_from_slice(&roles.protected);
    if let Some(name) = options.value.as_deref().filter(|_| !sites.has_values) {
        value::apply(description, name, attributes, notes)
            .map_err(|error| error.about("--value"))?;
    }
    let Scenario { targets, objective, .. } = &description.scenario;
    if targets.is_empty() && *objective == Objective::Damage {
        value::aim_at_values(description);
    }
    set_recharges(&mut description.scenario, &depots, &roles, options)?;

    let mut selected = selection::starts(&options.start_where, attributes, description, notes)?;
    let named: foldhash::HashSet<_> = starts.iter().copied().collect();
    selected.retain(|node| !named.contains(node));
    starts.extend(&selected);
    if let Some(radius) = options.start_beyond {
        starts.extend(beyond::find(description, radius, notes)?);
    }
    if options.start_at_sources {
        starts.extend(sources::find(description, notes)?);
    }
    set_starts(&mut description.scenario, starts, &roles);
    if options.start_beyond.is_none() && !(options.start.is_empty() && selected.is_empty()) {
        border::caution_unused(description, notes);
    }
    description.scenario.strength = options.strength.or(description.scenario.strength);
    sites.note_unpriced(description, notes);
    set_quantities(description, options, notes);
    storm::finish(description, options, notes);
    if !description.scenario.starts.is_empty() && !description.scenario.targets.is_empty() {
        description.drop_idle_sites();
    }
    budgets::set_limits(description, options, notes)?;
    Ok(selected)
}

/// Keeps `--snap` for placing, and drops the cautions of the flags that are given anew.
fn set_remarks(description: &mut Description, options: &Options) {
    let scale = options.unit_of_snap().zip(description.unit);
    let scale =
        scale.map_or(description.ground_scale(), |(own, unit)| own.metres() / unit.metres());
    let remarks = &mut description.remarks;
    remarks.threat = options.threat.or(remarks.threat);
    remarks.snap = options.snap.map(|snap| snap.to_f64() * scale).or(remarks.snap);
    let has_starts = options.start_beyond.is_some() || !options.start.is_empty();
    for (is_given, opening) in
        [(has_starts, border::MAP_ENDS), (!options.protect.is_empty(), protect::LIES_OFF)]
    {
        remarks.cautions.retain(|caution| !(is_given && caution.consequence.starts_with(opening)));
    }
}

/// Also makes the edge sites that the table names, since the measure's default depends on them.
fn set_goal(
    description: &mut Description,
    sites: &PendingSites,
    options: &Options,
    notes: &mut Notes,
) -> Result<(), BadInput> {
    description.scenario.objective = options.objective.unwrap_or(description.scenario.objective);
    // The table or the flags may have moved the edges that an instance's sites stand on.
    let stored = description.take_edge_sites();
    description.put_edge_sites(stored);
    let before = description.edges.site_count();
    sites.settle_edges(description, notes)?;
    let adds_sites = description.edges.site_count() > before;
    let defends_edges = options.defend.map_or(adds_sites, |defend| defend != Defend::Nodes);

    let scenario = &mut description.scenario;
    if defends_edges && scenario.measure == Measure::Nodes {
        scenario.measure = Measure::Edges;
    }
    scenario.measure = options.measure.unwrap_or(scenario.measure);
    scenario.prefer = options.prefer.map_or(scenario.prefer, Into::into);
    options.stops.into_iter().for_each(|stops| scenario.set_stops(stops));
    scenario.require = options.require.or(scenario.require);
    scenario.spare = options.spare.unwrap_or(scenario.spare);
    scenario.anywhere = options.defend.map_or(scenario.anywhere, |it| it == Defend::Anywhere);
    Ok(())
}

/// The flags replace an instance's starts, and the table adds to either.
fn set_starts(scenario: &mut Scenario, flagged: Vec<NodeId>, roles: &ScenarioNodes) {
    if !flagged.is_empty() {
        let kept: foldhash::HashSet<_> = flagged.iter().collect();
        scenario.own_powers.retain(|start, _| kept.contains(start));
        scenario.starts = flagged;
    }
    for (start, _) in &roles.starts {
        scenario.starts.push(*start);
        scenario.own_powers.remove(start);
    }
    // Of several features at one node, the strongest counts.
    for (start, power) in roles.starts.iter().filter_map(|&(start, power)| Some((start, power?))) {
        let own = scenario.own_powers.entry(start).or_default();
        *own = power.max(*own);
    }
    for nodes in [&mut scenario.starts, &mut scenario.targets] {
        let mut seen = foldhash::HashSet::default();
        nodes.retain(|&node| seen.insert(node));
    }
}

fn set_recharges(
    scenario: &mut Scenario,
    flagged: &[NodeId],
    roles: &ScenarioNodes,
    options: &Options,
) -> Result<(), BadInput> {
    let stored: Vec<_> = scenario.recharges().collect();
    let mut recharges = indexmap::IndexMap::new();
    // A place that is moved keeps the terms that all the stored ones share.
    let shared =
        stored.first().filter(|first| stored.iter().all(|other| other.amount == first.amount));
    let kept = stored.iter().map(|recharge| recharge.node).filter(|_| flagged.is_empty());
    let by_node: foldhash::HashMap<_, _> =
        stored.iter().map(|stored| (stored.node, stored)).collect();
    for node in flagged.iter().copied().chain(kept) {
        let model = by_node.get(&node).copied().or(shared);
        let cost = model.map(|model| model.cost).unwrap_or_default();
        recharges.insert(node, (options.recharge.or(model.map(|model| model.amount)), cost));
    }
    let mut listed = foldhash::HashSet::default();
    for &(node, amount) in &roles.recharges {
        let (total, _) = recharges.entry(node).or_default();
        // Several features at one node add up.
        *total =
            Some(if listed.insert(node) { amount } else { total.unwrap_or_default() + amount });
    }
    if recharges.is_empty() && options.recharge.is_some() {
        return Err(BadInput::new("--recharge needs the node where the attacker recharges")
            .hint("add --recharge-at ID"));
    }
    let complete = |(node, (amount, cost)): (_, (Option<Decimal>, _))| {
        amount.map(|amount| Recharge { node, amount, cost }).ok_or_else(|| {
            BadInput::new("--recharge-at needs the power that recharging adds")
                .hint("add --recharge AMOUNT")
        })
    };
    scenario.set_recharges(recharges.into_iter().map(complete).collect::<Result<Vec<_>, _>>()?);
    Ok(())
}

fn set_quantities(description: &mut Description, options: &Options, notes: &mut Notes) {
    let counts_damage = description.counts_damage();
    let Description { scenario, nodes, edges, remarks, .. } = description;
    let is_tireless = options.power.is_some_and(Decimal::is_infinite);
    scenario.power = options.power.or(scenario.power);
    scenario.capacity = options.capacity.or(scenario.capacity.filter(|_| !is_tireless));
    // Only a recharge could take a flood beyond its first size.
    if remarks.threat == Some(Threat::Flood)
        && scenario.recharge.is_some()
        && scenario.capacity.is_none()
    {
        scenario.capacity = Some(Decimal::INFINITE);
        notes.add("a flood takes all that a recharge adds, unless --capacity caps its size");
    }

    if options.recharge.is_some() && scenario.capacity.is_none() {
        notes.add("the capacity is the power, so recharging only restores what was spent");
    }
    if scenario.require.is_some() && options.prefer == Some(Preference::Margin) {
        notes.add("--require asks for the cheapest plan, so the margin has no say");
    }
    if options.strength.is_some() && !nodes.strengths().is_empty() {
        let own = counted(nodes.strengths().iter().count(), "site");
        notes.warn(format!("--strength does not change {own} whose strength is given"));
    }
    if let (Some(_), count @ 1..) = (options.power, scenario.starts_with_power().count()) {
        notes.warn(format!(
            "--power does not change {} whose power is given",
            counted(count, "start")
        ));
    }
    let mut strengths = nodes.strengths().iter().map(|(_, own)| own).chain(scenario.strength);
    if scenario.greatest_power().is_some_and(Decimal::is_infinite)
        && !strengths.any(Decimal::is_infinite)
    {
        notes.warn("only a wall stops an attacker of infinite power, and there is none; --strength inf makes walls");
    }
    let power = scenario.capacity.or(scenario.greatest_power()).filter(|it| !it.is_infinite());
    let mut strengths = nodes.strengths().iter().map(|(_, own)| own).chain(scenario.strength);
    if scenario.anywhere && strengths.any(|strength| Some(strength) <= power) {
        notes.warn("facilities that can be passed are not stacked: a street takes at most two, and the bound is for that");
    }
    if scenario.anywhere && power.is_some() && scenario.measure == Measure::Straight {
        notes.warn("in a straight line, an attacker that tires counts as reaching the next node, so a standoff may be understated, and `evaluate` may give another; --measure edges is exact");
    }
    if options.objective.is_none()
        && !counts_damage
        && options.sites.is_some()
        && !nodes.values().is_empty()
    {
        notes.warn("the values of nodes count only with --objective damage");
    }
    if scenario.objective != Objective::Damage && !edges.values().is_empty() {
        notes.warn("the values of edges count only with --objective damage");
    }
    if scenario.storm.is_none() && !edges.losses().is_empty() {
        notes.warn("the losses of edges count only with --threat storm");
    }
    if scenario.objective == Objective::Exposure && !nodes.values().is_empty() {
        let starts: foldhash::HashSet<_> = scenario.starts.iter().map(|it| it.index()).collect();
        if let idle @ 1.. = nodes.values().iter().filter(|(at, _)| !starts.contains(at)).count() {
            let idle = counted(idle, "other node");
            notes.warn(format!("exposure counts the values of starts, and not those of {idle}"));
        }
    }
}

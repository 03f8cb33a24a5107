//! Changes to the scenario. They name nodes by id, so that they hold however the file is read.

use standoff_planner::words::quoted;
use standoff_planner::{
    BadInput, Budget, Decimal, Description, Limit, NodeId, Note, NumberError, Options, Recharge,
    Site, Suffix,
};

#[derive(Clone)]
pub enum Edit {
    /// What a form's changed fields say. An empty one takes its setting back.
    Scenario(Vec<(Setting, String)>),
    Site(String, Vec<(SiteSetting, String)>),
    /// Gives a node a role, or takes it away.
    Role(String, NodeRole, bool),
}

#[derive(Clone, PartialEq)]
pub enum Setting {
    /// The flag of this name, without its dashes.
    Flag(&'static str),
    Budget(String),
}

#[derive(Clone, PartialEq)]
pub enum SiteSetting {
    Value,
    Power,
    Recharge,
    Inflow,
    Threshold,
    Strength,
    Cost(String),
}

#[derive(Clone, Copy, PartialEq)]
pub enum NodeRole {
    Start,
    Target,
    Forbidden,
}

impl NodeRole {
    pub fn is_held_by(self, node: NodeId, description: &Description) -> bool {
        match self {
            Self::Start => description.scenario.starts.contains(&node),
            Self::Target => description.scenario.targets.contains(&node),
            Self::Forbidden => description.nodes.site(node) == Site::Forbidden,
        }
    }
}

/// Starts that follow from the targets, and so must be found anew when those change.
#[derive(Clone, Default)]
pub struct StartRule {
    pub beyond: Option<Decimal>,
    pub at_sources: bool,
    /// The starts that were named beside them.
    pub named: Vec<String>,
}

impl StartRule {
    pub fn is_in_force(&self) -> bool {
        self.beyond.is_some() || self.at_sources
    }
}

impl Edit {
    pub(super) fn apply(
        &self,
        description: &mut Description,
        rule: &mut StartRule,
    ) -> Result<Vec<Note>, BadInput> {
        let mut options = Options::default();
        match self {
            Self::Scenario(settings) => {
                for (setting, text) in settings {
                    set(setting, text, description, rule, &mut options)?;
                }
            }
            Self::Site(id, settings) => {
                let node = site(id, description)?;
                for (setting, text) in settings {
                    set_at(node, setting, text, description, rule)?;
                }
            }
            Self::Role(id, role, holds) => {
                assign(site(id, description)?, *role, *holds, description, rule);
            }
        }
        let has_targets = !description.scenario.targets.is_empty()
            || !options.target.is_empty()
            || !options.protect.is_empty();
        if rule.is_in_force() && has_targets {
            (options.start_beyond, options.start_at_sources) = (rule.beyond, rule.at_sources);
            options.start.clone_from(&rule.named);
        }
        let notes;
        (*description, notes) = standoff_planner::apply(std::mem::take(description), &options)?;
        Ok(notes)
    }
}

/// A barrier that may stand anywhere has the terms of its edge.
fn site(id: &str, description: &Description) -> Result<NodeId, BadInput> {
    let of_edge = || description.site_at(description.middle_of(id)?);
    description.nodes.find(id).or_else(of_edge).map_or_else(|| description.place(id), Ok)
}

/// Notes a setting in `options`, and does at once what no flag can say.
fn set(
    setting: &Setting,
    text: &str,
    description: &mut Description,
    rule: &mut StartRule,
    options: &mut Options,
) -> Result<(), BadInput> {
    let flag = match setting {
        Setting::Flag(flag) => *flag,
        Setting::Budget(name) => return set_budget(name, text, description, options),
    };
    let places = match description.nodes.find(text) {
        Some(_) => vec![text],
        None => text.split(';').map(str::trim).filter(|place| !place.is_empty()).collect(),
    };
    let scenario = &mut description.scenario;
    // A capacity that is the power follows it.
    if flag == "power" && scenario.capacity == scenario.greatest_power() {
        scenario.capacity = None;
    }
    match (flag, text) {
        ("start-beyond", _) => {
            rule.beyond =
                measured(text, description, str::parse).map_err(|error| error.about(flag))?;
            begin_rule(description, rule, options);
        }
        ("start-at-sources", _) => {
            rule.at_sources = text == "yes";
            begin_rule(description, rule, options);
        }
        ("start", _) => {
            rule.named = places.into_iter().map(String::from).collect();
            begin_rule(description, rule, options);
        }
        ("target", "") => {
            let protected = scenario.protected.iter().flat_map(|place| &place.nodes);
            scenario.targets = protected.copied().collect();
        }
        ("protect", "") => {
            let protected = std::mem::take(&mut scenario.protected);
            scenario
                .targets
                .retain(|node| protected.iter().all(|place| !place.nodes.contains(node)));
        }
        ("power", "") => scenario.power = None,
        ("capacity", "") => scenario.capacity = None,
        ("strength", "") => scenario.strength = None,
        ("recharge-at", "") => scenario.set_recharges([]),
        ("require", "") => scenario.require = None,
        ("spare", "") => scenario.spare = 0,
        ("stops", "") => scenario.stops = None,
        ("target" | "protect" | "recharge-at", _) => {
            places.into_iter().try_for_each(|place| options.set(flag, place).map(drop))?;
        }
        ("recharge", "") => {}
        // As flags, these would bring the threat's defaults back.
        ("runoff" | "threshold", _) if let Some(storm) = &mut scenario.storm => {
            let mut rain = Options::default();
            places.into_iter().try_for_each(|size| rain.set(flag, size).map(drop))?;
            match flag {
                "runoff" => storm.runoffs = rain.runoff,
                _ => storm.threshold = rain.threshold,
            }
        }
        _ => _ = options.set(flag, text)?,
    }
    Ok(())
}

/// Drops the starts that there are, in favour of those that `rule` gives.
fn begin_rule(description: &mut Description, rule: &StartRule, options: &mut Options) {
    description.scenario.starts.clear();
    options.start.clone_from(&rule.named);
}

fn set_budget(
    name: &str,
    text: &str,
    description: &mut Description,
    options: &mut Options,
) -> Result<(), BadInput> {
    let is_count = |budget: &Budget| budget.name == name && !budget.has_costs();
    match optional(text).map_err(|error| error.about(name))? {
        Some(limit) => options.budget.push(Limit { name: Some(name.into()), limit }),
        None if description.budgets.iter().all(is_count) => {
            (description.budgets, description.unlimited) = (Vec::new(), true);
        }
        None if let [only] = &mut description.budgets[..] => only.limit = Decimal::INFINITE,
        None => return Err(BadInput::new("give a number, as in 12000 or 0.5").about(name)),
    }
    Ok(())
}

fn set_at(
    node: NodeId,
    setting: &SiteSetting,
    text: &str,
    description: &mut Description,
    rule: &mut StartRule,
) -> Result<(), BadInput> {
    let [bounded, unbounded] =
        [str::parse, Decimal::parse_unbounded].map(|read| measured(text, description, read));
    let scenario = &mut description.scenario;
    match setting {
        SiteSetting::Value => {
            description.nodes.set_value(node, optional(text)?.unwrap_or_default())
        }
        SiteSetting::Power => match unbounded? {
            Some(power) => {
                scenario.own_powers.insert(node, power);
                if !scenario.starts.contains(&node) {
                    assign(node, NodeRole::Start, true, description, rule);
                }
            }
            None => _ = scenario.own_powers.remove(&node),
        },
        SiteSetting::Recharge => {
            let mut recharges: Vec<_> = scenario.recharges().collect();
            match (recharges.iter().position(|old| old.node == node), bounded?) {
                (Some(index), Some(amount)) => recharges[index].amount = amount,
                (Some(index), None) => _ = recharges.remove(index),
                (None, Some(amount)) => {
                    recharges.push(Recharge { node, amount, cost: Decimal::ZERO })
                }
                (None, None) => {}
            }
            scenario.set_recharges(recharges);
        }
        SiteSetting::Inflow | SiteSetting::Threshold => {
            let storm = scenario.storm.as_mut().ok_or(BadInput::new("there is no storm"))?;
            match (setting, bounded?) {
                (SiteSetting::Inflow, inflow) => {
                    storm.inflows.set(node.index(), inflow.unwrap_or_default())
                }
                (_, Some(threshold)) => storm.thresholds.set(node.index(), threshold),
                (_, None) => return Err(BadInput::new("give a threshold, or press u to undo it")),
            }
        }
        SiteSetting::Strength => {
            let strength = unbounded?.or(scenario.strength);
            description.nodes.set_strength(node, strength.ok_or(BadInput::new("give a strength"))?);
        }
        SiteSetting::Cost(name) => {
            let budget = description.budgets.iter_mut().find(|budget| budget.name == *name);
            let budget = budget
                .ok_or_else(|| BadInput::new(format!("there is no budget {}", quoted(name))))?;
            budget.set_cost(node, optional(text)?.unwrap_or(Decimal::ONE));
        }
    }
    Ok(())
}

fn assign(
    node: NodeId,
    role: NodeRole,
    holds: bool,
    description: &mut Description,
    rule: &mut StartRule,
) {
    let nodes = match role {
        NodeRole::Forbidden => {
            return description
                .nodes
                .set_site(node, if holds { Site::Forbidden } else { Site::Open });
        }
        NodeRole::Target => &mut description.scenario.targets,
        NodeRole::Start => {
            let id = description.nodes.id(node);
            match holds {
                true => rule.named.push(id.into()),
                // A rule would bring it back.
                false => *rule = StartRule::default(),
            }
            &mut description.scenario.starts
        }
    };
    nodes.retain(|&other| other != node);
    nodes.extend(holds.then_some(node));
}

fn optional(text: &str) -> Result<Option<Decimal>, BadInput> {
    (!text.is_empty()).then(|| number(text, text.parse())).transpose()
}

/// A length, a power or an amount of water, which may have a unit.
fn measured(
    text: &str,
    description: &Description,
    read: fn(&str) -> Result<Decimal, NumberError>,
) -> Result<Option<Decimal>, BadInput> {
    let (digits, unit) = Suffix::split(text);
    let converted = |own| unit.map_or(Ok(own), |unit| description.in_own_unit(own, unit));
    (!text.is_empty()).then(|| converted(number(text, read(digits))?)).transpose()
}

fn number(text: &str, read: Result<Decimal, impl std::fmt::Display>) -> Result<Decimal, BadInput> {
    read.map_err(|error| BadInput::new(format!("{} {error}", quoted(text))))
}

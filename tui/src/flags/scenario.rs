//! The flags that say who attacks, what is protected and what may be built.

use super::{Measured, choice, measured};
use standoff_planner::input::{quantity, spare, stops, unbounded};
use standoff_planner::{Decimal, Defend, Limit, Measure, Objective, Options, Preference, Threat};
use std::path::PathBuf;

const SCENARIO: &str = "Scenario";

#[derive(clap::Args)]
#[group(skip)]
pub struct Scenario {
    /// The kind of attacker: defaults for the flags below, which any of them overrides
    #[arg(long, value_name = "KIND", value_parser = choice::<Threat>(), help_heading = SCENARIO)]
    threat: Option<Threat>,
    /// Where the attacker may set out: an id, a unique label or @LON,LAT (repeatable)
    #[arg(long, value_name = "ID", allow_negative_numbers = true, help_heading = SCENARIO)]
    start: Vec<String>,
    /// The attacker may set out from anywhere at least this far from the targets, and where the map ends
    #[arg(long, value_name = "DISTANCE", value_parser = measured(quantity), allow_negative_numbers = true, help_heading = SCENARIO)]
    start_beyond: Option<Measured<Decimal>>,
    /// The attacker may set out from any source: a headwater, or a model's reservoir or inflow
    #[arg(long, help_heading = SCENARIO)]
    start_at_sources: bool,
    /// The attacker may set out from the nodes with this attribute, such as labels=User (repeatable)
    #[arg(long, value_name = "KEY=VALUE", help_heading = SCENARIO)]
    start_where: Vec<String>,
    /// What to protect: an id, a unique label or @LON,LAT (repeatable)
    #[arg(long, value_name = "ID", allow_negative_numbers = true, help_heading = SCENARIO)]
    target: Vec<String>,
    /// Protect the nodes with this attribute, such as highvalue or tier=0 (repeatable)
    #[arg(long, value_name = "KEY=VALUE", help_heading = SCENARIO)]
    target_where: Vec<String>,
    /// A point, or a file's points and polygons, that need not lie on the network (repeatable)
    #[arg(long, value_name = "@LON,LAT|FILE", help_heading = SCENARIO)]
    protect: Vec<String>,
    /// How far the attacker can go, in the unit of the lengths or as in 20km; or `inf`
    #[arg(long, value_name = "P", value_parser = measured(unbounded), allow_negative_numbers = true, help_heading = SCENARIO)]
    power: Option<Measured<Decimal>>,
    /// The most power that the attacker can hold [default: the greatest power]
    #[arg(long, value_name = "C", value_parser = measured(unbounded), allow_negative_numbers = true, help_heading = SCENARIO)]
    capacity: Option<Measured<Decimal>>,
    /// The power that it takes to pass a facility, at sites with no strength of their own; `inf`
    /// for a wall
    #[arg(long, value_name = "S", value_parser = measured(unbounded), allow_negative_numbers = true, help_heading = SCENARIO)]
    strength: Option<Measured<Decimal>>,
    /// Where the attacker may recharge (repeatable)
    #[arg(long, value_name = "ID", allow_negative_numbers = true, help_heading = SCENARIO)]
    recharge_at: Vec<String>,
    /// The power that recharging adds
    #[arg(long, value_name = "AMOUNT", value_parser = measured(quantity), allow_negative_numbers = true, help_heading = SCENARIO)]
    recharge: Option<Measured<Decimal>>,
    /// The most times that the attacker recharges [default: 1]
    #[arg(long, value_name = "N", value_parser = stops, allow_negative_numbers = true, help_heading = SCENARIO)]
    stops: Option<u8>,
    /// The budget: with no costs given, a number of facilities. NAME is a budget of the instance
    /// or a cost column of --sites (repeatable)
    #[arg(long, value_name = "[NAME=]LIMIT", value_parser = measured(str::parse::<Limit>), allow_negative_numbers = true, help_heading = SCENARIO)]
    budget: Vec<Measured<Limit>>,
    /// Find the cheapest plan with at least this standoff, or at most this damage or exposure. It needs no --budget
    #[arg(long, value_name = "VALUE", value_parser = measured(quantity), allow_negative_numbers = true, help_heading = SCENARIO)]
    require: Option<Measured<Decimal>>,
    /// The standoff must hold when any N barriers fail; for walls against unlimited power
    #[arg(long, value_name = "N", value_parser = spare, allow_negative_numbers = true, help_heading = SCENARIO)]
    spare: Option<u8>,
    /// Where facilities may stand [default: nodes]
    #[arg(long, value_name = "WHERE", value_parser = choice::<Defend>(), help_heading = SCENARIO)]
    defend: Option<Defend>,
    /// No facility on an edge with this attribute, such as tunnel or highway=primary (repeatable)
    #[arg(long, value_name = "KEY[=VALUE]", help_heading = SCENARIO)]
    forbid: Vec<String>,
    /// The attribute of edges that is the cost of a facility there, such as width or lanes
    #[arg(long, value_name = "ATTRIBUTE", help_heading = SCENARIO)]
    cost: Option<String>,
    /// The attribute of nodes or edges that is their value, such as demand or length
    #[arg(long, value_name = "ATTRIBUTE", help_heading = SCENARIO)]
    value: Option<String>,
    /// A table, sheet or layer with a row for each node or edge: id or from and to, cost columns,
    /// strength, site, control, value, start, target, recharge, inflow, threshold, x, y, label
    #[arg(long, value_name = "FILE", help_heading = SCENARIO)]
    sites: Option<PathBuf>,
    /// How the standoff is measured [default: nodes; edges if facilities stand on them]
    #[arg(long, value_name = "HOW", value_parser = choice::<Measure>(), help_heading = SCENARIO)]
    measure: Option<Measure>,
    /// What the plan is for [default: standoff]
    #[arg(long, value_name = "AIM", value_parser = choice::<Objective>(), help_heading = SCENARIO)]
    objective: Option<Objective>,
    /// Which of the optimal plans to give [default: any]
    #[arg(long, value_name = "WHICH", value_parser = choice::<Preference>(), help_heading = SCENARIO)]
    prefer: Option<Preference>,
}

impl Scenario {
    pub fn apply(self, options: &mut Options) {
        options.threat = self.threat;
        options.start = self.start;
        options.start_beyond = self.start_beyond.map(|it| it.keep("start_beyond", options));
        options.start_at_sources = self.start_at_sources;
        options.start_where = self.start_where;
        options.target = self.target;
        options.target_where = self.target_where;
        options.protect = self.protect;
        options.power = self.power.map(|it| it.keep("power", options));
        options.capacity = self.capacity.map(|it| it.keep("capacity", options));
        options.strength = self.strength.map(|it| it.keep("strength", options));
        options.also_recharge_at = self.recharge_at;
        options.recharge = self.recharge.map(|it| it.keep("recharge", options));
        options.stops = self.stops;
        options.budget = self.budget.into_iter().map(|it| it.keep("budget", options)).collect();
        options.require = self.require.map(|it| it.keep("require", options));
        options.spare = self.spare;
        options.defend = self.defend;
        options.forbid = self.forbid;
        options.cost = self.cost;
        options.value = self.value;
        options.sites = self.sites;
        options.measure = self.measure;
        options.objective = self.objective;
        options.prefer = self.prefer;
    }
}

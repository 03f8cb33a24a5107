//! The flags that say who attacks, what is protected and what may be built.

use standoff_planner::input::{Limit, Options, quantity};
use standoff_planner::model::Decimal;
use std::path::PathBuf;

const SCENARIO: &str = "Scenario";

#[derive(clap::Args)]
#[group(skip)]
pub struct Scenario {
    /// Where the attacker may set out: an id, a unique label or @LON,LAT (repeatable)
    #[arg(long, value_name = "ID", allow_negative_numbers = true, help_heading = SCENARIO)]
    start: Vec<String>,
    /// What to protect: an id, a unique label or @LON,LAT (repeatable)
    #[arg(long, value_name = "ID", allow_negative_numbers = true, help_heading = SCENARIO)]
    target: Vec<String>,
    /// How far the attacker can go, in the units of the lengths
    #[arg(long, value_name = "P", value_parser = quantity, allow_negative_numbers = true, help_heading = SCENARIO)]
    power: Option<Decimal>,
    /// The most power that the attacker can hold [default: the power]
    #[arg(long, value_name = "C", value_parser = quantity, allow_negative_numbers = true, help_heading = SCENARIO)]
    capacity: Option<Decimal>,
    /// The power that it takes to pass a facility, at sites with no strength of their own
    #[arg(long, value_name = "S", value_parser = quantity, allow_negative_numbers = true, help_heading = SCENARIO)]
    strength: Option<Decimal>,
    /// Where the attacker may recharge, once
    #[arg(long, value_name = "ID", allow_negative_numbers = true, help_heading = SCENARIO)]
    recharge_at: Option<String>,
    /// The power that recharging adds
    #[arg(long, value_name = "AMOUNT", value_parser = quantity, allow_negative_numbers = true, help_heading = SCENARIO)]
    recharge: Option<Decimal>,
    /// The budget: with no costs given, a number of facilities. NAME is a budget of the instance
    /// or a cost column of --sites (repeatable)
    #[arg(long, value_name = "[NAME=]LIMIT", allow_negative_numbers = true, help_heading = SCENARIO)]
    budget: Vec<Limit>,
    /// A table with a row for each node: id, cost columns, strength, site, x, y, label
    #[arg(long, value_name = "FILE.csv", help_heading = SCENARIO)]
    sites: Option<PathBuf>,
}

impl Scenario {
    pub fn apply(self, options: &mut Options) {
        options.start = self.start;
        options.target = self.target;
        options.power = self.power;
        options.capacity = self.capacity;
        options.strength = self.strength;
        options.recharge_at = self.recharge_at;
        options.recharge = self.recharge;
        options.budget = self.budget;
        options.sites = self.sites;
    }
}

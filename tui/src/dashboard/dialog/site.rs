//! The form for what one node or edge has of its own.

use super::form::or_empty;
use super::{Bindings, Field, Form};
use crate::dashboard::setup::SiteSetting;
use standoff_planner::{Description, NodeId, words};

pub const RECHARGE: &str = "recharge";

pub fn form(description: &Description, node: NodeId) -> (Bindings<SiteSetting>, Form) {
    let (scenario, mut fields) = (&description.scenario, Vec::new());
    let mut add = |setting, label: &str, value: String, help: &str| {
        fields.push((setting, Field::text(label, value, help)));
    };
    if let Some(storm) = scenario.storm.as_ref().filter(|_| !description.is_edge_site(node)) {
        let [inflow, threshold] =
            [&storm.inflows, &storm.thresholds].map(|it| or_empty(it.get(node.index())));
        add(
            SiteSetting::Value,
            "value",
            description.value(node).to_string(),
            "what is lost if this floods",
        );
        add(
            SiteSetting::Threshold,
            "threshold",
            threshold,
            "the most water that it takes unharmed",
        );
        add(SiteSetting::Inflow, "inflow", inflow, "the water that enters here in every storm");
    } else if !description.is_edge_site(node) {
        let counts = if description.counts_damage() {
            ""
        } else {
            "; it counts once e makes damage the objective"
        };
        let help = format!("what is lost if the attacker gets here{counts}");
        add(SiteSetting::Value, "value", description.value(node).to_string(), &help);
        let power = scenario.starts_with_power().find(|start| start.0 == node).map(|start| start.1);
        add(
            SiteSetting::Power,
            "start power",
            or_empty(power),
            "makes it a start with a power of its own; empty for the scenario's",
        );
        let amount =
            scenario.recharges().find(|recharge| recharge.node == node).map(|found| found.amount);
        add(
            SiteSetting::Recharge,
            RECHARGE,
            or_empty(amount),
            "the power that the attacker may add here; empty for none",
        );
    }
    add(
        SiteSetting::Strength,
        "strength",
        or_empty(description.strength(node)),
        match scenario.storm {
            Some(_) => "the water that a facility here holds back",
            None => "the power that it takes to pass a facility here; inf for a wall",
        },
    );
    for budget in &description.budgets {
        let help = "what a facility here takes from this budget";
        add(
            SiteSetting::Cost(budget.name.clone()),
            &budget.name,
            budget.cost(node).to_string(),
            help,
        );
    }
    Bindings::new(words::place(description, node), fields)
}

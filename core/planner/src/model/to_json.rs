//! Writing a description as a JSON instance, a node or an edge to a line.

use super::{Decimal, Description, Edge, Scenario};
use standoff_core::{NodeId, Site};
use std::io::{self, Write};

impl Description {
    /// The JSON instance. What the scenario lacks is left out.
    pub fn to_json(&self) -> Vec<u8> {
        let mut bytes = Vec::new();
        self.write_json(&mut bytes).expect("writing to memory cannot fail");
        bytes
    }

    fn write_json(&self, out: &mut impl Write) -> io::Result<()> {
        write!(out, "{{\n  \"version\": 1")?;
        if !self.name.is_empty() {
            write!(out, ",\n  \"name\": {}", text(&self.name))?;
        }
        write!(out, ",\n  \"directed\": {}", self.directed)?;
        if self.geographic {
            write!(out, ",\n  \"geographic\": true")?;
        }
        self.write_scenario(out)?;
        if self.unlimited || !self.budgets.is_empty() {
            write_list(out, "budgets", &self.budgets, |out, budget| {
                write!(out, "{{\"name\": {}, \"limit\": {}}}", text(&budget.name), budget.limit)
            })?;
        }
        write_list(out, "nodes", self.nodes.iter(), |out, node| self.write_node(out, node))?;
        // Until the scenario says where the attacker goes, any zone may still be needed.
        let Scenario { starts, targets, .. } = &self.scenario;
        let keeps_zones = self.zones > 0 && (starts.is_empty() || targets.is_empty());
        let edges: Box<dyn Iterator<Item = Edge>> = if keeps_zones {
            write!(out, ",\n  \"zones\": {}", self.zones)?;
            Box::new(self.edges.iter())
        } else {
            Box::new(self.edges_in_play())
        };
        write_list(out, "edges", edges, |out, edge| {
            let [from, to] = [edge.from, edge.to].map(|node| text(self.nodes.id(node)));
            write!(out, "[{from}, {to}, {}]", edge.length)
        })?;
        writeln!(out, "\n}}")
    }

    fn write_scenario(&self, out: &mut impl Write) -> io::Result<()> {
        let scenario = &self.scenario;
        for (key, places) in [("starts", &scenario.starts), ("targets", &scenario.targets)] {
            let ids: Vec<_> =
                places.iter().map(|&node| text(self.nodes.id(node)).to_string()).collect();
            write!(out, ",\n  \"{key}\": [{}]", ids.join(", "))?;
        }
        let quantities = [scenario.power, scenario.capacity, scenario.strength];
        for (key, quantity) in ["power", "capacity", "strength"].into_iter().zip(quantities) {
            quantity.iter().try_for_each(|quantity| write!(out, ",\n  \"{key}\": {quantity}"))?;
        }
        scenario.recharge.iter().try_for_each(|recharge| {
            write!(
                out,
                ",\n  \"recharge\": {{\"node\": {}, \"amount\": {}, \"cost\": {}}}",
                text(self.nodes.id(recharge.node)),
                recharge.amount,
                recharge.cost
            )
        })
    }

    fn write_node(&self, out: &mut impl Write, node: NodeId) -> io::Result<()> {
        let nodes = &self.nodes;
        write!(out, "{{\"id\": {}", text(nodes.id(node)))?;
        if let Some(label) = nodes.label(node) {
            write!(out, ", \"label\": {}", text(label))?;
        }
        if let Some(position) = nodes.position(node) {
            write!(out, ", \"x\": {}, \"y\": {}", number(position.x), number(position.y))?;
        }
        if self.budgets.iter().any(|budget| budget.cost(node) != Decimal::ONE) {
            let costs: Vec<_> = self.budgets.iter().map(|b| b.cost(node).to_string()).collect();
            write!(out, ", \"cost\": [{}]", costs.join(", "))?;
        }
        if let Some(strength) = nodes.strength(node) {
            write!(out, ", \"strength\": {strength}")?;
        }
        match nodes.site(node) {
            Site::Forbidden => write!(out, ", \"site\": \"forbidden\"}}"),
            Site::Installed => write!(out, ", \"site\": \"installed\"}}"),
            _ => write!(out, "}}"),
        }
    }
}

fn text(text: &str) -> serde_json::Value {
    text.into()
}

/// The shortest text that reads back as the same float.
fn number(value: f64) -> String {
    let text = format!("{value:?}");
    text.strip_suffix(".0").unwrap_or(&text).into()
}

fn write_list<W: Write, T>(
    out: &mut W,
    key: &str,
    items: impl IntoIterator<Item = T>,
    write_item: impl Fn(&mut W, T) -> io::Result<()>,
) -> io::Result<()> {
    write!(out, ",\n  \"{key}\": [")?;
    let mut separator = "";
    for item in items {
        write!(out, "{separator}\n    ")?;
        write_item(out, item)?;
        separator = ",";
    }
    write!(out, "{}]", if separator.is_empty() { "" } else { "\n  " })
}

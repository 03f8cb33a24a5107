//! Writing a description as a JSON instance, a node or an edge to a line.

use crate::choice::Choice;
use crate::description::Description;
use crate::description::links::Passage;
use crate::description::scenario::{Protected, Recharge, Scenario};
use crate::description::storm::{Runoff, Storm};
use crate::geometry::{Outline, Point};
use crate::quantity::{Column, Decimal};
use standoff_core::{NodeId, Site};
use std::io::{self, Write};

impl Description {
    /// The JSON instance, of version 1 if that is enough. What the scenario lacks is left out.
    pub fn to_json(&self) -> Vec<u8> {
        let mut bytes = Vec::new();
        self.write_json(&mut bytes).expect("writing to memory cannot fail");
        bytes
    }

    /// The same, a piece at a time, since the text can take more memory than the description.
    pub fn write_json(&self, mut out: &mut dyn Write) -> io::Result<()> {
        let out = &mut out;
        let version = self.version().of_instance;
        let is_version_2 = version > 1;
        write!(out, "{{\n  \"version\": {version}")?;
        if !self.name.is_empty() {
            write_key(out, "name", text(&self.name))?;
        }
        write_key(out, "directed", self.directed)?;
        if self.geographic {
            write_key(out, "geographic", true)?;
        }
        if is_version_2 {
            self.crs.iter().try_for_each(|crs| write_key(out, "crs", text(crs.definition())))?;
            self.unit
                .iter()
                .try_for_each(|unit| write_key(out, "unit", text(&unit.to_string())))?;
        }
        self.write_goal(out)?;
        self.write_places(out)?;
        self.write_attacker(out)?;
        self.scenario.storm.iter().try_for_each(|storm| write_key(out, "storm", rain(storm)))?;
        if self.unlimited || !self.budgets.is_empty() {
            write_list(out, "budgets", &self.budgets, |out, budget| {
                write!(
                    out,
                    "{{\"name\": {}, \"limit\": {}}}",
                    text(&budget.name),
                    quantity(budget.limit)
                )
            })?;
        }
        if self.controls().len() > 0 {
            write_list(out, "controls", self.controls(), |out, node| self.write_node(out, node))?;
        }
        write_list(out, "nodes", self.junctions(), |out, node| self.write_node(out, node))?;
        // Until the scenario says where the attacker goes, any zone may still be needed.
        let Scenario { starts, targets, .. } = &self.scenario;
        if self.zones > 0 && (starts.is_empty() || targets.is_empty()) {
            write_key(out, "zones", self.zones)?;
            self.write_edges(out, self.all_passages(), is_version_2)?;
        } else {
            self.write_edges(out, self.passages(), is_version_2)?;
        }
        writeln!(out, "\n}}")
    }

    fn write_goal(&self, out: &mut impl Write) -> io::Result<()> {
        let Scenario { measure, objective, prefer, require, spare, anywhere, .. } = self.scenario;
        let words = [
            ("measure", (measure != Default::default()).then(|| measure.name())),
            ("objective", (objective != Default::default()).then(|| objective.name())),
            ("prefer", prefer.map(Choice::name)),
        ];
        let mut given = words.into_iter().filter_map(|(key, word)| Some((key, word?)));
        given.try_for_each(|(key, word)| write_key(out, key, text(word)))?;
        require.iter().try_for_each(|value| write_key(out, "require", value))?;
        if spare > 0 {
            write_key(out, "spare", spare)?;
        }
        if anywhere { write_key(out, "anywhere", true) } else { Ok(()) }
    }

    fn write_places(&self, out: &mut impl Write) -> io::Result<()> {
        let scenario = &self.scenario;
        let starts = scenario.starts.iter().map(|start| match scenario.own_powers.get(start) {
            Some(&power) => {
                format!("{{\"node\": {}, \"power\": {}}}", self.id(*start), quantity(power))
            }
            None => self.id(*start),
        });
        write_key(out, "starts", list(starts))?;
        write_key(out, "targets", list(scenario.targets.iter().map(|&node| self.id(node))))?;
        let protected = scenario.protected_in_force();
        if protected.is_empty() {
            return Ok(());
        }
        write_list(out, "protect", protected, |out, Protected { name, outline, nodes }| {
            write!(out, "{{")?;
            if !name.is_empty() {
                write!(out, "\"name\": {}, ", text(name))?;
            }
            match outline {
                Outline::Point(at) => write!(out, "\"point\": {}", point(*at)),
                Outline::Polygon(rings) => {
                    write!(out, "\"polygon\": {}", list(rings.iter().map(|ring| points(ring))))
                }
            }?;
            write!(out, ", \"nodes\": {}}}", list(nodes.iter().map(|&node| self.id(node))))
        })
    }

    fn write_attacker(&self, out: &mut impl Write) -> io::Result<()> {
        let scenario = &self.scenario;
        let quantities = [scenario.power, scenario.capacity, scenario.strength];
        for (key, value) in ["power", "capacity", "strength"].into_iter().zip(quantities) {
            value.iter().try_for_each(|&value| write_key(out, key, quantity(value)))?;
        }
        let mut recharges = scenario.recharges().map(|Recharge { node, amount, cost }| {
            format!("{{\"node\": {}, \"amount\": {amount}, \"cost\": {cost}}}", self.id(node))
        });
        if scenario.recharges().count() > 1 {
            write_list(out, "recharges", recharges, |out, entry| write!(out, "{entry}"))?;
        } else {
            recharges.try_for_each(|entry| write_key(out, "recharge", entry))?;
        }
        let stops = scenario.stops.filter(|&stops| stops != 1);
        stops.iter().try_for_each(|stops| write_key(out, "stops", stops))
    }

    /// Writes a node of the network, an edge site or a control.
    fn write_node(&self, out: &mut impl Write, node: NodeId) -> io::Result<()> {
        let nodes = &self.nodes;
        write!(out, "{{\"id\": {}", text(nodes.id(node)))?;
        if let Some(label) = nodes.label(node) {
            write!(out, ", \"label\": {}", text(label))?;
        }
        if let Some(position) = nodes.position(node).filter(|_| !self.is_edge_site(node)) {
            write!(out, ", \"x\": {}, \"y\": {}", number(position.x), number(position.y))?;
        }
        if let Some(control) = self.control(node) {
            write!(out, ", \"control\": {}", self.id(control))?;
        }
        if self.budgets.iter().any(|budget| budget.cost(node) != Decimal::ONE) {
            let costs = self.budgets.iter().map(|budget| budget.cost(node).to_string());
            write!(out, ", \"cost\": {}", list(costs))?;
        }
        if let Some(strength) = nodes.strength(node) {
            write!(out, ", \"strength\": {}", quantity(strength))?;
        }
        if let Some(value) = nodes.value(node) {
            write!(out, ", \"value\": {value}")?;
        }
        if let Some(Storm { inflows, areas, thresholds, .. }) = &self.scenario.storm {
            let columns = [("inflow", inflows), ("area", areas), ("threshold", thresholds)];
            write_cells(out, &columns, node.index())?;
        }
        match nodes.site(node) {
            Site::Forbidden => write!(out, ", \"site\": \"forbidden\"}}"),
            Site::Installed => write!(out, ", \"site\": \"installed\"}}"),
            _ => write!(out, "}}"),
        }
    }

    fn write_edges(
        &self,
        out: &mut impl Write,
        passages: impl Iterator<Item = Passage> + Clone,
        with_lines: bool,
    ) -> io::Result<()> {
        let edges = &self.edges;
        let mut described = foldhash::HashSet::default();
        write_list(out, "edges", passages.clone(), |out, passage| {
            let edge = self.edge_along(passage);
            let [from, to] = [edge.from, edge.to].map(|node| text(self.nodes.id(node)));
            write!(out, "[{from}, {to}, {}", edge.length)?;
            match edges.site(passage.edge) {
                Some(site) if described.insert(site) => {
                    write!(out, ", ").and_then(|()| self.write_node(out, site))?;
                }
                Some(site) => write!(out, ", {{\"id\": {}}}", self.id(site))?,
                None => {}
            }
            write!(out, "]")
        })?;
        let drawn = passages.enumerate().filter(|(_, passage)| edges.has_details(passage.edge));
        if !with_lines || drawn.clone().next().is_none() {
            return Ok(());
        }
        write_list(out, "lines", drawn, |out, (number, passage)| {
            write!(out, "{{\"edge\": {}", number + 1)?;
            if let Some(name) = edges.name(passage.edge) {
                write!(out, ", \"name\": {}", text(name))?;
            }
            let bends = self.bends_along(passage);
            if !bends.is_empty() {
                write!(out, ", \"bends\": {}", points(&bends))?;
            }
            write_cells(out, &[("loss", edges.losses()), ("value", edges.values())], passage.edge)?;
            write!(out, "}}")
        })
    }

    fn id(&self, node: NodeId) -> String {
        text(self.nodes.id(node)).to_string()
    }
}

fn rain(storm: &Storm) -> String {
    let runoff = |it: &Runoff| format!("{{\"depth\": {}, \"chance\": {}}}", it.depth, it.chance);
    let threshold = storm.threshold.map(|depth| format!(", \"threshold\": {depth}"));
    format!(
        "{{\"runoffs\": {}{}}}",
        list(storm.runoffs.iter().map(runoff)),
        threshold.unwrap_or_default()
    )
}

/// Goes on with an object: what each of the named columns has at `index`.
fn write_cells(out: &mut impl Write, columns: &[(&str, &Column)], index: usize) -> io::Result<()> {
    let mut cells = columns.iter().filter_map(|(key, column)| Some((key, column.get(index)?)));
    cells.try_for_each(|(key, cell)| write!(out, ", \"{key}\": {cell}"))
}

fn text(text: &str) -> serde_json::Value {
    text.into()
}

fn quantity(value: Decimal) -> String {
    if value.is_infinite() { format!("\"{value}\"") } else { value.to_string() }
}

/// The shortest text that reads back as the same float.
fn number(value: f64) -> String {
    let text = format!("{value:?}");
    text.strip_suffix(".0").unwrap_or(&text).into()
}

fn point(at: Point) -> String {
    format!("[{}, {}]", number(at.x), number(at.y))
}

fn points(line: &[Point]) -> String {
    list(line.iter().map(|&at| point(at)))
}

fn list(items: impl Iterator<Item = String>) -> String {
    format!("[{}]", items.collect::<Vec<_>>().join(", "))
}

fn write_key(out: &mut impl Write, key: &str, value: impl std::fmt::Display) -> io::Result<()> {
    write!(out, ",\n  \"{key}\": {value}")
}

fn write_list<W: Write, T>(
    out: &mut W,
    key: &str,
    items: impl IntoIterator<Item = T>,
    mut write_item: impl FnMut(&mut W, T) -> io::Result<()>,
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

//! What was read, for people.

use super::Info;
use super::scenario::{self, range, unit};
use standoff_draw::table::Heading::{Left, Right};
use standoff_draw::table::Table;
use standoff_model::Description;
use standoff_model::error::listed;
use standoff_model::phrase;
use standoff_model::text::{self, broken, counted, for_terminal, grouped};
use std::fmt;

impl fmt::Display for Info {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{}, read as {}\n{}", for_terminal(&self.file), self.format, self.network())?;
        writeln!(f, "Scenario\n{}", scenario::table(self.description(), self.problem()))?;
        if self.problem().is_some() {
            writeln!(f, "Memory\n{}", self.memory_table())?;
        }
        if self.assumptions.is_empty() {
            return writeln!(f, "Nothing was assumed in reading it.");
        }
        writeln!(f, "Assumptions")?;
        let mut items =
            self.assumptions.iter().map(|text| broken(&for_terminal(text), 76).join("\n    "));
        items.try_for_each(|item| writeln!(f, "  - {item}"))
    }
}

impl Info {
    fn network(&self) -> Table {
        let description = self.description();
        let Description { name, nodes, edges, .. } = description;
        let mut table = Table::new([Left(""), Left("")]);
        if !name.is_empty() {
            table.row(["name", name]);
        }
        let first = listed(description.junctions().take(3).map(|node| nodes.id(node)));
        table.row([
            "nodes",
            &format!("{}, such as {first}", grouped(description.junctions().len())),
        ]);
        let two_way =
            (0..edges.len()).filter(|&edge| !description.directed || edges.is_two_way(edge));
        let ways = match two_way.count() {
            0 if description.directed => "each leading one way".into(),
            all if all == edges.len() => "each leading both ways".into(),
            some => format!("of which {} lead one way", grouped(edges.len() - some)),
        };
        table.row(["edges", &format!("{}, {ways}", grouped(edges.len()))]);
        if let Some(lengths) = range(edges.iter().map(|edge| edge.length), unit(description)) {
            let total = phrase::quantity(edges.total_length()) + &unit(description);
            table.row(["lengths", &format!("{lengths}, and {total} in all")]);
        }
        table.row(["connected", &format!("in {}", counted(self.pieces, "piece"))]);
        if self.joins + self.gaps > 0 {
            let (joins, gaps) = (counted(self.joins, "join"), counted(self.gaps, "gap"));
            table.row(["near misses", &format!("{joins} made, and {gaps} left")]);
        }
        let kind = match (description.geographic, &description.crs) {
            (true, _) => "longitude and latitude".into(),
            (false, Some(crs)) => format!("x and y in {}", crs.name()),
            (false, None) => "x and y".into(),
        };
        let coordinates = match self.placed_nodes() {
            0 => "none".into(),
            all if all == description.junctions().len() => kind,
            some => format!("{kind}, for {}", counted(some, "node")),
        };
        table.row(["coordinates", &coordinates]);
        table
    }

    fn memory_table(&self) -> Table {
        let mut table = Table::new([Left(""), Right("at least"), Right("by default")]);
        for need in self.memory() {
            let [least, default] = [need.least_bytes, need.default_bytes].map(text::bytes);
            table.row([need.name, &least, &default]);
        }
        table
    }
}

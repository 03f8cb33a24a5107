//! The `--sites` table: costs, strengths, states, positions and labels, a row for each node.

use super::columns::{self, key};
use super::draft::{self, Draft};
use super::limits;
use super::notes::{Notes, counted};
use super::numbers::{Numbers, is_blank};
use super::options::Options;
use super::scenario::{FACILITIES, find_budget, unknown_budget};
use super::table::{Row, Table, is_total};
use crate::error::{BadInput, listed, nearest, quoted};
use crate::model::{Budget, Decimal, Nodes, folded, plain_id};
use foldhash::HashMap;
use standoff_core::NodeId;

const IDS: [&str; 10] =
    ["id", "nodeid", "node", "osmid", "stopid", "siteid", "name", "station", "bus", "label"];

/// Which column holds what.
struct Layout<'t> {
    names: &'t [String],
    id: usize,
    label: Option<usize>,
    strength: Option<usize>,
    site: Option<usize>,
    position: Option<[usize; 2]>,
    /// A column, and the budget that it has the costs for.
    costs: Vec<(usize, usize)>,
}

pub fn apply(
    text: &str,
    draft: &mut Draft,
    options: &Options,
    notes: &mut Notes,
) -> Result<(), BadInput> {
    let is_header = |cells: &[String]| {
        cells.iter().any(|name| {
            columns::axis(name).is_some()
                || IDS.iter().chain(&["strength", "site", "cost"]).any(|known| *known == key(name))
                || options.budget.iter().any(|flag| flag.name.as_ref() == Some(name))
        })
    };
    let table = Table::new(text, is_header)?;
    let nodes = &draft.description.nodes;
    let is_data = |cells: &[String]| nodes.find_as_typed(&cells[0]).is_some();
    let above =
        || table.sample.iter().take_while(|row| !is_data(&row.cells) || is_header(&row.cells));
    // The last candidate wins, since a line of metadata may begin with `name`.
    let known = above().enumerate().filter(|(_, row)| row.filled() > 1 && is_header(&row.cells));
    let first = known
        .max_by_key(|&(index, row)| (row.filled(), std::cmp::Reverse(index)))
        .map(|(index, _)| index);
    let first = first.or_else(|| above().position(|row| !row.is_title())).ok_or_else(|| {
        BadInput::new("the table needs a header that names its columns")
            .hint("begin with a line such as id,cost,strength,site")
    })?;
    if first + 1 == table.sample.len() {
        return Err(BadInput::new("there are no sites below the header"));
    }
    table.describe(first, notes);
    let layout = Layout::new(&table, first, draft, options, notes)?;
    read_rows(&table, first, &layout, draft, options, notes)
}

impl<'t> Layout<'t> {
    fn new(
        table: &'t Table<'_>,
        first: usize,
        draft: &mut Draft,
        options: &Options,
        notes: &mut Notes,
    ) -> Result<Self, BadInput> {
        let header = &table.sample[first];
        let names = &header.cells[..header.width()];
        let mut seen = foldhash::HashSet::default();
        if let Some(name) =
            names.iter().find(|name| !name.is_empty() && !seen.insert(name.to_lowercase()))
        {
            return Err(BadInput::new(format!("two columns are named {}", quoted(name)))
                .at_line(header.line));
        }
        let nodes = &draft.description.nodes;
        let matches = |&column: &usize| {
            let rows = table.sample[first + 1..].iter();
            rows.filter(|row| nodes.find_as_typed(row.cell(column)).is_some()).count()
        };
        let named: Vec<_> = IDS.iter().filter_map(|name| columns::find(names, name)).collect();
        let leading = names.iter().position(|name| !name.is_empty()).unwrap_or(0);
        let id = named.iter().copied().chain([leading]).find(|column| matches(column) > 0);
        let id = id.or(named.first().copied()).unwrap_or(leading);
        notes.add(format!("the sites are named in column {}", quoted(&names[id])));

        let column = |name| columns::find(names, name).filter(|&column| column != id);
        let axis = |axis| names.iter().position(|name| columns::axis(name) == Some(axis));
        let degrees = axis(2).zip(axis(3));
        let position = degrees.or(axis(0).zip(axis(1))).map(<[_; 2]>::from);
        if position.is_some() && (degrees.is_some() || nodes.positions().next().is_none()) {
            draft.geographic = degrees.map(|_| true);
        }
        let mut layout = Self {
            names,
            id,
            label: column("label").or(column("name")).or(column("stopname")),
            strength: column("strength"),
            site: column("site"),
            position,
            costs: Vec::new(),
        };
        let numeric =
            layout.spare().filter(|&column| table.is_numeric(column, first + 1)).collect();
        layout.choose_costs(numeric, &mut draft.description.budgets, options, notes)?;
        layout.report_spare(options, notes);
        Ok(layout)
    }

    /// The columns that have no use so far.
    fn spare(&self) -> impl Iterator<Item = usize> {
        let used = [Some(self.id), self.label, self.strength, self.site].into_iter().flatten();
        let costs = self.costs.iter().map(|&(column, _)| column);
        let used: Vec<_> = used.chain(self.position.into_iter().flatten()).chain(costs).collect();
        (0..self.names.len())
            .filter(move |column| !used.contains(column) && !self.names[*column].is_empty())
    }

    fn choose_costs(
        &mut self,
        numeric: Vec<usize>,
        budgets: &mut Vec<Budget>,
        options: &Options,
        notes: &mut Notes,
    ) -> Result<(), BadInput> {
        let names = self.names;
        for name in options.budget.iter().filter_map(|flag| flag.name.as_deref()) {
            match (find_budget(budgets, name), columns::find(names, name)) {
                (None, Some(_)) => budgets.push(Budget::new(name, Decimal::ZERO)),
                (None, None) if !name.eq_ignore_ascii_case(FACILITIES) => {
                    let known = budgets.iter().map(|budget| budget.name.as_str());
                    return Err(unknown_budget(
                        name,
                        known.chain(numeric.iter().map(|&c| &*names[c])),
                    ));
                }
                _ => {}
            }
        }
        if let ([flag], []) = (&options.budget[..], &budgets[..])
            && flag.name.is_none()
            && let Some(column) = self.sole_cost(&numeric, flag.limit, notes)?
        {
            budgets.push(Budget::new(&names[column], flag.limit));
        }
        limits::check_shape(0, 0, budgets.len())?;
        let plain = columns::find(names, "cost").filter(|_| budgets.len() == 1);
        for (index, budget) in budgets.iter().enumerate() {
            if let Some(column) =
                columns::find(names, &budget.name).or(plain.filter(|_| budget.name != FACILITIES))
            {
                notes.add(format!(
                    "costs in {} are from column {}",
                    quoted(&budget.name),
                    quoted(&names[column])
                ));
                self.costs.push((column, index));
            }
        }
        Ok(())
    }

    /// The column that a `--budget` without a name limits. In a table of positions, the other
    /// numbers are seldom costs unless their names say so.
    fn sole_cost(
        &self,
        numeric: &[usize],
        limit: Decimal,
        notes: &mut Notes,
    ) -> Result<Option<usize>, BadInput> {
        let plans = self.position.is_none() || self.strength.is_some() || self.site.is_some();
        let named: Vec<_> = numeric.iter().copied().filter(|&c| is_cost(&self.names[c])).collect();
        let count =
            format!("--budget {FACILITIES}={limit} limits the number of facilities instead");
        let candidates = if named.is_empty() && plans { numeric } else { &named };
        match candidates {
            [] if numeric.is_empty() => Ok(None),
            [] => {
                let names = listed(numeric.iter().map(|&column| &self.names[column]));
                notes.warn(format!("the budget counts facilities; to limit one of {names}, give --budget NAME={limit}"));
                Ok(None)
            }
            &[only] => {
                if numeric.len() > 1 || named.is_empty() {
                    notes.warn(format!(
                        "the budget limits column {}; {count}",
                        quoted(&self.names[only])
                    ));
                }
                Ok(Some(only))
            }
            &[first, ..] => {
                let names = listed(candidates.iter().map(|&column| &self.names[column]));
                let example = quoted(&format!("{}={limit}", self.names[first]));
                Err(BadInput::new(format!("--budget must say which of {names} it limits"))
                    .hint(format!("as in --budget {example}; {count}")))
            }
        }
    }

    fn report_spare(&self, options: &Options, notes: &mut Notes) {
        let spare: Vec<_> = self.spare().map(|column| &self.names[column]).collect();
        if !spare.is_empty() {
            notes.add(format!("columns of the sites that are not used: {}", listed(&spare)));
        }
        for name in spare {
            if self.strength.is_none() && nearest(name, ["strength"]).is_some() {
                notes.warn(format!(
                    "column {} is not used; did you mean \"strength\"?",
                    quoted(name)
                ));
            } else if is_cost(name) && !options.budget.is_empty() {
                notes.warn(format!(
                    "column {} is not used, since no --budget names it",
                    quoted(name)
                ));
            }
        }
    }

    fn apply(
        &self,
        row: &Row<'_>,
        node: NodeId,
        draft: &mut Draft,
        numbers: &mut Numbers,
    ) -> Result<(), BadInput> {
        let filled =
            |column: Option<usize>| column.map(|c| row.cell(c)).filter(|cell| !is_blank(cell));
        if let Some([x, y]) = self.position {
            let mut read = |column: usize| {
                let cell = filled(Some(column)).filter(|cell| !cell.eq_ignore_ascii_case("nan"));
                cell.map(|cell| numbers.coordinate(cell, &self.names[column], row.line)).transpose()
            };
            draft.locate(node, read(x)?, read(y)?)?;
        }
        let description = &mut draft.description;
        if let Some(label) = filled(self.label) {
            description.nodes.set_label(node, label);
        }
        if let Some(cell) = filled(self.strength) {
            description.nodes.set_strength(node, numbers.quantity(cell, "strength", row.line)?);
        }
        if let Some(cell) = filled(self.site) {
            description.nodes.set_site(node, draft::site(cell)?);
        }
        for &(column, budget) in &self.costs {
            if let Some(cell) = filled(Some(column)) {
                let cost = numbers.quantity(cell, &self.names[column], row.line)?;
                description.budgets[budget].set_cost(node, cost);
            }
        }
        Ok(())
    }
}

fn is_cost(name: &str) -> bool {
    let words =
        ["costs", "price", "money", "budget", "staff", "capex", "opex", "eur", "usd", "gbp"];
    key(name).contains("cost") || columns::has_word(name, &words)
}

fn read_rows(
    table: &Table<'_>,
    first: usize,
    layout: &Layout<'_>,
    draft: &mut Draft,
    options: &Options,
    notes: &mut Notes,
) -> Result<(), BadInput> {
    let known = draft.description.nodes.len();
    limits::check_shape(known, 0, draft.description.budgets.len())?;
    let mut numbers = table.numbers(options);
    let mut lines = vec![0; known];
    let mut aliases = None;
    let (mut strangers, mut first_stranger) = (0, None);
    table.rows(table.sample[first].line + 1, |row| {
        row.check_width(layout.names.len())?;
        let (id, nodes) = (row.cell(layout.id), &draft.description.nodes);
        let alias = || *aliases.get_or_insert_with(|| by_lowercase_name(nodes)).get(&folded(id))?;
        let node = match nodes.find_as_typed(id).or_else(alias) {
            Some(node) => node,
            None if is_total(id) => return Ok(()),
            None if id.is_empty() => return Err(BadInput::new("the row has no id")),
            None => {
                strangers += 1;
                first_stranger.get_or_insert_with(|| nodes.unknown(id).at_line(row.line));
                if !draft.open_ended {
                    return Ok(());
                }
                lines.push(0);
                draft.add_node(plain_id(id))?
            }
        };
        match std::mem::replace(&mut lines[node.index()], row.line) {
            0 => layout.apply(row, node, draft, &mut numbers),
            line => {
                Err(BadInput::new(format!("node {} has a row already, on line {line}", quoted(id))))
            }
        }
    })?;
    numbers.finish(notes)?;

    // An unknown id is a slip if some node is left without its row, and what it says would be lost.
    let without_row = lines.iter().filter(|&&line| line == 0).count();
    let plans = layout.strength.is_some() || layout.site.is_some() || !layout.costs.is_empty();
    if let Some(error) = first_stranger {
        if without_row == known || plans && (without_row > 0 || !draft.open_ended) {
            return Err(error);
        }
        let fate = if draft.open_ended { "added without edges" } else { "skipped" };
        notes.warn(format!(
            "sites that the network lacks are {fate}: {}",
            counted(strangers, "row")
        ));
    }
    for &(_, budget) in &layout.costs {
        let description = &draft.description;
        let Budget { name, costs, .. } = &description.budgets[budget];
        let is_open = |&node: &NodeId| description.nodes.site(node) == standoff_core::Site::Open;
        let unpriced =
            description.nodes.iter().filter(is_open).filter(|n| costs.get(n.index()).is_none());
        if let count @ 1.. = unpriced.count() {
            notes.warn(format!(
                "no cost in {} is given for {}: each costs 1",
                quoted(name),
                counted(count, "open site")
            ));
        }
    }
    Ok(())
}

/// Ids and labels in lower case, each with its node if it names only one.
fn by_lowercase_name(nodes: &Nodes) -> HashMap<String, Option<NodeId>> {
    let mut names = HashMap::default();
    for node in nodes.iter() {
        for name in nodes.label(node).into_iter().chain([nodes.id(node)]) {
            let entry = names.entry(folded(name)).or_insert(Some(node));
            *entry = entry.filter(|&other| other == node);
        }
    }
    names
}

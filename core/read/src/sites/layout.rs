//! Which column of the sites holds what.

use super::costs::is_cost;
use crate::columns::{self, key};
use crate::draft::NetworkDraft;
use crate::notes::Notes;
use crate::options::Options;
use crate::places::ShapeColumns;
use crate::syntax::table::{CsvTable, SampleRow};
use standoff_core::NodeId;
use standoff_model::error::{BadInput, quoted};
use standoff_model::{Nodes, Objective, Point, Ruler};

const IDS: [&str; 10] =
    ["id", "nodeid", "node", "osmid", "stopid", "siteid", "name", "station", "bus", "label"];
const OTHERS: [&str; 11] = [
    "strength",
    "site",
    "control",
    "cost",
    "value",
    "start",
    "target",
    "recharge",
    "inflow",
    "threshold",
    "from",
];

pub(super) struct SitesHeader<'t> {
    pub names: &'t [String],
    /// Whether the rows are the features of a layer, which are known by where they are.
    pub is_map: bool,
    pub for_damage: bool,
    pub id: Option<usize>,
    /// Where a row names an edge.
    pub ends: Option<[usize; 2]>,
    pub label: Option<usize>,
    pub strength: Option<usize>,
    pub site: Option<usize>,
    pub control: Option<usize>,
    /// Which of the rights between two nodes a row means.
    pub kind: Option<usize>,
    pub value: Option<usize>,
    pub start: Option<usize>,
    pub target: Option<usize>,
    pub recharge: Option<usize>,
    /// These two are only for storms.
    pub inflow: Option<usize>,
    pub threshold: Option<usize>,
    pub position: Option<[usize; 2]>,
    /// Whether the network is in degrees, once a node has its position from here.
    pub geographic: Option<bool>,
    pub shape: Option<ShapeColumns>,
    /// A column, and the budget that it has the costs for.
    pub costs: Vec<(usize, usize)>,
    /// A column by which nodes are selected, and the number to keep it by.
    pub kept: Vec<(usize, usize)>,
}

/// Whether a row could be the header.
pub(super) fn is_header(cells: &[String], options: &Options) -> bool {
    cells.iter().any(|name| {
        columns::axis(name).is_some()
            || IDS.iter().chain(&OTHERS).any(|known| *known == key(name))
            || options.budget.iter().any(|flag| flag.name.as_ref() == Some(name))
    })
}

/// The header's place in the table's sample.
pub(super) fn find_header(
    table: &CsvTable<'_>,
    nodes: &Nodes,
    options: &Options,
) -> Result<usize, BadInput> {
    let is_header = |cells: &[String]| is_header(cells, options);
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
    Ok(first)
}

impl<'t> SitesHeader<'t> {
    /// Finds all but the costs and the values.
    pub fn find(
        table: &'t CsvTable<'_>,
        (first, is_map): (usize, bool),
        draft: &mut NetworkDraft,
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
        let (nodes, rows) = (&draft.description.nodes, &table.sample[first + 1..]);
        let ends = find_ends(names, rows, nodes).filter(|_| !is_map);
        let id = find_id(names, rows, nodes, ends).filter(|_| !is_map);
        let shape = ShapeColumns::find(table, first).filter(|_| !is_map);
        let is_placed =
            shape.is_some() && ends.is_none() && lists_places(names, rows, id, draft, options);
        let (is_map, id) = (is_map || is_placed, id.filter(|_| !is_placed));
        if let Some([from, to]) = ends {
            let [from, to] = [from, to].map(|column| quoted(&names[column]));
            notes.add(format!("the sites on edges are named in columns {from} and {to}"));
        }
        if let Some(id) = id {
            notes.add(format!("the sites are named in column {}", quoted(&names[id])));
        }

        let is_free = |&column: &usize| is_free(column, id, ends);
        let column = |name| columns::find(names, name).filter(is_free);
        let position = columns::position(names).filter(|_| shape.is_some());
        let geographic = match position {
            Some((_, true)) => Some(true),
            Some(_) if !nodes.has_positions() => None,
            _ => draft.geographic,
        };
        // The flag is not on the description yet.
        let for_damage = options
            .objective
            .map_or(draft.description.counts_damage(), |it| it != Objective::Standoff);
        let is_storm = draft.description.scenario.storm.is_some();
        draft.node_attributes.want(options);
        let keeper = &mut draft.node_attributes.keeper;
        let kept = names.iter().enumerate().filter(|(_, name)| id.is_some() && !name.is_empty());
        Ok(Self {
            kept: kept.filter_map(|(column, name)| Some((column, keeper.number(name)?))).collect(),
            names,
            is_map,
            for_damage,
            id,
            ends,
            label: column("label")
                .or(column("name"))
                .or(column("stopname"))
                .or(column("id").filter(|_| is_placed)),
            strength: column("strength"),
            site: column("site"),
            control: column("control"),
            kind: column("type").filter(|_| ends.is_some() && draft.description.remarks.has_rights),
            value: options
                .value
                .as_deref()
                .and_then(|name| columns::find(names, name).filter(is_free)),
            start: column("start"),
            target: column("target"),
            recharge: column("recharge"),
            inflow: column("inflow").filter(|_| is_storm),
            threshold: column("threshold").filter(|_| is_storm),
            position: position.map(|(pair, _)| pair),
            geographic,
            shape,
            costs: Vec::new(),
        })
    }

    /// The columns that have no use so far.
    pub fn spare(&self) -> impl Iterator<Item = usize> {
        let singles = [self.id, self.label, self.strength, self.site, self.control, self.kind]
            .into_iter()
            .chain(self.roles());
        let pairs = [self.position, self.ends].into_iter().flatten().flatten();
        let costs = self.costs.iter().map(|&(column, _)| column);
        // A tier that selects nodes must not pass for their costs.
        let kept =
            self.kept.iter().map(|&(column, _)| column).filter(|&c| !is_cost(&self.names[c]));
        let used: Vec<_> = singles.flatten().chain(pairs).chain(costs).chain(kept).collect();
        (0..self.names.len())
            .filter(move |column| !used.contains(column) && !self.names[*column].is_empty())
    }

    /// Whether the table says more than where the nodes are and what they are called.
    pub fn plans(&self) -> bool {
        let mut columns = [self.strength, self.site, self.control].into_iter().chain(self.roles());
        columns.any(|column| column.is_some()) || !self.costs.is_empty() || !self.kept.is_empty()
    }

    pub fn names_pipes(&self) -> bool {
        let name = self.id.map(|id| key(&self.names[id])).unwrap_or_default();
        ["pipe", "link", "conduit"].iter().any(|word| name.starts_with(word))
    }

    fn roles(&self) -> [Option<usize>; 6] {
        [self.value, self.start, self.target, self.recharge, self.inflow, self.threshold]
    }
}

/// Whether a column is not among those that say which site a row is for.
pub(super) fn is_free(column: usize, id: Option<usize>, ends: Option<[usize; 2]>) -> bool {
    Some(column) != id && !ends.is_some_and(|ends| ends.contains(&column))
}

/// Whether the rows are things that lie on a network which has its positions, and not its nodes. The
/// nodes of a map are numbered from 1, as a table's rows may be, so there an id alone shows nothing.
fn lists_places(
    names: &[String],
    rows: &[SampleRow],
    id: Option<usize>,
    draft: &NetworkDraft,
    options: &Options,
) -> bool {
    let (network, position) = (&draft.description, columns::position(names));
    let is_budget = |name: &String| {
        is_cost(name) || options.budget.iter().any(|it| it.name.as_ref() == Some(name))
    };
    let has_terms = names.iter().any(|name| OTHERS.contains(&&*key(name)) || is_budget(name));
    if !network.nodes.has_positions() || !has_terms {
        return false;
    }
    let id = id.filter(|id| position.is_none_or(|(pair, _)| !pair.contains(id)));
    let mut named = rows
        .iter()
        .filter_map(|row| Some((row, network.nodes.find_as_typed(row.cell(id?))?)))
        .peekable();
    let is_elsewhere = |(row, node): (&SampleRow, NodeId)| {
        let [x, y] = position?.0.map(|column| row.cell(column).replace(',', ".").parse().ok());
        let at = network.typed_position(Point { x: x?, y: y? });
        let gap = Ruler::new(network.geographic).between(at, network.nodes.position(node)?);
        Some(gap * network.metres_per_step().unwrap_or(1.0) > 1.0)
    };
    let is_label = |cell| network.nodes.iter().any(|node| network.nodes.label(node) == Some(cell));
    match named.peek() {
        None => !rows.iter().any(|row| id.is_some_and(|id| is_label(row.cell(id)))),
        Some(_) => {
            draft.tolerance.is_some()
                && !draft.chose_ends
                && named.any(|it| is_elsewhere(it) == Some(true))
        }
    }
}

/// Other names than `from` and `to` count only if some row has two nodes under them.
fn find_ends(names: &[String], rows: &[SampleRow], nodes: &Nodes) -> Option<[usize; 2]> {
    let holds_nodes = |ends: &[usize; 2]| {
        rows.iter().any(|row| ends.iter().all(|&end| nodes.find_as_typed(row.cell(end)).is_some()))
    };
    let plain = columns::find(names, "from").zip(columns::find(names, "to"));
    plain.map(<[_; 2]>::from).or_else(|| columns::ends(names).into_iter().find(holds_nodes))
}

fn find_id(
    names: &[String],
    rows: &[SampleRow],
    nodes: &Nodes,
    ends: Option<[usize; 2]>,
) -> Option<usize> {
    let has_nodes = |&column: &usize| {
        let mut rows =
            rows.iter().filter(|row| ends.is_none_or(|[from, _]| row.cell(from).is_empty()));
        rows.any(|row| nodes.find_as_typed(row.cell(column)).is_some())
    };
    let named: Vec<_> = IDS.iter().filter_map(|name| columns::find(names, name)).collect();
    let leading = names.iter().position(|name| !name.is_empty()).unwrap_or(0);
    let fallback = match ends {
        Some(_) => columns::find(names, "id").or(columns::find(names, "siteid")),
        None => named.first().copied().or(Some(leading)),
    };
    named.into_iter().chain([leading]).find(has_nodes).or(fallback)
}

//! Going through the rows of the sites.

use super::controls::{ControlRow, Controls};
use super::entry::{FacilityTerms, ScenarioRole, filled};
use super::layout::SitesHeader;
use super::pending::{EdgeRow, NamedRow, OWN_COST, PendingSites};
use super::placed::PlacedRow;
use crate::columns;
use crate::draft::NetworkDraft;
use crate::limits;
use crate::notes::{Notes, counted};
use crate::options::Options;
use crate::syntax::numbers::Numbers;
use crate::syntax::table::{CsvRow, CsvTable};
use crate::syntax::words::is_total;
use foldhash::HashMap;
use standoff_core::NodeId;
use standoff_model::error::{BadInput, quoted};
use standoff_model::{Decimal, Nodes, Outline, folded, plain_id};

pub(super) struct SiteReader<'r> {
    layout: &'r SitesHeader<'r>,
    draft: &'r mut NetworkDraft,
    numbers: Numbers,
    pending: PendingSites,
    controls: Controls,
    /// The line of each node's row, or 0.
    lines: Vec<u64>,
    known: usize,
    aliases: Option<HashMap<String, Option<NodeId>>>,
    pipes: Option<HashMap<String, usize>>,
    /// The rows for nodes that the network lacks.
    strangers: usize,
    first_stranger: Option<BadInput>,
    /// Whether a node that had a position was given another.
    moved: bool,
    /// Whether a site of a control was given a cost of its own.
    prices_members: bool,
}

impl<'r> SiteReader<'r> {
    pub fn new(
        layout: &'r SitesHeader<'r>,
        draft: &'r mut NetworkDraft,
        (table, first_line): (&CsvTable<'_>, u64),
        options: &Options,
    ) -> Result<Self, BadInput> {
        let controls = Controls::find(&draft.description, table, (layout.control, first_line))?;
        let known = draft.description.nodes.len();
        limits::check_shape(known, 0, draft.description.budgets.len())?;
        let priced = layout.costs.iter().map(|&(_, budget)| budget).collect();
        let has_values =
            options.value.as_deref().is_some_and(|it| columns::find(layout.names, it).is_some());
        Ok(Self {
            layout,
            draft,
            numbers: table.numbers(options),
            controls,
            pending: PendingSites { priced, has_values, ..PendingSites::default() },
            lines: vec![0; known],
            known,
            aliases: None,
            pipes: None,
            strangers: 0,
            first_stranger: None,
            moved: false,
            prices_members: false,
        })
    }

    /// Reads a row that is known by where it lies.
    pub fn place(
        &mut self,
        row: &CsvRow<'_>,
        outlines: Vec<Outline>,
        origin: String,
    ) -> Result<(), BadInput> {
        let ((terms, role), label) = (self.entry(row)?, self.label(row));
        self.pending.placed.push(PlacedRow { outlines, label, origin, terms, role });
        Ok(())
    }

    /// Reads a row of a table.
    pub fn row(&mut self, row: &CsvRow<'_>) -> Result<(), BadInput> {
        row.check_width(self.layout.names.len())?;
        let id = self.layout.id.map_or("", |column| row.cell(column));
        if let Some(ends) = self.layout.ends.map(|ends| ends.map(|column| row.cell(column)))
            && ends != ["", ""]
            && !(is_total(ends[0]) && ends[1].is_empty())
        {
            match (ends.map(|end| self.find(end)), self.find(id)) {
                ([Some(from), Some(to)], _) => return self.edge(row, id, [from, to], None),
                // Beside a node's id, other things may be meant, such as hours.
                ([None, None], Some(_)) => {}
                _ if ends.contains(&"") => {
                    return Err(BadInput::new("the row has only one end of its edge"));
                }
                ([from, _], _) => {
                    return Err(self
                        .draft
                        .description
                        .nodes
                        .unknown(ends[usize::from(from.is_some())]));
                }
            }
        }
        if let Some(number) = self.controls.number(id) {
            let prices_members = self.prices_members;
            let (terms, label) = (self.edge_terms(row)?, self.label(row));
            self.prices_members = prices_members;
            return self.controls.describe(number, ControlRow { line: row.line, label, terms });
        }
        let pipe = self.find_pipe(id).map(|pipe| (id, pipe..pipe + 1));
        if let Some((id, mut edges)) = pipe.or_else(|| Some(("", self.draft.numbered_edges(id)?))) {
            return edges.try_for_each(|edge| {
                let ends = self.draft.description.edges.get(edge);
                self.edge(row, id, [ends.from, ends.to], Some(edge))
            });
        }
        let shape =
            self.layout.shape.as_ref().filter(|it| it.are_filled(row) && self.layout.plans());
        let node = match self.find(id) {
            Some(node) => node,
            None if is_total(id) || id.is_empty() && row.cells().any(is_total) => return Ok(()),
            None if id.is_empty() => {
                let lack = if self.layout.id.is_some() {
                    "the row has no id"
                } else {
                    "the row has no position"
                };
                let shape = shape.ok_or(BadInput::new(lack))?;
                shape.collect(
                    row,
                    &mut [("name", &*self.label(row))].into_iter(),
                    &mut self.numbers,
                    &mut self.pending.shapes,
                )?;
                return self.place(row, Vec::new(), format!("line {}", row.line));
            }
            // The ids that edge sites are given do not exist yet.
            None if id.contains('~') && self.layout.plans() => {
                let (terms, label) = (self.edge_terms(row)?, self.label(row));
                self.pending.named.push(NamedRow { line: row.line, id: id.into(), label, terms });
                return Ok(());
            }
            None => {
                self.strangers += 1;
                let nodes = &self.draft.description.nodes;
                self.first_stranger.get_or_insert_with(|| nodes.unknown(id).at_line(row.line));
                if !self.draft.open_ended {
                    return Ok(());
                }
                self.lines.push(0);
                self.draft.add_node(plain_id(id))?
            }
        };
        match std::mem::replace(&mut self.lines[node.index()], row.line) {
            0 if self.draft.description.is_edge_site(node) => {
                let (terms, label) = (self.edge_terms(row)?, self.label(row));
                terms.apply(node, &label, &mut self.draft.description);
                Ok(())
            }
            0 => self.node(row, node),
            line => {
                Err(BadInput::new(format!("node {} has a row already, on line {line}", quoted(id))))
            }
        }
    }

    fn find(&mut self, id: &str) -> Option<NodeId> {
        let nodes = &self.draft.description.nodes;
        let alias =
            || *self.aliases.get_or_insert_with(|| by_lowercase_name(nodes)).get(&folded(id))?;
        (!id.is_empty()).then(|| nodes.find_as_typed(id).or_else(alias)).flatten()
    }

    /// A node's id wins over a pipe's, unless the column is named for pipes.
    fn find_pipe(&mut self, id: &str) -> Option<usize> {
        let is_wanted = self.draft.description.remarks.names_are_ids && self.layout.plans();
        if !is_wanted || !self.layout.names_pipes() && self.find(id).is_some() {
            return None;
        }
        let edges = &self.draft.description.edges;
        let named =
            || (0..edges.len()).filter_map(|edge| Some((edges.name(edge)?.into(), edge))).collect();
        self.pipes.get_or_insert_with(named).get(plain_id(id)).copied()
    }

    fn label(&self, row: &CsvRow<'_>) -> String {
        filled(row, self.layout.label).unwrap_or_default().into()
    }

    fn entry(&mut self, row: &CsvRow<'_>) -> Result<(FacilityTerms, ScenarioRole), BadInput> {
        let terms = self.layout.terms(row, &mut self.numbers, &self.controls)?;
        self.prices_members |= terms.control.is_some() && !terms.costs.is_empty();
        Ok((terms, self.layout.role(row, &mut self.numbers)?))
    }

    fn edge_terms(&mut self, row: &CsvRow<'_>) -> Result<FacilityTerms, BadInput> {
        let (terms, role) = self.entry(row)?;
        let [value, inflow, threshold] =
            [role.value, role.inflow, role.threshold].map(|it| it.filter(|&it| it > Decimal::ZERO));
        let role = ScenarioRole { value, inflow, threshold, ..role };
        if role == ScenarioRole::default() {
            return Ok(terms);
        }
        Err(BadInput::new(
            "an edge or a control cannot have a value, an inflow or a threshold, or be a start, a target or a recharge",
        )
        .hint("put that on a row for a node; the flags take @LON,LAT for a point of an edge"))
    }

    fn edge(
        &mut self,
        row: &CsvRow<'_>,
        id: &str,
        ends: [NodeId; 2],
        only: Option<usize>,
    ) -> Result<(), BadInput> {
        let (terms, label) = (self.edge_terms(row)?, self.label(row));
        self.pending.edges.push(EdgeRow {
            line: row.line,
            ends,
            only,
            id: id.into(),
            kind: filled(row, self.layout.kind).map(String::from),
            label,
            terms,
        });
        Ok(())
    }

    fn node(&mut self, row: &CsvRow<'_>, node: NodeId) -> Result<(), BadInput> {
        if let Some([x, y]) = self.layout.position {
            let mut read = |column: usize| {
                let cell =
                    filled(row, Some(column)).filter(|cell| !cell.eq_ignore_ascii_case("nan"));
                let name = &self.layout.names[column];
                cell.map(|cell| self.numbers.coordinate(cell, name, row.line)).transpose()
            };
            let before = self.draft.description.nodes.position(node);
            let (x, y) = (read(x)?, read(y)?);
            self.draft.locate(node, x, y)?;
            if x.is_some() {
                self.draft.geographic = self.layout.geographic;
            }
            self.moved |= before.is_some() && before != self.draft.description.nodes.position(node);
        }
        let (terms, role) = self.entry(row)?;
        let label = filled(row, self.layout.label).unwrap_or_default();
        terms.apply(node, label, &mut self.draft.description);
        if role != ScenarioRole::default() {
            self.pending.roles.push((node, role));
        }
        let attributes = &mut self.draft.node_attributes;
        for &(column, number) in &self.layout.kept {
            attributes.keeper.keep(number, row.cell(column));
        }
        attributes.end_node(node);
        Ok(())
    }

    pub fn finish(self, notes: &mut Notes) -> Result<PendingSites, BadInput> {
        self.numbers.finish(notes)?;
        self.pending.check_starts()?;
        self.controls.apply(&mut self.draft.description)?;
        if self.prices_members {
            notes.warn(OWN_COST);
        }
        let edges = &mut self.draft.description.edges;
        if self.moved && edges.has_bends() {
            edges.straighten();
            notes.warn("the sites move nodes of the network, so its edges are drawn straight");
        }
        let Some(error) = self.first_stranger else { return Ok(self.pending) };
        // An unknown id is a slip if some node is left without its row, and what it says would be lost.
        let without_row = self.lines.iter().filter(|&&line| line == 0).count();
        let open_ended = self.draft.open_ended;
        if without_row == self.known || self.layout.plans() && (without_row > 0 || !open_ended) {
            return Err(error);
        }
        let fate = if open_ended { "added without edges" } else { "skipped" };
        let rows = counted(self.strangers, "row");
        notes.warn(format!("sites that the network lacks are {fate}: {rows}"));
        Ok(self.pending)
    }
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

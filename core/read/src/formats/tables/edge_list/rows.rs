//! The rows of an edge list, once its layout is known.

use super::batch::EdgeBatch;
use super::layout::EdgeColumns;
use super::river::Downstream;
use super::typos;
use crate::attributes::AttributeKeeper;
use crate::columns::{self, RiverEnds};
use crate::draft::NetworkDraft;
use crate::notes::{Notes, counted};
use crate::options::Options;
use crate::passage::{self, PassageColumns};
use crate::syntax::numbers::Numbers;
use crate::syntax::table::{CsvRow, CsvTable};
use crate::syntax::wkt;
use crate::syntax::words::{is_missing, is_total};
use standoff_model::error::BadInput;
use standoff_model::{Column, Decimal, plain_id};

struct EdgeListReader<'l> {
    layout: &'l EdgeColumns,
    draft: NetworkDraft,
    batch: EdgeBatch,
    numbers: Numbers,
    edges: usize,
    passage: PassageColumns,
    /// Each column that bears on passage, and its number among those.
    passage_columns: Vec<(usize, usize)>,
    keeper: AttributeKeeper,
    /// Each column that is kept, and its number among those.
    kept_columns: Vec<(usize, usize)>,
    /// Those of them that hold numbers, in the table's own notation.
    amount_columns: Vec<usize>,
    /// The column of the lengths against the rows, and those lengths.
    back_column: Option<usize>,
    back: Column,
    name_column: Option<usize>,
    line_column: Option<usize>,
    downstream: Option<&'l Downstream>,
    outlet_rows: usize,
    respelled: bool,
}

pub(super) fn read(
    table: &CsvTable<'_>,
    layout: &EdgeColumns,
    line_column: Option<usize>,
    options: &Options,
    notes: &mut Notes,
) -> Result<NetworkDraft, BadInput> {
    let EdgeColumns { names, ends, length, .. } = layout;
    let first = table.sample[layout.first].line;
    let others = || names.iter().enumerate().filter(|(column, _)| !ends.contains(column));
    let is_electrical = columns::key(&names[ends[0]]).contains("bus");
    let mut passage = PassageColumns { is_electrical, ..PassageColumns::default() };
    let passage_columns =
        others().filter_map(|(at, name)| Some((at, passage.column(name)?))).collect();
    let mut keeper = AttributeKeeper::new(options);
    let kept = others().filter_map(|(at, name)| Some((at, keeper.number(name)?)));
    let kept_columns = kept.filter(|&(at, _)| !layout.terms.has(at)).collect();
    let amount_columns = options.amount_names().filter_map(|it| columns::find(names, it)).collect();
    let is_back = |name: &str| length.is_some_and(|at| columns::is_reverse_of(name, &names[at]));
    let ranked = others().filter_map(|(at, name)| {
        Some((columns::link_label_rank(&columns::key(name), options)?, at))
    });
    let downstream = Downstream::find(table, layout, notes)?;
    let mut reader = EdgeListReader {
        layout,
        draft: NetworkDraft {
            open_ended: true,
            lacks_lengths: length.is_none(),
            chose_length: length.is_some(),
            chose_ends: true,
            ..NetworkDraft::default()
        },
        batch: EdgeBatch::default(),
        numbers: table.numbers(options),
        edges: 0,
        passage,
        passage_columns,
        keeper,
        kept_columns,
        amount_columns,
        back_column: others().find(|(_, name)| is_back(name)).map(|(at, _)| at),
        back: Column::new(),
        name_column: ranked.min().map(|(_, at)| at),
        line_column,
        downstream: downstream.as_ref(),
        outlet_rows: 0,
        respelled: false,
    };
    table.rows(first, |row| reader.row(row, notes))?;
    let EdgeListReader { mut draft, mut batch, numbers, passage, back, keeper, .. } = reader;
    draft.description.remarks.attribute_names = keeper.names();
    draft.description.remarks.lists_terms = !layout.terms.is_empty();
    batch.flush(&mut draft)?;
    numbers.finish(notes)?;
    if reader.respelled {
        notes.add("ids such as 3.0 are read as 3");
    }
    if reader.outlet_rows > 0 {
        let rows = counted(reader.outlet_rows, "row");
        notes
            .add(format!("a reach with nothing downstream is an outlet, and has no edge ({rows})"));
    }
    typos::report(&draft.description.nodes, notes);
    let all = names.iter().map(String::as_str);
    draft.description.unit = length.and_then(|column| columns::unit(&names[column], all));
    let ways = passage.ways(reader.edges, options.directed, options, notes)?;
    draft.follow(options.directed, |edge| ways.get(edge).copied().flatten(), &back)?;
    Ok(draft)
}

impl EdgeListReader<'_> {
    fn row(&mut self, row: &CsvRow<'_>, notes: &mut Notes) -> Result<(), BadInput> {
        let EdgeColumns { names, ends, has_header, .. } = self.layout;
        let cells = ends.map(|column| row.cell(column));
        // Files that were joined end to end repeat their header.
        if *has_header && cells[0] == names[ends[0]] && row.cells().take(names.len()).eq(names) {
            return Ok(());
        }
        row.check_width(names.len())?;
        let ids = cells.map(plain_id);
        if cells.contains(&"") && row.cells().any(is_total) {
            notes.add(format!("line {} is a total, and is skipped", row.line));
            return Ok(());
        }
        self.respelled |= ids[0].len() + ids[1].len() != cells[0].len() + cells[1].len();
        let Some(downstream) = self.downstream else { return self.edge(ids, row) };
        let next = downstream.of(row);
        if downstream.river == Some(RiverEnds::Flows) && downstream.is_none(ids[0]) {
            return next.iter().try_for_each(|id| self.node(id));
        }
        match (&next[..], downstream.river) {
            ([], None) => self.edge(ids, row),
            // A reach that is drawn ends somewhere, and places may lie along it.
            ([], _) if self.line_column.is_some_and(|at| wkt::is_geometry(row.cell(at))) => {
                self.edge([ids[0], &format!("{} outlet", ids[0])], row)
            }
            ([], _) => {
                self.outlet_rows += 1;
                self.node(ids[0])
            }
            _ => next.iter().try_for_each(|to| self.edge([ids[0], to], row)),
        }
    }

    fn node(&mut self, id: &str) -> Result<(), BadInput> {
        self.batch.flush(&mut self.draft)?;
        self.draft.node(id).map(drop)
    }

    #[inline]
    fn edge(&mut self, ids: [&str; 2], row: &CsvRow<'_>) -> Result<(), BadInput> {
        if ids.contains(&"") {
            return Err(
                BadInput::new("a node's id is empty").hint("each row needs both ends of an edge")
            );
        }
        if let Some(column) = self.line_column {
            let NetworkDraft { lines, description, .. } = &mut self.draft;
            lines.add(self.edges, row.cell(column), &mut description.edges)?;
        }
        let length = self.length(row)?;
        for &(column, number) in &self.passage_columns {
            self.passage.set(number, self.edges, row.cell(column));
        }
        if let Some(name) =
            self.name_column.and_then(|column| columns::tidy_label(row.cell(column)))
        {
            self.draft.description.edges.set_name(self.edges, &name);
        }
        for &(column, number) in &self.kept_columns {
            let cell = row.cell(column);
            if self.amount_columns.contains(&column) && !is_missing(cell) {
                let amount = self.numbers.quantity(cell, &self.layout.names[column], row.line)?;
                self.keeper.keep(number, &amount.to_string());
            } else {
                self.keeper.keep(number, cell);
            }
        }
        // A reach that flows into several is still one.
        self.keeper.feature = self.keeper.feature.and(Some(row.line));
        self.layout.terms.keep(row, &mut self.numbers, &mut self.keeper)?;
        self.draft.description.edges.add_attributes(self.edges, self.keeper.end_edge());
        self.edges += 1;
        self.batch.push(ids, length, &mut self.draft)
    }

    #[inline]
    fn length(&mut self, row: &CsvRow<'_>) -> Result<Decimal, BadInput> {
        let EdgeColumns { names, length: Some(column), has_header, .. } = self.layout else {
            return Ok(Decimal::ONE);
        };
        let mut text = row.cell(*column);
        if let Some(back) = self.back_column.filter(|&back| !is_missing(row.cell(back))) {
            let cost = passage::unsigned(row.cell(back));
            self.back.set(self.edges, self.numbers.quantity(cost, &names[back], row.line)?);
            text = passage::unsigned(text);
        }
        self.numbers.quantity(text, if *has_header { &names[*column] } else { "length" }, row.line)
    }
}

//! Which entries of a matrix are edges.

use super::cell::EntryKind;
use super::layout::MatrixLayout;
use crate::draft::NetworkDraft;
use crate::limits;
use crate::notes::Notes;
use crate::options::Options;
use crate::syntax::table::CsvTable;
use standoff_core::NodeId;
use standoff_model::error::{BadInput, quoted};
use standoff_model::{Decimal, plain_id};
use std::cmp::Ordering;

/// Row, column, length.
pub type MatrixEntry = (NodeId, NodeId, Decimal);

/// How many cells of each kind lie below the diagonal, above it, and on it.
#[derive(Default)]
struct EntryCounts([[usize; 4]; 3]);

/// The half of the matrix that an entry lies in, unless it is on the diagonal.
fn half(row: NodeId, column: NodeId) -> Option<usize> {
    match row.cmp(&column) {
        Ordering::Equal => None,
        order => Some(usize::from(order == Ordering::Less)),
    }
}

impl EntryCounts {
    /// For each half, whether 0 is a length there. It is if something else marks the missing edges.
    fn zeros_are_lengths(&self, notes: &mut Notes) -> [bool; 2] {
        // A half that is all blank or all 0, beside one with entries, only mirrors the other.
        let is_filler = |half: usize| {
            let [blank, infinite, zero, other] = self.0[half];
            infinite + other == 0 && (blank == 0 || zero == 0) && blank + zero > 1
        };
        let counts = [0, 1].map(|half| !is_filler(half) || is_filler(1 - half));
        let total = |cell: EntryKind| -> usize {
            (0..2).filter(|&half| counts[half]).map(|half| self.0[half][cell as usize]).sum()
        };
        let (blank, infinite, zero) =
            (total(EntryKind::Blank), total(EntryKind::Infinite), total(EntryKind::Zero));
        let are_lengths = infinite > 0 || blank > 0 && zero <= 2 * blank;
        let marks = self
            .0
            .iter()
            .map(|part| part[EntryKind::Blank as usize] + part[EntryKind::Infinite as usize]);
        match (are_lengths, zero, marks.sum::<usize>()) {
            (true, 0, _) => notes.add("an entry that is empty or infinite is no edge"),
            (true, ..) => notes.warn(format!(
                "an entry that is empty or infinite is no edge, so 0 is a length ({zero} of them)"
            )),
            (false, _, 0) | (false, 0, _) => notes.add("an entry that is 0 or empty is no edge"),
            (false, ..) => notes.warn(
                "an entry that is 0 or empty is no edge; if 0 is a length, write inf where there is none",
            ),
        }
        counts.map(|counts| counts && are_lengths)
    }
}

pub(super) fn read(
    table: &CsvTable<'_>,
    layout: MatrixLayout<'_>,
    draft: &mut NetworkDraft,
    options: &Options,
    notes: &mut Notes,
) -> Result<Vec<MatrixEntry>, BadInput> {
    let MatrixLayout { size, header, labelled, body } = layout;
    match header {
        Some(ids) => ids.iter().try_for_each(|id| draft.declare(plain_id(id)).map(drop))?,
        None if labelled => {}
        None => {
            notes.add("the nodes are numbered from 1, in the order of the rows");
            draft.declare_numbered(size)?;
        }
    }
    let (mut numbers, mut census) = (table.numbers(options), EntryCounts::default());
    let (mut entries, mut done, mut order) = (Vec::new(), vec![false; size], Vec::new());
    table.rows(body[0].line, |row| {
        row.check_width(size + usize::from(labelled))?;
        let from = match (labelled, header) {
            (true, Some(_)) => {
                draft.declared(row.cell(0)).or_else(|_| draft.description.place(row.cell(0)))?
            }
            (true, None) => draft.declare(plain_id(row.cell(0)))?,
            (false, _) => NodeId(order.len() as u32),
        };
        order.push(from);
        if std::mem::replace(&mut done[from.index()], true) {
            return Err(BadInput::new(format!("node {} has two rows", quoted(row.cell(0)))));
        }
        for (to, text) in (0..).map(NodeId).zip(row.cells().skip(usize::from(labelled)).take(size))
        {
            let cell = EntryKind::of(text);
            census.0[half(from, to).unwrap_or(2)][cell as usize] += 1;
            if cell == EntryKind::Other {
                let length = numbers.quantity(text, "the entry", row.line).map_err(|error| {
                    error.hint("an entry is a length; where there is no edge, write inf or nothing")
                })?;
                entries.push((from, to, length));
            }
        }
        limits::check(entries.len() / 2, limits::EDGES, "edges")
    })?;
    numbers.finish(notes)?;

    // Most matrices are mostly zeros, so those are gathered only once they are known to count.
    let counts = census.zeros_are_lengths(notes);
    if counts.contains(&true) {
        let mut order = order.into_iter();
        table.rows(body[0].line, |row| {
            let Some(from) = order.next() else { return Ok(()) };
            let cells = (0..).map(NodeId).zip(row.cells().skip(usize::from(labelled)).take(size));
            let zeros = cells.filter(|&(to, text)| {
                EntryKind::of(text) == EntryKind::Zero
                    && half(from, to).is_some_and(|half| counts[half])
            });
            entries.extend(zeros.map(|(to, _)| (from, to, Decimal::ZERO)));
            limits::check(entries.len() / 2, limits::EDGES, "edges")
        })?;
    }
    Ok(entries)
}

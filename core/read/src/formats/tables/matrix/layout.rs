//! Whether a table is a matrix, and where its ids stand.

use super::cell::EntryKind;
use crate::syntax::numbers::is_numeric;
use crate::syntax::table::{CsvTable, SampleRow, usual};
use crate::syntax::words::is_total;
use standoff_model::error::{BadInput, quoted};
use standoff_model::plain_id;

#[derive(Clone, Copy)]
pub struct MatrixLayout<'t> {
    pub size: usize,
    /// The ids above the columns.
    pub header: Option<&'t [String]>,
    /// Whether each row begins with its id.
    pub labelled: bool,
    /// The sample's rows of entries.
    pub body: &'t [SampleRow],
}

impl<'t> MatrixLayout<'t> {
    pub fn find(table: &'t CsvTable<'_>, top: usize) -> Result<Option<Self>, BadInput> {
        let rows = &table.sample[top..];
        let widest = rows.iter().map(SampleRow::width).max().unwrap_or(0);
        let width = usual(rows.iter().rev().map(|row| row.cells.len())).min(widest);
        if width < 2 || rows.len() < 2 || rows.len() > width + 1 {
            return Ok(None);
        }
        let mut height = 0;
        table.rows(rows[0].line, |_| {
            height += 1;
            Ok(())
        })?;
        let first = &rows[0].cells[..rows[0].width()];
        // R leaves out the corner above the rows' ids.
        let beside_corner = if first.len() == width { &first[1..] } else { first };
        let layouts = [
            Self { size: width - 1, header: Some(beside_corner), labelled: true, body: &rows[1..] },
            Self { size: width, header: Some(first), labelled: false, body: &rows[1..] },
            Self { size: width - 1, header: None, labelled: true, body: rows },
            Self { size: width, header: None, labelled: false, body: rows },
        ];
        // A number in the corner is an entry, and not the meeting of two lists of ids.
        let layouts = &layouts[usize::from(first.len() == width && is_numeric(&first[0]))..];
        let is_square =
            |layout: &Self| layout.size + usize::from(layout.header.is_some()) == height;
        if let Some(layout) = layouts.iter().find(|layout| is_square(layout) && layout.is_likely())
        {
            return Ok(Some(*layout));
        }
        let has_signs = |layout: &Self| {
            layout.has_empty_diagonal()
                || layout.labelled
                    && first[0].is_empty()
                    && layout.header.is_some_and(|ids| ids[0] == layout.body[0].cell(0))
        };
        match layouts
            .iter()
            .find(|layout| layout.size > 3 && layout.is_numeric() && has_signs(layout))
        {
            Some(Self { size, header, body, .. }) if body.len() > 2 => {
                let rows = height - usize::from(header.is_some());
                Err(BadInput::new(format!(
                    "the matrix is not square: it has {rows} rows and {size} columns"
                ))
                .hint("if it is an edge list, name its columns with --from and --to"))
            }
            _ => Ok(None),
        }
    }

    /// Refuses a table that is square, but has more in it than entries, or has them out of order.
    pub fn check(&self) -> Result<(), BadInput> {
        let Self { size, header, labelled, body } = *self;
        if let Some(total) = header.and_then(<[_]>::last).filter(|id| is_total(id)) {
            return Err(BadInput::new(format!("the matrix has a column {}", quoted(total)))
                .hint("remove the row and the column of totals"));
        }
        if labelled && header.is_some() || size > body.len() {
            return Ok(());
        }
        let zeros = |row| (0..size).filter(|&column| is_nothing(self.entry(row, column))).count();
        if !self.has_empty_diagonal() && size > 2 && (0..size).all(|row| zeros(row) == 1) {
            return Err(BadInput::new("each row of the matrix has one 0, but not on the diagonal")
                .hint(
                    "put the columns in the order of the rows, or write ids above and beside them",
                ));
        }
        // If 0, 1, 2… are distances from the first node, the others obey the triangle inequality.
        let number = |row, column| plain_id(self.entry(row, column)).parse::<f64>().ok();
        let counts = |i: usize| [number(0, i), number(i, 0)] == [Some(i as f64); 2];
        let fits = |i: usize, j: usize| {
            number(i, j).is_some_and(|way| (i.abs_diff(j) as f64..=(i + j) as f64).contains(&way))
        };
        if header.is_none()
            && !labelled
            && size > 3
            && (0..size).all(counts)
            && !(1..size).all(|i| (1..size).all(|j| fits(i, j)))
        {
            return Err(BadInput::new(
                "the first row and column, 0, 1, 2…, could be ids or entries",
            )
            .hint(
                "if they are ids, leave the corner empty; if not, write ids above and beside them",
            ));
        }
        Ok(())
    }

    fn entry(&self, row: usize, column: usize) -> &'t str {
        self.body[row].cell(column + usize::from(self.labelled))
    }

    fn entries(&self) -> impl Iterator<Item = &'t str> + Clone {
        (0..self.body.len())
            .flat_map(move |row| (0..self.size).map(move |column| self.entry(row, column)))
    }

    /// One slip in ten still leaves a matrix, which then gets an error with its line.
    fn is_numeric(&self) -> bool {
        let others = self
            .entries()
            .filter(|cell| !EntryKind::of(cell).is_missing() && !is_numeric(cell))
            .count();
        others * 10 <= self.entries().count()
            && self.header.is_none_or(|ids| ids.len() == self.size)
    }

    fn has_empty_diagonal(&self) -> bool {
        (0..self.body.len().min(self.size)).all(|index| is_nothing(self.entry(index, index)))
    }

    /// A short edge list can be square too, so small tables must show more signs.
    fn is_likely(&self) -> bool {
        let Self { size, header, labelled, body } = *self;
        if size < 2 || !self.is_numeric() {
            return false;
        }
        let is_binary = || self.entries().all(|cell| is_nothing(cell) || plain_id(cell) == "1");
        let is_symmetric = || {
            (0..body.len()).all(|row| (0..row).all(|c| self.entry(row, c) == self.entry(c, row)))
        };
        let has_signs = self.has_empty_diagonal() || is_binary();
        let rows_have_text = body
            .iter()
            .any(|row| !is_numeric(row.cell(0)) && !EntryKind::of(row.cell(0)).is_missing());
        let ids: foldhash::HashSet<_> =
            header.unwrap_or_default().iter().map(|id| plain_id(id)).collect();
        let row_ids: foldhash::HashSet<_> = body.iter().map(|row| row.cell(0)).collect();
        let rows_differ = row_ids.len() == body.len();
        match (header, labelled) {
            (Some(_), true) => {
                let match_up =
                    ids.len() == size && body.iter().all(|row| ids.contains(plain_id(row.cell(0))));

                match_up && rows_differ || rows_have_text && size > 2 && has_signs
            }
            (Some(names), false) if is_numeric(&names[0]) => {
                ids.len() == size && has_signs && (size > 3 || size == 3 && is_symmetric())
            }
            (Some(_), false) => {
                has_signs && (size > 2 || is_symmetric()) || size > 3 && is_symmetric()
            }
            (None, true) => has_signs && (rows_have_text || size > 3 && rows_differ),
            (None, false) => {
                size > 4 || has_signs && size > 2 || is_symmetric() && (has_signs || size > 3)
            }
        }
    }
}

fn is_nothing(cell: &str) -> bool {
    EntryKind::of(cell) != EntryKind::Other
}

//! Which row of an edge list is the header, and which columns hold the ends and the length.

use super::river;
use super::terms::TermColumns;
use crate::columns::{self, Likeness, is_no_length};
use crate::geometry;
use crate::notes::Notes;
use crate::options::Options;
use crate::syntax::numbers::is_numeric;
use crate::syntax::table::{CsvTable, SampleRow, usual};
use crate::syntax::words::{is_blank, is_missing};
use standoff_model::error::{BadInput, listed, quoted};
use standoff_model::{Objective, Unit};

const MATRIX: &str =
    "a matrix must be square, in one order both ways, with at most one row and one column of ids";

/// The columns of the ends, if `cells` name them.
pub fn named_ends(cells: &[String], options: &Options) -> Option<[usize; 2]> {
    let given = |flag: &Option<String>| {
        columns::find(cells, flag.as_deref().filter(|name| !is_numeric(name))?)
    };
    let given = given(&options.from).zip(given(&options.to));
    given.map(Into::into).or_else(|| columns::ends(cells).first().copied())
}

/// The row of the sample that names the columns.
pub fn find_header(table: &CsvTable<'_>, options: &Options) -> Option<usize> {
    let rows = &table.sample;
    let recurs = |index: usize, ends: [usize; 2]| {
        let names = ends.map(|column| rows[index].cell(column));
        let others = rows.iter().filter(|row| row.cells != rows[index].cells);
        others
            .flat_map(|row| ends.map(|column| row.cell(column)))
            .any(|id| !id.is_empty() && names.contains(&id))
    };
    let tops_numbers = |index: usize| {
        let cells = &rows[index].cells;
        !cells.iter().any(|cell| is_numeric(cell))
            && (0..cells.len()).any(|c| !is_blank(&cells[c]) && table.is_numeric(c, index + 1))
    };
    let named = (0..rows.len().min(30)).find(|&index| {
        let is_edge = rows[index].filled() == 3 && is_numeric(rows[index].cell(2));
        named_ends(&rows[index].cells, options)
            .is_some_and(|ends| !is_edge && !recurs(index, ends) || tops_numbers(index))
    });
    named.or_else(|| {
        let width = usual(rows.iter().filter(|row| !row.is_title()).map(SampleRow::filled));
        let first = rows
            .iter()
            .position(|row| !row.is_title() && row.filled() + 1 >= width && row.width() >= width)?;
        let has_length =
            rows[first].cells.iter().skip(2).any(|name| columns::likeness(name).is_some());
        (tops_numbers(first) && (has_length || !recurs(first, [0, 1]))).then_some(first)
    })
}

pub struct EdgeColumns {
    /// The header's cells, or the columns' numbers.
    pub names: Vec<String>,
    pub has_header: bool,
    /// The first row of data, in the sample.
    pub first: usize,
    pub ends: [usize; 2],
    pub length: Option<usize>,
    pub terms: TermColumns,
}

impl EdgeColumns {
    pub fn new(
        table: &CsvTable<'_>,
        header: Option<usize>,
        options: &Options,
        notes: &mut Notes,
    ) -> Result<Self, BadInput> {
        let top = header.or_else(|| table.sample.iter().position(|row| !row.is_title()));
        let top = top.ok_or_else(|| {
            BadInput::new("this is not a network in a format that is known here")
                .hint("an edge list needs two columns, as in from,to,length; `standoff info --help` lists the formats")
        })?;
        table.describe(top, notes);
        let names = match header {
            Some(_) => table.sample[top].cells[..table.sample[top].width()].to_vec(),
            None => {
                let rows = table.sample[top..].iter();
                let widest = rows.clone().map(SampleRow::width).max().unwrap_or(0);
                let width = usual(rows.map(|row| row.cells.len())).min(widest);
                (1..=width).map(|number| number.to_string()).collect()
            }
        };
        let first = top + usize::from(header.is_some());
        if first == table.sample.len() {
            return Err(BadInput::new("there are no edges below the header"));
        }
        let (ends, length, terms) = Default::default();
        let mut layout = Self { names, has_header: header.is_some(), first, ends, length, terms };
        layout.ends = layout
            .choose_ends(table, options, notes)
            .map_err(|e| e.at_line(table.sample[top].line))?;
        layout.check_first_row(table)?;
        let named = options.length.as_ref().and_then(|name| columns::find(&layout.names, name));
        let taken: Vec<_> = layout.ends.into_iter().chain(named).collect();
        layout.terms = TermColumns::find(&layout.names, &table.sample[first..], &taken, options);
        layout.length = layout.choose_length(table, options, notes)?;
        let others = (0..layout.names.len()).filter(|column| !layout.ends.contains(column));
        columns::note_chances(others.map(|column| &*layout.names[column]), options, notes);
        layout.doubt_direction(options, notes);
        Ok(layout)
    }

    /// Streets are listed `from` and `to` as well, but what an intruder can reach is seldom mutual.
    fn doubt_direction(&self, options: &Options, notes: &mut Notes) {
        let is_open = !options.directed && !options.undirected;
        if is_open
            && options.objective.is_some_and(|it| it != Objective::Standoff)
            && columns::suggest_direction(&self.names, self.ends)
        {
            let [from, to] = self.ends.map(|column| quoted(&self.names[column]));
            notes.warn(format!(
                "columns {from} and {to} suggest a direction, but edges lead both ways; give \
                 --directed, or --undirected if they do"
            ));
        }
    }

    /// A column that is named for geometries, and has none in the sample.
    pub fn late_lines(&self, table: &CsvTable<'_>) -> Option<usize> {
        let names = ["geometry", "wkt", "geom", "the_geom"];
        let column = names.iter().find_map(|name| columns::find(&self.names, name))?;
        table.sample[self.first..].iter().all(|row| is_missing(row.cell(column))).then_some(column)
    }

    /// Refuses a row of names or of units that would pass for an edge.
    fn check_first_row(&self, table: &CsvTable<'_>) -> Result<(), BadInput> {
        let (row, later) = (&table.sample[self.first], &table.sample[self.first + 1..]);
        let ids = self.ends.map(|column| row.cell(column));
        let has_numbers = row.cells.iter().any(|cell| is_numeric(cell));
        let is_alone = !self.has_header && later.is_empty();
        let recurs =
            later.iter().any(|row| self.ends.iter().any(|&end| ids.contains(&row.cell(end))));
        let is_heading = ids[0] == ids[1]
            || ids.iter().all(|id| id.trim_matches(['(', ')', '[', ']']).parse::<Unit>().is_ok())
            || !columns::ends(&row.cells).is_empty();
        let error = if is_alone && row.width() > 2 && (!has_numbers || row.cell(0).is_empty()) {
            BadInput::new("there is only a header, and no row below it")
        } else if self.has_header && !has_numbers && !recurs && !later.is_empty() && is_heading {
            BadInput::new("this looks like a second header, or a row of units").hint("remove it")
        } else {
            return Ok(());
        };
        Err(error.at_line(row.line))
    }

    /// The columns that have a name or any content.
    fn columns(&self, table: &CsvTable<'_>) -> Vec<usize> {
        let has_content =
            |column| table.sample[self.first..].iter().any(|row| !row.cell(column).is_empty());
        let is_used = |&column: &usize| {
            if self.has_header { !self.names[column].is_empty() } else { has_content(column) }
        };
        (0..self.names.len()).filter(is_used).collect()
    }

    fn choose_ends(
        &self,
        table: &CsvTable<'_>,
        options: &Options,
        notes: &mut Notes,
    ) -> Result<[usize; 2], BadInput> {
        let names = &self.names;
        let given = |flag, name: &Option<String>| {
            name.as_ref().map(|name| columns::named_by(flag, name, names)).transpose()
        };
        let given = [given("--from", &options.from)?, given("--to", &options.to)?];
        let mut named = if self.has_header { columns::ends(names) } else { Vec::new() };
        let mut reaches = columns::downstream(names);
        if named.first() == reaches.first() && given[0].is_none() {
            reaches.retain(|pair| given[1].is_none_or(|to| to == pair[1]));
            let likeliest = river::likeliest(table, table.sample[self.first].line, &reaches)?;
            named = likeliest.map_or(named, |pair| vec![pair]);
        }
        let is_text = |column| !table.is_numeric(column, self.first);
        let is_length =
            |column: usize| options.length.is_some() || columns::likeness(&names[column]).is_some();
        let leading = match self.columns(table)[..] {
            [_, to] if self.has_header && columns::likeness(&names[to]).is_some() => None,
            [from, to] => Some([from, to]),
            [from, to, ..] if !self.has_header => Some([from, to]),
            [from, to, third]
                if !is_text(third) && (is_length(third) || is_text(from) && is_text(to)) =>
            {
                Some([from, to])
            }
            _ => None,
        };
        let usual = named.first().copied().or(leading);
        let ends = [0, 1].map(|side| given[side].or(usual.map(|ends| ends[side])));
        let ([Some(from), Some(to)], true) = (ends, ends[0] != ends[1]) else {
            let error = BadInput::new(format!(
                "it is unclear which of {} are the two ends of an edge",
                listed(names)
            ));
            let flags = "name two different columns with --from COLUMN --to COLUMN";
            return Err(if names.iter().any(|name| columns::axis(name).is_some()) {
                error.hint(
                    "a table of nodes goes with --sites; for edges, give --from COLUMN --to COLUMN",
                )
            } else if (0..names.len()).filter(|&column| !is_text(column)).count() > 2 {
                error.hint(format!("{flags}; {MATRIX}"))
            } else {
                error.hint(flags)
            });
        };
        let text = format!(
            "edges run from column {} to column {}",
            quoted(&names[from]),
            quoted(&names[to])
        );
        if given == [None; 2] && self.has_header && named.len() != 1 {
            notes.warn(text + "; --from and --to choose others");
        } else {
            notes.add(text);
        }
        if !self.has_header {
            let row = &table.sample[self.first];
            let text = format!(
                "there is no header: line {} is an edge from {} to {}",
                row.line,
                quoted(row.cell(from)),
                quoted(row.cell(to))
            );
            let later = table.sample[self.first + 1..]
                .iter()
                .flat_map(|row| [row.cell(from), row.cell(to)]);
            let is_sure = row.cells.iter().any(|cell| is_numeric(cell)) || { later }
                .any(|id| id == row.cell(from) || id == row.cell(to));
            if is_sure { notes.add(text) } else { notes.warn(text) }
        }
        Ok([from, to])
    }

    fn choose_length(
        &self,
        table: &CsvTable<'_>,
        options: &Options,
        notes: &mut Notes,
    ) -> Result<Option<usize>, BadInput> {
        let names = &self.names;
        if let Some(given) = &options.length {
            if geometry::is_derived(given) && columns::find(names, given).is_none() {
                return Ok(None);
            }
            let column = columns::named_by("--length", given, names)?;
            notes.add(format!("lengths are taken from {}", quoted(&names[column])));
            return Ok(Some(column));
        }
        // Beside a right, a number is more likely what it takes to remove it.
        let is_free = |column: &usize| {
            let is_doubtful =
                columns::likeness(&names[*column]).is_none_or(|it| it == Likeness::Possible);
            !(self.ends.contains(column)
                || self.terms.has(*column)
                || is_doubtful && options.is_for_rights())
        };
        let others: Vec<_> = self.columns(table).into_iter().filter(is_free).collect();
        let is_numeric = |&column: &usize| table.is_numeric(column, self.first);
        let is_plausible = |column: &usize| match columns::likeness(&names[*column]) {
            Some(Likeness::Possible) => is_numeric(column),
            Some(_) => true,
            None if !self.has_header => is_numeric(column),
            None => others.len() == 1 && is_numeric(column) && !is_no_length(&names[*column]),
        };
        let plausible: Vec<_> = others.iter().copied().filter(is_plausible).collect();
        if let ([only], false) = (&plausible[..], self.has_header) {
            notes.add(format!("lengths are taken from column {}", only + 1));
            return Ok(Some(*only));
        }
        let choices: Vec<_> = plausible.iter().map(|&column| names[column].as_str()).collect();
        let chosen = columns::choose_length(&choices, false, notes).map_err(|error| match self
            .has_header
        {
            true => error,
            false => error
                .about("the table has no header, and is not a square matrix")
                .hint(format!("choose one, as in --length {}; {MATRIX}", choices[0])),
        })?;
        let begins_with_digit = |&column: &usize| {
            table.sample[self.first].cell(column).contains(|c: char| c.is_ascii_digit())
        };
        let unused = listed(
            others
                .iter()
                .filter(|c| {
                    is_numeric(c)
                        || (!self.has_header || columns::likeness(&names[**c]).is_some())
                            && begins_with_digit(c)
                })
                .filter(|&&c| !columns::is_passage(&names[c]) && !columns::is_chance(&names[c]))
                .map(|&c| &names[c]),
        );
        if chosen.is_none() && !unused.is_empty() {
            notes.warn(format!(
                "no column is taken for the lengths; --length can choose among {unused}"
            ));
        }
        Ok(chosen.map(|index| plausible[index]))
    }
}

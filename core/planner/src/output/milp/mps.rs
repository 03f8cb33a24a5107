//! The free MPS format. It has no way to maximise that every solver reads: `OBJSENSE` is ignored by
//! CBC and refused by GLPK. So an objective to maximise is negated.

use super::Milp;
use std::io::{self, Write};

impl Milp {
    /// Writes it as a minimisation, which negates a standoff.
    pub fn write_mps(&self, out: &mut dyn Write) -> io::Result<()> {
        if self.maximises {
            writeln!(out, "* MPS minimises, so the objective is negated here.")?;
        }
        self.comments.iter().try_for_each(|comment| writeln!(out, "* {comment}"))?;
        // Without the word FREE, CBC guesses at the format line by line.
        writeln!(out, "NAME standoff FREE\nROWS\n N objective")?;
        let mut entries = vec![Vec::new(); self.columns.len()];
        for &(column, weight) in &self.objective {
            entries[column].push((None, if self.maximises { -weight } else { weight }));
        }
        for (row, number) in self.rows.iter().zip(1_usize..) {
            writeln!(out, " {} r{number}", if row.is_equation { 'E' } else { 'L' })?;
            for &(column, coefficient) in &row.terms {
                entries[column].push((Some(number), coefficient));
            }
        }

        writeln!(out, "COLUMNS")?;
        for (column, entries) in self.columns.iter().zip(entries) {
            let name = &column.name;
            // A column exists only through its entries, so one that is in no row gets a zero.
            if entries.is_empty() {
                writeln!(out, "    {name} objective 0")?;
            }
            for (row, coefficient) in entries {
                match row {
                    Some(number) => writeln!(out, "    {name} r{number} {coefficient}")?,
                    None => writeln!(out, "    {name} objective {coefficient}")?,
                }
            }
        }

        writeln!(out, "RHS")?;
        for (row, number) in self.rows.iter().zip(1_usize..) {
            writeln!(out, "    rhs r{number} {}", row.bound)?;
        }
        writeln!(out, "BOUNDS")?;
        for column in &self.columns {
            let name = &column.name;
            match column.range {
                Some([low, high]) => {
                    writeln!(out, " LO bound {name} {low}\n UP bound {name} {high}")?
                }
                None => writeln!(out, " BV bound {name}")?,
            }
        }
        writeln!(out, "ENDATA")
    }
}

//! The CPLEX LP format.

use super::Milp;
use std::io::{self, Write};

/// Readers limit the length of a line.
const TERMS_ON_A_LINE: usize = 4;

impl Milp {
    pub fn write_lp(&self, out: &mut dyn Write) -> io::Result<()> {
        self.comments.iter().try_for_each(|comment| writeln!(out, "\\ {comment}"))?;
        writeln!(out, "Maximize\n objective: {}\nSubject To", self.columns[0].name)?;
        for (row, number) in self.rows.iter().zip(1..) {
            write!(out, " r{number}:")?;
            for (place, (column, coefficient)) in row.terms.iter().enumerate() {
                let gap = if place > 0 && place % TERMS_ON_A_LINE == 0 { "\n   " } else { " " };
                write!(out, "{gap}{coefficient:+} {}", self.columns[*column].name)?;
            }
            writeln!(out, " <= {}", row.bound)?;
        }
        writeln!(out, "Bounds")?;
        for column in &self.columns {
            if let Some([low, high]) = column.range {
                writeln!(out, " {low} <= {} <= {high}", column.name)?;
            }
        }
        writeln!(out, "Binary")?;
        for column in self.columns.iter().filter(|column| column.range.is_none()) {
            writeln!(out, " {}", column.name)?;
        }
        writeln!(out, "End")
    }
}

//! The CPLEX LP format.

use super::{Milp, Term};
use std::io::{self, Write};

/// Readers limit the length of a line.
const TERMS_ON_A_LINE: usize = 4;

impl Milp {
    /// Writes it as CPLEX, HiGHS, CBC and GLPK read it.
    pub fn write_lp(&self, out: &mut dyn Write) -> io::Result<()> {
        self.comments.iter().try_for_each(|comment| writeln!(out, "\\ {comment}"))?;
        write!(out, "{}\n objective:", if self.maximises { "Maximize" } else { "Minimize" })?;
        self.write_sum(&self.objective, out)?;
        writeln!(out, "\nSubject To")?;
        for (row, number) in self.rows.iter().zip(1..) {
            write!(out, " r{number}:")?;
            self.write_sum(&row.terms, out)?;
            writeln!(out, " {} {}", if row.is_equation { "=" } else { "<=" }, row.bound)?;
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

    fn write_sum(&self, terms: &[Term], out: &mut dyn Write) -> io::Result<()> {
        terms.iter().enumerate().try_for_each(|(place, (column, coefficient))| {
            let gap = if place > 0 && place % TERMS_ON_A_LINE == 0 { "\n   " } else { " " };
            write!(out, "{gap}{coefficient:+} {}", self.columns[*column].name)
        })
    }
}

//! The free MPS format, with the `OBJSENSE` section that maximising needs.

use super::Milp;
use std::io::{self, Write};

impl Milp {
    pub fn write_mps(&self, out: &mut dyn Write) -> io::Result<()> {
        self.comments.iter().try_for_each(|comment| writeln!(out, "* {comment}"))?;
        writeln!(out, "NAME standoff\nOBJSENSE\n    MAX\nROWS\n N objective")?;
        (1..=self.rows.len()).try_for_each(|number| writeln!(out, " L r{number}"))?;

        let mut entries = vec![Vec::new(); self.columns.len()];
        for (row, number) in self.rows.iter().zip(1_usize..) {
            row.terms
                .iter()
                .for_each(|&(column, coefficient)| entries[column].push((number, coefficient)));
        }
        writeln!(out, "COLUMNS")?;
        for (index, (column, entries)) in self.columns.iter().zip(entries).enumerate() {
            // A column exists only through its entries, so one that is in no row gets a zero.
            if index == 0 || entries.is_empty() {
                writeln!(out, "    {} objective {}", column.name, u8::from(index == 0))?;
            }
            for (number, coefficient) in entries {
                writeln!(out, "    {} r{number} {coefficient}", column.name)?;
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

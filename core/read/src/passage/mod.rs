//! Which way an edge may be passed, if at all, by what its attributes say. Tables, graphs and
//! layers all ask here, so that a spelling which one of them knows is known to all.

mod direction;
mod state;
mod values;

pub use state::note_closed;
pub use values::PassageColumns;

use crate::draft::Direction;
use crate::notes::Notes;
use crate::options::Options;
use standoff_model::error::BadInput;
use values::MINUS;

/// A cost without the sign that says that there is no such way.
pub fn unsigned(cost: &str) -> &str {
    cost.trim_start().trim_start_matches(MINUS)
}

impl PassageColumns {
    /// The way of each of so many records, or `None` where it says nothing.
    pub fn ways(
        &self,
        records: usize,
        directed: bool,
        options: &Options,
        notes: &mut Notes,
    ) -> Result<Vec<Option<Direction>>, BadInput> {
        let mut ways = vec![None; if self.columns.is_empty() { 0 } else { records }];
        direction::settle(self, &mut ways, directed, options, notes);
        state::settle(self, &mut ways, options, notes)?;
        Ok(ways)
    }
}

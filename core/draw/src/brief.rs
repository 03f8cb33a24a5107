//! The words that go with the picture of a plan.

use crate::table::Table;

/// All of it is safe to print.
#[derive(Default)]
pub struct Brief {
    /// The decision, in one line.
    pub headline: String,
    /// What it achieves, and how sure that is.
    pub sentences: Vec<String>,
    /// What a reader must know before relying on it.
    pub cautions: Vec<String>,
    /// What only a report has room for, each under its heading.
    pub tables: Vec<(&'static str, Table)>,
}

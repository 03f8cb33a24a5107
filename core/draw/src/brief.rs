//! The words that go with the picture of a plan.

use super::table::Table;

/// All of it is safe to print.
pub struct Brief {
    pub headline: String,
    pub sentences: Vec<String>,
    pub cautions: Vec<String>,
    /// What only a report has room for, each under its heading.
    pub tables: Vec<(&'static str, Table)>,
}

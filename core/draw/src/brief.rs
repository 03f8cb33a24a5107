//! The words that go with the picture of a plan.

use crate::table::Table;

/// All of it is safe to print.
#[derive(Default)]
pub struct Brief {
    /// The decision, in one line.
    pub headline: String,
    /// What is protected, from what, with what, at what cost and within what limits: each part under
    /// its heading.
    pub summary: Vec<(&'static str, String)>,
    /// What a reader must know before relying on it.
    pub cautions: Vec<String>,
    /// The rest in the model's own terms, a sentence or two each.
    pub details: Vec<String>,
    /// What only a report has room for, each under its heading.
    pub tables: Vec<(String, Table)>,
}

impl Brief {
    /// The summary as running text.
    pub fn paragraphs(&self) -> impl Iterator<Item = String> {
        self.summary.iter().map(|(heading, words)| format!("{heading}: {words}"))
    }
}

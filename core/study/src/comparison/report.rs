//! A comparison in each form of a report.

use super::{Comparison, data, figure, prose};
use crate::report::{Block, Report};
use std::io::{self, Write};

impl Report for Comparison<'_> {
    fn blocks(&self) -> Vec<Block> {
        prose::blocks(self)
    }

    fn json(&self) -> serde_json::Result<String> {
        data::json(self)
    }

    fn rows(&self) -> Vec<Vec<String>> {
        data::rows(self)
    }

    fn figure(&self, out: &mut dyn Write) -> io::Result<()> {
        figure::draw(self, &prose::introduction(self), out)
    }
}

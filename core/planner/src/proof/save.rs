//! A proof of a search's result, into a file.

use super::write_result;
use crate::limits::{Memory, TimeLimit};
use crate::model::Problem;
use crate::output::file;
use anyhow::ensure;
use flate2::Compression;
use flate2::write::GzEncoder;
use standoff_core::exact::Exact;
use standoff_core::{Plan, Progress};
use std::io::{BufWriter, IntoInnerError};
use std::path::Path;
use std::time::Duration;

/// Replaces `path` with a whole proof of the plan and the bound, or leaves it as it was. `lent` is
/// the search's memory, if the user chose that, and `go_on` is as for [`write_result`].
pub fn save(
    path: &Path,
    problem: &Problem,
    plan: Plan<'_>,
    result: &Progress,
    lent: Option<Memory>,
    go_on: &mut dyn FnMut(u64) -> anyhow::Result<()>,
) -> anyhow::Result<()> {
    let instance = problem.instance();
    // What a heuristic was lent may be too little for the prover.
    let words = lent.map_or(Exact::recommended_words(instance), |lent| lent.words);
    let mut memory = Memory { words: words.max(Exact::minimum_words(instance)) }.allocate()?;
    file::write_with(path, |out| {
        if file::extension(path) != "gz" {
            return write_result(instance, plan, result, &mut memory, out, go_on);
        }
        let mut packer = BufWriter::new(GzEncoder::new(out, Compression::new(3)));
        write_result(instance, plan, result, &mut memory, &mut packer, go_on)?;
        packer.into_inner().map_err(IntoInnerError::into_error)?.finish()?;
        Ok(())
    })
}

pub(crate) fn check_time(elapsed: Duration, limit: TimeLimit) -> anyhow::Result<()> {
    ensure!(
        elapsed < limit.0,
        "the proof was not complete within the time limit\n  \
         hint: raise --time-limit, or give 0 for none"
    );
    Ok(())
}

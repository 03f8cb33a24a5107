//! `solve --proof`: a proof of a search's result, within limits, into a file.

use crate::interrupt::Interrupt;
use crate::live::Live;
use anyhow::ensure;
use flate2::Compression;
use flate2::write::GzEncoder;
use standoff_core::exact::Exact;
use standoff_core::{Plan, Progress};
use standoff_planner::limits::{Memory, TimeLimit};
use standoff_planner::model::Problem;
use standoff_planner::output::text::counted;
use standoff_planner::output::{file, phrase};
use standoff_planner::proof::{Claim, write};
use std::io::{BufWriter, IntoInnerError};
use std::path::Path;
use std::time::{Duration, Instant};

/// After Ctrl-C has ended the search, a proof that takes no longer than this is still written.
const GRACE: Duration = Duration::from_secs(1);

/// The limits within which a proof is to be made.
pub struct Order<'i> {
    /// Counted from the beginning of the proof.
    pub time_limit: TimeLimit,
    /// What the search was lent, if the user chose that.
    pub memory: Option<Memory>,
    pub quiet: bool,
    pub interrupt: &'i Interrupt,
}

impl Order<'_> {
    /// Replaces `path` with a whole proof of the plan and the upper bound, or leaves it as it was.
    pub fn save(
        &self,
        path: &Path,
        problem: &Problem,
        plan: Plan<'_>,
        result: &Progress,
    ) -> anyhow::Result<()> {
        let (instance, began) = (problem.instance(), Instant::now());
        let claim = Claim { plan, standoff: result.standoff, bound: result.upper_bound };
        // What a heuristic was lent may be too little for the prover.
        let words = self.memory.map_or(Exact::recommended_words(instance), |lent| lent.words);
        let mut memory = Memory { words: words.max(Exact::minimum_words(instance)) }.allocate()?;

        let grace = if self.interrupt.requested() { GRACE } else { Duration::ZERO };
        let mut live = Live::new(self.quiet);
        let go_on = &mut |inferences| {
            let elapsed = began.elapsed();
            ensure!(
                !self.interrupt.requested() || elapsed < grace,
                "interrupted before the proof was complete"
            );
            ensure!(
                elapsed < self.time_limit.0,
                "the proof was not complete within the time limit\n  \
                 hint: raise --time-limit, or give 0 for none"
            );
            if live.is_due(elapsed) {
                let bound = phrase::length(problem, claim.bound);
                let so_far = counted(inferences as usize, "inference");
                live.show(elapsed, format!("proving the upper bound {bound}: {so_far}"));
            }
            Ok(())
        };
        file::write_with(path, |out| {
            if file::extension(path) != "gz" {
                return write(instance, claim, &mut memory, out, go_on);
            }
            let mut packer = BufWriter::new(GzEncoder::new(out, Compression::new(3)));
            write(instance, claim, &mut memory, &mut packer, go_on)?;
            packer.into_inner().map_err(IntoInnerError::into_error)?.finish()?;
            Ok(())
        })
    }
}

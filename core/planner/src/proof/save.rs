//! A proof of a search's result, into a file.

use super::write::write_answer;
use crate::file;
use crate::limits::{Memory, TimeLimit};
use crate::relay::{Work, relay};
use anyhow::ensure;
use flate2::Compression;
use flate2::write::GzEncoder;
use standoff_core::exact::Exact;
use standoff_core::{Plan, Progress, Word};
use standoff_model::Problem;
use std::cell::RefCell;
use std::io::{self, BufWriter, IntoInnerError, Write};
use std::ops::ControlFlow::{self, Break, Continue};
use std::path::Path;
use std::sync::Arc;
use std::time::Duration;

/// Replaces `path` with a whole proof of the plan and the bound, or leaves it as it was. `lent` is
/// the search's memory, if the user chose that, and `go_on` is as for [`write_result`](super::write_result).
pub fn save(
    path: &Path,
    problem: &Problem,
    plan: Plan<'_>,
    result: &Progress,
    lent: Option<Memory>,
    go_on: &mut dyn FnMut(u64) -> anyhow::Result<()>,
) -> anyhow::Result<()> {
    let mut memory = memory(problem, lent)?;
    write_file(path, |out| write_answer(problem, plan, result, &mut memory, out, go_on))
}

/// The same, except that `go_on` is also asked during a long step of the prover, and can leave it.
pub(crate) fn save_promptly(
    path: &Path,
    problem: &Arc<Problem>,
    plan: Plan<'_>,
    result: &Progress,
    lent: Option<Memory>,
    go_on: &mut dyn FnMut(u64) -> anyhow::Result<()>,
) -> anyhow::Result<()> {
    let (mut memory, shared) = (memory(problem, lent)?, Arc::clone(problem));
    let (plan, result) = (problem.plan_of(plan.iter()), *result);
    let work: Work<Chunk> = Box::new(move |channel| {
        let text = RefCell::new(Vec::new());
        let tell = &mut |inferences| {
            ensure!(channel.tell((text.take(), Continue(inferences))), "the proof is not wanted");
            Ok(())
        };
        let out = &mut Shared(&text);
        let written = write_answer(&shared, plan.as_plan(), &result, &mut memory, out, tell);
        channel.tell_now((text.take(), Break(written)));
    });
    write_file(path, |out| {
        let (mut inferences, mut outcome) = (0, Ok(()));
        relay(problem.is_small(), vec![work], &mut |report| {
            let (text, state) = report.unwrap_or((Vec::new(), Continue(inferences)));
            let is_whole = state.is_break();
            outcome = out.write_all(&text).map_err(Into::into).and_then(|()| match state {
                Continue(count) => {
                    inferences = count;
                    go_on(count)
                }
                Break(written) => written,
            });
            if is_whole || outcome.is_err() { Break(()) } else { Continue(()) }
        });
        outcome
    })
}

/// The text since the last report, with the inferences so far or how the proof ended.
type Chunk = (Vec<u8>, ControlFlow<anyhow::Result<()>, u64>);

struct Shared<'t>(&'t RefCell<Vec<u8>>);

impl Write for Shared<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.borrow_mut().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

fn memory(problem: &Problem, lent: Option<Memory>) -> anyhow::Result<Vec<Word>> {
    let instance = problem.instance();
    // What a heuristic was lent may be too little for the prover.
    let words = lent.map_or(Exact::recommended_words(instance), |lent| lent.words);
    Memory { words: words.max(Exact::minimum_words(instance)) }.allocate()
}

fn write_file(
    path: &Path,
    fill: impl FnOnce(&mut dyn Write) -> anyhow::Result<()>,
) -> anyhow::Result<()> {
    file::write_with(path, |out| {
        if file::extension(path) != "gz" {
            return fill(out);
        }
        let mut packer = BufWriter::new(GzEncoder::new(out, Compression::new(3)));
        fill(&mut packer)?;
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

//! The flags that say how a study is carried out, none of which changes its results.

use super::meter::Meter;
use crate::console;
use crate::interrupt::Interrupt;
use standoff_planner::words::{counted, for_terminal};
use standoff_planner::{BadInput, Problem};
use standoff_study::design::{Design, Run, Study};
use standoff_study::journal::Journal;
use standoff_study::merge::merge;
use standoff_study::runner::Runner;
use standoff_study::shard::Shard;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;
use std::{panic, thread};

/// How often Ctrl-C is looked for, while no run ends.
const POLL: Duration = Duration::from_millis(50);

#[derive(clap::Args)]
#[command(next_help_heading = "Long studies")]
pub struct Conduct {
    /// The threads to use; 0 for every core. The results are the same on any number
    #[arg(long, value_name = "N", default_value_t = 0, value_parser = clap::value_parser!(u16).range(..=1024))]
    threads: u16,
    /// Keep each finished run in this file, and resume from it [default: a file in
    #[cfg_attr(unix, doc = " ~/.local/state/standoff,")]
    #[cfg_attr(windows, doc = r" %LOCALAPPDATA%\standoff,")]
    /// removed at the end; with --shard, shard-K-of-N.jsonl]
    #[arg(long, value_name = "FILE", value_hint = clap::ValueHint::FilePath)]
    journal: Option<PathBuf>,
    /// Run only the Kth of N slices, into a journal for --merge
    #[arg(long, value_name = "K/N", conflicts_with = "output")]
    shard: Option<Shard>,
    /// Run nothing, and report on these journals: every slice of one study
    #[arg(long, value_name = "JOURNAL", num_args = 1.., conflicts_with_all = ["journal", "shard"])]
    #[arg(value_hint = clap::ValueHint::FilePath)]
    merge: Vec<PathBuf>,
    /// Show no progress
    #[arg(short, long)]
    quiet: bool,
}

/// A design, and a problem for each of its instances.
pub type Planned = (Design, Vec<Problem>);

impl Conduct {
    /// The journals that the user has named, which no output may replace.
    pub fn journals(&self) -> impl Iterator<Item = &Path> {
        self.merge.iter().chain(&self.journal).map(PathBuf::as_path)
    }

    /// Runs or merges the study of `command`, and has it reported. A shard is only run.
    pub fn carry_out(
        &self,
        command: &str,
        planned: Option<Planned>,
        json: bool,
        report: impl FnOnce(&Study) -> anyhow::Result<()>,
    ) -> anyhow::Result<()> {
        match (planned, self.shard) {
            (Some(planned), Some(shard)) => self.run_shard(&planned.into(), shard, json),
            (Some(planned), None) if self.merge.is_empty() => {
                self.run_whole(&planned.into(), report)
            }
            (planned, _) => {
                let study = merge(&self.merge, planned.map(|(design, _)| design))?;
                match study.design.command() {
                    theirs if theirs == command => report(&study),
                    theirs => Err(BadInput::new(format!(
                        "these journals are for `standoff {theirs} --merge`"
                    ))
                    .into()),
                }
            }
        }
    }

    fn run_whole(
        &self,
        planned: &Arc<Planned>,
        report: impl FnOnce(&Study) -> anyhow::Result<()>,
    ) -> anyhow::Result<()> {
        let open = |path: &Path| Journal::open(path, &planned.0, Shard::WHOLE);
        let opened = match &self.journal {
            Some(path) => Some(open(path)?),
            None => Journal::default_path(&planned.0)
                .and_then(|path| open(&path))
                .inspect_err(|error| {
                    console::note(&format!("this study cannot resume if it is killed: {error:#}"))
                })
                .ok(),
        };
        let (mut journal, kept) = opened.unzip();
        let runs =
            self.complete(planned, Shard::WHOLE, journal.as_mut(), kept.unwrap_or_default())?;
        let reported = report(&Study { design: planned.0.clone(), runs });
        // After a failed write the runs are still needed.
        let settled = reported
            .as_ref()
            .err()
            .is_none_or(|error| error.is::<BadInput>() || error.is::<console::ClosedPipe>());
        if let Some(journal) = journal.filter(|_| settled && self.journal.is_none()) {
            // A journal left behind only makes the next run quicker.
            let _ = std::fs::remove_file(journal.path);
        }
        reported
    }

    fn run_shard(&self, planned: &Arc<Planned>, shard: Shard, json: bool) -> anyhow::Result<()> {
        let default = || format!("shard-{}-of-{}.jsonl", shard.number, shard.of).into();
        let path = self.journal.clone().unwrap_or_else(default);
        let (mut journal, kept) = Journal::open(&path, &planned.0, shard)?;
        let runs = self.complete(planned, shard, Some(&mut journal), kept)?.len();
        let path = path.display().to_string();
        if json {
            return console::print_json(
                &serde_json::json!({ "shard": shard, "runs": runs, "journal": path }),
            );
        }
        console::print(format!(
            "Shard {shard} is finished: {} in {}.\n",
            counted(runs, "run"),
            for_terminal(&path)
        ))
    }

    /// Does the runs of `shard` that are not among `runs` yet.
    fn complete(
        &self,
        planned: &Arc<Planned>,
        shard: Shard,
        mut journal: Option<&mut Journal>,
        mut runs: BTreeMap<usize, Run>,
    ) -> anyhow::Result<Vec<Run>> {
        let tasks = shard.tasks(planned.0.tasks());
        let due: Vec<_> = tasks.clone().filter(|task| !runs.contains_key(task)).collect();
        if let Some(journal) = journal.as_ref().filter(|_| !runs.is_empty()) {
            let path = journal.path.display();
            console::note(&format!(
                "resuming: {} of {} runs are in {path}",
                runs.len(),
                tasks.len()
            ));
        }

        let interrupt = Interrupt::install()?;
        interrupt.arm();
        let mut meter = Meter::new(due.len(), self.quiet);
        // The runs have threads of their own, so that Ctrl-C need not wait for a step to end.
        let (sender, finished) = mpsc::channel();
        let (planned, threads, request) =
            (Arc::clone(planned), self.threads.into(), interrupt.clone());
        let running = thread::Builder::new().spawn(move || {
            let (design, problems) = &*planned;
            let runner = Runner { design, problems, is_interrupted: &|| request.requested() };
            runner.run_all(&due, threads, |run| Ok(sender.send(run)?))
        })?;
        loop {
            match finished.recv_timeout(POLL) {
                Ok(run) => {
                    journal.iter_mut().try_for_each(|journal| journal.append(&run))?;
                    runs.insert(run.task, run);
                    meter.count_one();
                }
                Err(RecvTimeoutError::Timeout) if interrupt.requested() => break,
                Err(RecvTimeoutError::Timeout) => {}
                Err(RecvTimeoutError::Disconnected) => {
                    break running.join().unwrap_or_else(|panic| panic::resume_unwind(panic))?;
                }
            }
        }
        drop(meter);
        journal.iter().try_for_each(|journal| journal.sync())?;

        if runs.len() < tasks.len() {
            let cure = if journal.is_some() {
                "; they are kept, and the same command resumes"
            } else {
                ""
            };
            anyhow::bail!("interrupted after {} of {} runs{cure}", runs.len(), tasks.len());
        }
        Ok(runs.into_values().collect())
    }
}

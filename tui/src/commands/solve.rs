//! `standoff solve`: the best plan.

use super::load;
use super::order::Order;
use super::results::Results;
use crate::flags;
use crate::flags::algorithm;
use crate::interrupt::Interrupt;
use crate::live::Live;
use standoff_core::search::{Algorithm, Search, Settings};
use standoff_core::{OutOfMemory, Progress, Solver, Word};
use standoff_planner::analysis::Assessment;
use standoff_planner::error::BadInput;
use standoff_planner::input::Loaded;
use standoff_planner::limits::{Memory, TimeLimit};
use standoff_planner::model::Problem;
use standoff_planner::output::answer::{Answer, Ending, Summary};
use standoff_planner::output::{file, phrase};
use standoff_planner::record::recorder::Recorder;
use std::path::PathBuf;
use std::time::Instant;

#[derive(clap::Args)]
#[command(after_long_help = algorithm::parameters())]
pub struct Args {
    #[command(flatten)]
    input: flags::Input,
    #[command(flatten)]
    job: Job,
}

#[derive(Default, clap::Args)]
#[command(next_help_heading = "Search")]
struct Job {
    /// How to search; only `exact` proves its plan
    #[arg(long, value_name = "NAME", default_value = "exact", ignore_case = true, value_parser = algorithm::parser())]
    algorithm: Algorithm,
    /// A parameter of the algorithm; --help lists them (repeatable)
    #[arg(long, value_name = "NAME=VALUE")]
    set: Vec<String>,
    /// The same seed gives the same search
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// Stop with the best plan so far after this long; 0 for no limit [default: 60, or none with --steps]
    #[arg(long, value_name = "SECONDS", allow_negative_numbers = true)]
    time_limit: Option<TimeLimit>,
    /// Stop after so many steps, which gives the same answer on every machine
    #[arg(long, value_name = "N")]
    steps: Option<u64>,
    /// The solver's memory, in bytes or as in 64K or 8M. The exact search depends on it [default: see `info`]
    #[arg(long, value_name = "SIZE")]
    memory: Option<Memory>,
    #[command(flatten)]
    results: Results,
    /// Store the whole search, for `standoff replay` to run again and check
    #[arg(long, value_name = "FILE", value_hint = clap::ValueHint::FilePath, help_heading = "Output")]
    record: Option<PathBuf>,
    /// Write a proof of the plan and the bound, for `standoff verify`; gzipped if FILE ends in .gz.
    /// It gets as long again as --time-limit
    #[arg(long, value_name = "FILE", value_hint = clap::ValueHint::FilePath, help_heading = "Output")]
    proof: Option<PathBuf>,
    /// Add each facility's worth to --json, at the price of one evaluation each
    #[arg(long, help_heading = "Output")]
    worth: bool,
    /// Show no progress
    #[arg(short, long, help_heading = "Output")]
    quiet: bool,
}

pub fn run(Args { input, job }: Args) -> anyhow::Result<()> {
    let interrupt = Interrupt::install()?;
    let settings = algorithm::settings(job.algorithm, &job.set)?;
    let loaded = load::read(&input)?;
    let inputs = load::inputs(&input);
    job.results.check(&loaded.description, &inputs)?;
    let evidence = job.record.iter().chain(&job.proof).map(PathBuf::as_path);
    evidence.clone().try_for_each(|path| file::check(path, &inputs))?;
    file::check_distinct(evidence.chain(job.results.paths()))?;
    job.run(loaded, &settings, &interrupt)
}

/// Solves and prints as `standoff solve` does with no other flags.
pub fn with_settings(loaded: Loaded, settings: &Settings, seed: u64) -> anyhow::Result<()> {
    Job { seed, ..Job::default() }.run(loaded, settings, &Interrupt::install()?)
}

impl Job {
    fn run(
        &self,
        loaded: Loaded,
        settings: &Settings,
        interrupt: &Interrupt,
    ) -> anyhow::Result<()> {
        let began = Instant::now();
        interrupt.arm();
        let problem = load::problem(loaded)?;
        let instance = problem.instance();
        let recommended = || Memory { words: settings.recommended_words(instance) };
        let mut memory = self.memory.unwrap_or_else(recommended).allocate()?;
        let (units, words) = (problem.units(), memory.len());
        let mut search =
            Search::new(instance, settings, &units, self.seed, &mut memory).map_err(too_little)?;
        let mut recorder =
            self.record.as_ref().map(|_| Recorder::new(settings, self.seed, words, &search));
        let (progress, ending) = match &mut recorder {
            Some(recorder) => {
                self.drive(&mut recorder.watch(&mut search), &problem, began, interrupt)
            }
            None => self.drive(&mut search, &problem, began, interrupt),
        };
        let assessment = Assessment::new(&problem, search.plan().iter());
        let seconds = began.elapsed().as_secs_f64();

        let summary = Summary {
            algorithm: settings.algorithm().name(),
            seed: self.seed,
            progress,
            seconds,
            ending,
        };
        let recorded = (self.record.iter().zip(&recorder))
            .try_for_each(|(path, recorder)| file::write(path, recorder.to_bytes(&problem)?));
        let delivered = self
            .results
            .deliver(&Answer { assessment: &assessment, search: Some(summary) }, self.worth);

        // The answer is out before the proof begins, which takes memory of its own.
        drop(memory);
        let order = Order {
            time_limit: self.time_limit(),
            memory: self.memory,
            quiet: self.quiet,
            interrupt,
        };
        let proved = (self.proof.iter())
            .try_for_each(|path| order.save(path, &problem, assessment.plan(), &progress));
        recorded.and(proved).and(delivered)
    }

    fn time_limit(&self) -> TimeLimit {
        let default = if self.steps.is_some() { TimeLimit::NONE } else { TimeLimit::DEFAULT };
        self.time_limit.unwrap_or(default)
    }

    /// Steps until the search finishes or a limit is reached, showing both bounds meanwhile.
    fn drive(
        &self,
        search: &mut dyn Solver,
        problem: &Problem,
        began: Instant,
        interrupt: &Interrupt,
    ) -> (Progress, Ending) {
        let TimeLimit(time_limit) = self.time_limit();
        let mut live = Live::new(self.quiet);
        let mut ending = Ending::Finished;
        let progress = search.run_until(&mut |progress| {
            let elapsed = began.elapsed();
            if self.steps.is_some_and(|limit| progress.steps >= limit) {
                ending = Ending::StepLimit;
            } else if elapsed >= time_limit {
                ending = Ending::TimeLimit;
            } else if interrupt.requested() {
                ending = Ending::Interrupted;
            } else if live.is_due(elapsed) {
                let [best, bound] =
                    [progress.standoff, progress.upper_bound].map(|l| phrase::length(problem, l));
                live.show(elapsed, format!("best standoff {best}, upper bound {bound}"));
            }
            ending != Ending::Finished
        });
        (progress, ending)
    }
}

fn too_little(error: OutOfMemory) -> BadInput {
    BadInput::new(error)
        .about("--memory")
        .hint(format!("give --memory {} or more", error.needed * size_of::<Word>()))
}

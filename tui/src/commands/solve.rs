//! `standoff solve`: the best plan.

use super::load;
use super::results::Results;
use crate::console::NotesLast;
use crate::flags::{self, algorithm};
use crate::interrupt::Interrupt;
use standoff_planner::Algorithm;
use standoff_planner::file;
use standoff_planner::step::Settings;
use standoff_planner::{Loaded, Memory, SolveOptions, TimeLimit};
use std::path::PathBuf;

#[derive(clap::Args)]
#[command(after_long_help = algorithm::parameters())]
pub struct Args {
    #[command(flatten)]
    input: flags::Input,
    #[command(flatten)]
    search: SearchFlags,
}

#[derive(Default, clap::Args)]
#[command(next_help_heading = "Search")]
struct SearchFlags {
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
    /// Search with a team of solvers on N threads; 0 for every core. The result is the same for any N,
    /// and each solver gets --memory [default: one solver, as on firmware]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(..=1024))]
    threads: Option<u16>,
    #[command(flatten)]
    results: Results,
    /// Store the whole search, for `standoff replay` to run again and check
    #[arg(long, value_name = "FILE", value_hint = clap::ValueHint::FilePath, help_heading = "Output")]
    record: Option<PathBuf>,
    /// Write a proof of the plan and the bound, for `standoff verify`; gzipped if FILE ends in .gz.
    /// It gets as long again as --time-limit
    #[arg(long, value_name = "FILE", value_hint = clap::ValueHint::FilePath, help_heading = "Output")]
    proof: Option<PathBuf>,
    /// Add each facility's worth to --json, and the least budget that helps if none does; each takes
    /// further searches
    #[arg(long, help_heading = "Output")]
    worth: bool,
    /// Show no progress
    #[arg(short, long, help_heading = "Output")]
    quiet: bool,
}

pub fn run(Args { input, search }: Args) -> anyhow::Result<()> {
    let interrupt = Interrupt::install()?;
    search.options().settings()?;
    let _notes = NotesLast::begin();
    let loaded = load::read_for_answer(&input, !search.results.json)?;
    let inputs = load::inputs(&input);
    search.results.check(&loaded.description, &inputs)?;
    let evidence = search.record.iter().chain(&search.proof).map(PathBuf::as_path);
    evidence.clone().try_for_each(|path| file::check(path, &inputs))?;
    file::check_distinct(evidence.chain(search.results.paths()))?;
    search.run(loaded, &interrupt)
}

/// Solves and prints as `standoff solve` does with no other flags.
pub fn with_settings(loaded: Loaded, settings: &Settings, seed: u64) -> anyhow::Result<()> {
    let set = settings.iter().map(|(parameter, value)| format!("{}={value}", parameter.name()));
    let search = SearchFlags {
        algorithm: settings.algorithm(),
        set: set.collect(),
        seed,
        ..SearchFlags::default()
    };
    search.run(loaded, &Interrupt::install()?)
}

impl SearchFlags {
    fn options(&self) -> SolveOptions {
        let mut options = SolveOptions::default();
        options.algorithm = self.algorithm;
        options.set.clone_from(&self.set);
        options.seed = self.seed;
        options.time_limit = self.time_limit;
        options.steps = self.steps;
        options.memory = self.memory;
        options.threads = self.threads.map(usize::from);
        options.record = self.record.is_some();
        options
    }

    fn run(&self, loaded: Loaded, interrupt: &Interrupt) -> anyhow::Result<()> {
        if loaded.is_ground() {
            return self.run_on_ground(loaded, interrupt);
        }
        interrupt.arm();
        let solution =
            load::planner(loaded)?.solve(&self.options(), interrupt.watch(self.quiet))?;
        let recorded = self.record.iter().try_for_each(|path| solution.save_record(path));
        solution.appraise(self.results.show_worth(self.worth), interrupt.watch(self.quiet));
        // The answer is out before the proof begins, which may take as long again.
        let delivered = self.results.deliver(&solution, self.worth);
        let proved = self
            .proof
            .iter()
            .try_for_each(|path| solution.save_proof(path, interrupt.watch(self.quiet)));
        recorded.and(proved)?;
        delivered
    }

    fn run_on_ground(&self, loaded: Loaded, interrupt: &Interrupt) -> anyhow::Result<()> {
        let ground = load::ground(loaded)?;
        if self.proof.is_some() {
            ground.network()?;
        }
        interrupt.arm();
        let perimeter = ground.solve(&self.options(), interrupt.watch(self.quiet))?;
        let delivered = self.results.deliver_perimeter(&perimeter);
        self.proof
            .iter()
            .try_for_each(|path| perimeter.save_proof(path, interrupt.watch(self.quiet)))?;
        delivered
    }
}

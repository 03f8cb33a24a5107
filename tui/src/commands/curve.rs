//! `standoff curve`: the best standoff at each level of budget.

use super::load;
use crate::console;
use crate::flags;
use crate::interrupt::Interrupt;
use crate::live::Live;
use clap::builder::{PathBufValueParser, TypedValueParser};
use standoff_planner::analysis::curve::{Curve, Share, Watcher, trace};
use standoff_planner::limits::TimeLimit;
use standoff_planner::output::curve::{CurveFile, Report};
use standoff_planner::output::{file, text};
use std::time::Instant;

#[derive(clap::Args)]
pub struct Args {
    /// The highest level, as a percentage of the present budgets. The curve goes further if it
    /// takes more to keep the attacker out
    #[arg(long, value_name = "PERCENT", default_value = "200", value_parser = percentage)]
    up_to: Share,
    /// Stop with what is known after this long; 0 for no limit [default: 60]
    #[arg(long, value_name = "SECONDS", allow_negative_numbers = true)]
    time_limit: Option<TimeLimit>,
    /// The same seed gives the same searches
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// Print one JSON object, for scripts
    #[arg(long)]
    json: bool,
    /// Also write the curve to a file: .json, .csv or .svg (repeatable)
    #[arg(short, long, value_name = "RESULT", value_hint = clap::ValueHint::FilePath)]
    #[arg(value_parser = PathBufValueParser::new().try_map(CurveFile::new))]
    output: Vec<CurveFile>,
    /// Show no progress
    #[arg(short, long)]
    quiet: bool,
    #[command(flatten)]
    input: flags::Input,
}

fn percentage(text: &str) -> Result<Share, String> {
    let share = text.trim().trim_end_matches('%').parse().ok().map(Share::percent);
    share
        .filter(|share| (Share::PRESENT..=Share::HIGHEST).contains(share))
        .ok_or_else(|| format!("give a whole percentage from 100% to {}", Share::HIGHEST))
}

pub fn run(args: Args) -> anyhow::Result<()> {
    let interrupt = Interrupt::install()?;
    let loaded = load::read(&args.input)?;
    args.output.iter().try_for_each(|out| file::check(out.path(), &load::inputs(&args.input)))?;

    let began = Instant::now();
    interrupt.arm();
    let mut problem = load::problem(loaded)?;
    let time_limit = args.time_limit.unwrap_or(TimeLimit::DEFAULT);
    let mut clock =
        Clock { began, time_limit, interrupt, live: Live::new(args.quiet), jumps: 0, placed: 0 };
    let curve = trace(&mut problem, args.up_to, args.seed, &mut clock)?;
    drop(clock);

    let report =
        Report { problem: &problem, curve: &curve, seconds: began.elapsed().as_secs_f64() };
    let written: Vec<_> = args.output.iter().map(|out| out.write(&report)).collect();
    let printed = console::print(if args.json { report.to_json()? } else { report.to_string() });
    written.into_iter().chain([printed]).collect()
}

struct Clock {
    began: Instant,
    time_limit: TimeLimit,
    interrupt: Interrupt,
    live: Live,
    jumps: usize,
    /// The jumps whose level is proven.
    placed: usize,
}

impl Watcher for Clock {
    fn should_stop(&mut self) -> bool {
        let elapsed = self.began.elapsed();
        if self.live.is_due(elapsed) {
            let status =
                format!("{} found, {} proven", text::counted(self.jumps, "jump"), self.placed);
            self.live.show(elapsed, status);
        }
        elapsed >= self.time_limit.0 || self.interrupt.requested()
    }

    fn show(&mut self, curve: &Curve) {
        let jumps = &curve.steps()[1..];
        self.jumps = jumps.len();
        self.placed = jumps.iter().filter(|step| curve.is_cheapest(step)).count();
    }
}

//! `standoff curve`: the best plan at each level of budget or of power.

use super::{load, results};
use crate::console::NotesLast;
use crate::flags;
use crate::interrupt::Interrupt;
use clap::builder::{PathBufValueParser, TypedValueParser};
use standoff_planner::file;
use standoff_planner::{CurveFile, CurveOptions, Over, Share, TimeLimit};

#[derive(clap::Args)]
pub struct Args {
    /// What varies
    #[arg(long, value_name = "WHAT", default_value = "budget", ignore_case = true, value_parser = flags::choice::<Over>())]
    over: Over,
    /// The highest level, as a percentage of the present one. A curve over budget goes further if it
    /// takes more to keep the attacker out
    #[arg(long, value_name = "PERCENT", default_value = "200")]
    up_to: Share,
    /// Stop with what is known after this long; 0 for no limit [default: 60]
    #[arg(long, value_name = "SECONDS", allow_negative_numbers = true)]
    time_limit: Option<TimeLimit>,
    /// The same seed gives the same searches
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// The threads to use; 0 for every core. A finished curve is the same on any number
    #[arg(long, value_name = "N", default_value_t = 0, value_parser = clap::value_parser!(u16).range(..=1024))]
    threads: u16,
    /// Print one JSON object, for scripts
    #[arg(long)]
    json: bool,
    /// Also write the curve to a file: .json, .csv, .svg, .png or .html (repeatable)
    #[arg(short, long, value_name = "RESULT", value_hint = clap::ValueHint::FilePath)]
    #[arg(value_parser = PathBufValueParser::new().try_map(CurveFile::new))]
    output: Vec<CurveFile>,
    /// Show no progress
    #[arg(short, long)]
    quiet: bool,
    #[command(flatten)]
    input: flags::Input,
}

pub fn run(args: Args) -> anyhow::Result<()> {
    let interrupt = Interrupt::install()?;
    let _notes = NotesLast::begin();
    let loaded = load::read_for_answer(&args.input, false)?;
    args.output.iter().try_for_each(|out| file::check(out.path(), &load::inputs(&args.input)))?;
    file::check_distinct(args.output.iter().map(CurveFile::path))?;

    let mut options = CurveOptions::default();
    options.over = args.over;
    options.up_to = args.up_to;
    options.time_limit = args.time_limit;
    options.seed = args.seed;
    options.threads = args.threads.into();
    if loaded.is_ground() {
        let ground = load::ground(loaded)?;
        interrupt.arm();
        let curve = ground.curve(&options, interrupt.watch(args.quiet))?;
        let written = args.output.iter().map(|out| curve.save(out.path())).collect();
        return results::print(
            written,
            if args.json { curve.to_json()? } else { curve.to_string() },
        );
    }
    interrupt.arm();
    let curve = load::planner(loaded)?.curve(&options, interrupt.watch(args.quiet))?;

    let save = |out: &CurveFile| curve.save_watched(out.path(), interrupt.watch(args.quiet));
    let written = args.output.iter().map(save).collect();
    results::print(written, if args.json { curve.to_json()? } else { curve.to_string() })
}

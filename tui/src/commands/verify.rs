//! `standoff verify`: a proof, checked against its instance.

use super::load;
use crate::console;
use crate::flags;
use crate::live::Live;
use serde::Serialize;
use standoff_planner::error::BadInput;
use standoff_planner::model::{Decimal, Problem};
use standoff_planner::output::phrase;
use standoff_planner::output::text::{counted, grouped, seconds, wrapped};
use standoff_planner::proof::{self, Flaw, Verified};
use std::fs::File;
use std::io;
use std::path::{Path, PathBuf};
use std::time::Instant;

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    input: flags::Input,
    /// A proof from `solve --proof`, gzipped or not; - for standard input
    #[arg(value_hint = clap::ValueHint::FilePath, help_heading = None)]
    proof: PathBuf,
    /// Print one JSON object, for scripts
    #[arg(long, help_heading = "Output")]
    json: bool,
    /// Show no progress
    #[arg(short, long, help_heading = "Output")]
    quiet: bool,
}

/// What does not apply is `null`: nothing is repeated from a proof that fails.
#[derive(Default, Serialize)]
struct Report<'p> {
    verified: bool,
    status: Option<&'static str>,
    standoff: Option<Decimal>,
    upper_bound: Option<Decimal>,
    facilities: Option<Vec<&'p str>>,
    lines: Option<u64>,
    line: Option<u64>,
    reason: Option<&'p str>,
    checker_seconds: f64,
}

pub fn run(args: Args) -> anyhow::Result<()> {
    let name = args.proof.display();
    let file = open(&args.proof)
        .map_err(|error| BadInput::new(format!("cannot be read: {error}")).in_file(&name))?;
    if begins_as_proof(&args.input.file) {
        let error = BadInput::new("this is a proof").in_file(args.input.file.display());
        return Err(error.hint("the instance comes first: standoff verify FILE PROOF").into());
    }
    let problem = load::problem(load::read(&args.input)?)?;

    let (began, mut live) = (Instant::now(), Live::new(args.quiet));
    let outcome = proof::check_watched(problem.instance(), file, &mut move |line| {
        if line % 64 == 0 && live.is_due(began.elapsed()) {
            live.show(began.elapsed(), format!("line {}", grouped(line)));
        }
    });
    let checker_seconds = began.elapsed().as_secs_f64();

    let printed = match &outcome {
        _ if args.json => {
            console::print_json(&Report { checker_seconds, ..Report::new(&problem, &outcome) })
        }
        Ok(verified) => console::print(prose(&problem, verified, checker_seconds)),
        Err(_) => Ok(()),
    };
    // The verdict comes first: a closed pipe must not turn a false proof into exit code 0.
    outcome.map_err(|flaw| anyhow::anyhow!("{name} does not hold: {flaw}")).and(printed)
}

fn open(path: &Path) -> io::Result<File> {
    let path = if path == Path::new("-") { Path::new("/dev/stdin") } else { path };
    if path.is_dir() { Err(io::ErrorKind::IsADirectory.into()) } else { File::open(path) }
}

/// A pipe is left alone, since a look would use up its beginning.
fn begins_as_proof(path: &Path) -> bool {
    path.is_file() && File::open(path).is_ok_and(proof::is_proof)
}

impl<'p> Report<'p> {
    fn new(problem: &'p Problem, outcome: &'p Result<Verified, Flaw>) -> Self {
        match outcome {
            Ok(Verified { plan, standoff, bound, lines }) => Self {
                verified: true,
                status: Some(if standoff == bound { "optimal" } else { "feasible" }),
                standoff: Some(problem.length(*standoff)),
                upper_bound: Some(problem.length(*bound)),
                facilities: Some(plan.iter().map(|&site| problem.id(site)).collect()),
                lines: Some(*lines),
                ..Self::default()
            },
            Err(Flaw { line, reason }) => {
                Self { line: Some(*line), reason: Some(reason), ..Self::default() }
            }
        }
    }
}

fn prose(problem: &Problem, verified: &Verified, checker_seconds: f64) -> String {
    let [standoff, bound] = [verified.standoff, verified.bound].map(|l| phrase::length(problem, l));
    let (verdict, rivals) = if verified.standoff == verified.bound {
        (format!("standoff {standoff} is optimal"), "No plan does better".into())
    } else {
        (
            format!("the best standoff is from {standoff} to {bound}"),
            format!("No plan does better than {bound}"),
        )
    };
    let text = format!(
        "Verified: {verdict}.\n\
         The plan achieves {standoff} with {} and keeps every budget.\n\
         {rivals}.\n\
         Checked {} in {}.",
        counted(verified.plan.len(), "facility"),
        counted(verified.lines as usize, "line"),
        seconds(checker_seconds),
    );
    wrapped(&text) + "\n"
}

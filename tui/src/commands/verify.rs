//! `standoff verify`: a proof, checked against its instance.

use super::load;
use crate::live::Live;
use crate::{console, flags};
use standoff_planner::BadInput;
use standoff_planner::proof;
use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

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

pub fn run(args: Args) -> anyhow::Result<()> {
    let name = args.proof.display();
    let file = open(&args.proof)
        .map_err(|error| BadInput::new(format!("cannot be read: {error}")).in_file(&name))?;
    if begins_as_proof(&args.input.file) {
        let error = BadInput::new("this is a proof").in_file(args.input.file.display());
        return Err(error.hint("the instance comes first: standoff verify FILE PROOF").into());
    }
    let planner = load::planner(load::read(&args.input)?)?;
    let mut live = Live::new(args.quiet);
    let verdict = planner.verify(file, move |status| live.follow(status));
    let printed = match verdict.outcome {
        _ if args.json => console::print_json(&verdict),
        Ok(_) => console::print(verdict.to_string()),
        Err(_) => Ok(()),
    };
    // The verdict comes first: a closed pipe must not turn a false proof into exit code 0.
    verdict.outcome.map_err(|flaw| anyhow::anyhow!("{name} does not hold: {flaw}")).and(printed)
}

fn open(path: &Path) -> io::Result<Box<dyn Read>> {
    match path {
        _ if path == Path::new("-") => Ok(Box::new(io::stdin())),
        _ if path.is_dir() => Err(io::ErrorKind::IsADirectory.into()),
        _ => Ok(Box::new(File::open(path)?)),
    }
}

/// A pipe is left alone, since a look would use up its beginning.
fn begins_as_proof(path: &Path) -> bool {
    path.is_file() && File::open(path).is_ok_and(proof::is_proof)
}

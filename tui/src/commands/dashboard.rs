//! `standoff [FILE]`: the dashboard, or the answer in print where there is no terminal.

use super::solve;
use crate::console;
use crate::dashboard::{self, Document, Look, SearchSpec};
use crate::flags;
use crate::flags::algorithm;
use clap::CommandFactory;
use standoff_planner::error::nearest;
use standoff_planner::{Algorithm, BadInput, Ground, SolveOptions};
use std::env;
use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
pub struct Args {
    /// An instance, a network or a run record [default: a built-in example]
    #[arg(value_hint = clap::ValueHint::FilePath)]
    file: Option<PathBuf>,
    /// Draw with ASCII only, as is done by itself outside UTF-8 locales
    #[arg(long, help_heading = "Dashboard")]
    ascii: bool,
    /// The algorithm to begin with [default: exact]
    #[arg(long, value_name = "NAME", ignore_case = true, value_parser = algorithm::parser(), help_heading = "Dashboard")]
    algorithm: Option<Algorithm>,
    /// A parameter of the algorithm (repeatable)
    #[arg(long, value_name = "NAME=VALUE", help_heading = "Dashboard")]
    set: Vec<String>,
    /// The seed to begin with [default: 0]
    #[arg(long, value_name = "N", help_heading = "Dashboard")]
    seed: Option<u64>,
    #[command(flatten)]
    options: flags::Options,
}

pub fn run(args: Args) -> anyhow::Result<()> {
    let settings = algorithm::settings(args.algorithm.unwrap_or_default(), &args.set)?;
    let spec = SearchSpec { settings, seed: args.seed.unwrap_or_default(), words: None };
    let document = match &args.file {
        Some(path) => {
            Document::open(path, &args.options).map_err(|error| with_hint(error, path))?
        }
        None => Document::example(&args.options)?,
    };
    if !has_terminal() {
        let _notes = console::NotesLast::begin();
        let notes = document.loaded.notes.iter().filter(|note| note.important);
        notes.for_each(|note| console::note(&note.text));
        return solve::with_settings(document.loaded, &settings, spec.seed);
    }
    let mut look = Look::detect(|name| env::var(name).ok());
    look.ascii |= args.ascii;
    if document.loaded.is_ground() {
        let mut options = SolveOptions::default();
        (options.algorithm, options.set, options.seed) =
            (settings.algorithm(), args.set, spec.seed);
        let inputs = args.file.as_deref().into_iter().chain(args.options.files());
        return dashboard::run_on_ground(
            Ground::new(document.loaded)?.with_inputs(inputs),
            options,
            look,
        );
    }
    let is_chosen = args.algorithm.is_some() || args.seed.is_some();
    dashboard::run(document, is_chosen.then_some(spec), look)
}

/// A mistyped command arrives here as a file that does not exist.
fn with_hint(error: BadInput, path: &Path) -> BadInput {
    let program = super::Cli::command();
    let commands = program.get_subcommands().map(clap::Command::get_name);
    match nearest(&path.to_string_lossy(), commands).filter(|_| !path.exists()) {
        Some(command) => error.hint(format!("did you mean `standoff {command}`?")),
        None => error,
    }
}

fn has_terminal() -> bool {
    let is_dumb = env::var_os("TERM").is_some_and(|term| term == "dumb");
    io::stdin().is_terminal() && io::stdout().is_terminal() && !is_dumb
}

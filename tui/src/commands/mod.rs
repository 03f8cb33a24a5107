//! The command line. Each command has a file with its `Args` and its `run`.

pub mod load;
pub mod solve;
mod subject;

mod compare;
mod convert;
mod curve;
mod dashboard;
mod evaluate;
mod exit;
mod generate;
mod info;
mod manual;
mod replay;
mod results;
mod tune;
mod verify;

// Where version 0.1 had them.
pub use crate::{flags::algorithm, interrupt};
pub use standoff_planner::{error::Usage, limits};

use clap::{Parser, Subcommand};
use standoff_planner::BadInput;
use standoff_planner::error::{nearest, quoted};
use std::path::Path;
use std::process::ExitCode;

const EXAMPLES: &str = "\
Without a command, the dashboard opens on FILE or on a built-in example. Without a terminal, the \
problem is solved and printed instead.

Examples:
  standoff generate example -o town.json
  standoff solve town.json -o map.svg
  standoff solve roads.csv --start 1 --target 20 --power 9000 --strength 2000 --budget 8

The exit code is 0 for an answer, 2 for wrong usage or bad input, and 1 for anything else.";

/// Where to put defences in a network, so that the best attacker is stopped farthest away
#[derive(Parser)]
#[command(name = "standoff", version, args_conflicts_with_subcommands = true, max_term_width = 100)]
#[command(after_help = EXAMPLES)]
struct Cli {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    dashboard: dashboard::Args,
}

#[derive(Subcommand)]
enum Command {
    /// Find the best plan, and prove it
    Solve(solve::Args),
    /// Play the attacker's best reply to a plan
    Evaluate(evaluate::Args),
    /// Find the best plan at each level of budget, or of the attacker's power
    Curve(curve::Args),
    /// Say what was read from a file, and every assumption made
    Info(info::Args),
    /// Write an instance in another format
    Convert(convert::Args),
    /// Make a random instance
    Generate(generate::Args),
    /// Check a proof written by `solve --proof`
    Verify(verify::Args),
    /// Run a recorded search again, and check it
    Replay(replay::Args),
    /// Compare algorithms over many seeded runs, with ANOVA and Tukey's test
    Compare(compare::Args),
    /// Tune an algorithm's parameters by Taguchi's method
    Tune(tune::Args),
    /// Print a script that completes commands and flags in a shell
    Completions(manual::CompletionsArgs),
    /// Print the man page
    Man(manual::ManArgs),
}

/// Runs the command that the process was given.
pub fn main() -> ExitCode {
    std::panic::set_hook(standoff_planner::unless_caught(std::panic::take_hook()));
    if let Err(error) = check_command_name() {
        return exit::after_running(Err(error.into()));
    }
    let cli = match Cli::try_parse() {
        Ok(cli) => cli,
        Err(error) => return exit::after_parsing(&error),
    };
    exit::after_running(match cli.command {
        None => dashboard::run(cli.dashboard),
        Some(Command::Solve(args)) => solve::run(args),
        Some(Command::Evaluate(args)) => evaluate::run(args),
        Some(Command::Curve(args)) => curve::run(args),
        Some(Command::Info(args)) => info::run(args),
        Some(Command::Convert(args)) => convert::run(args),
        Some(Command::Generate(args)) => generate::run(args),
        Some(Command::Verify(args)) => verify::run(args),
        Some(Command::Replay(args)) => replay::run(args),
        Some(Command::Compare(args)) => compare::run(args),
        Some(Command::Tune(args)) => tune::run(args),
        Some(Command::Completions(args)) => manual::completions(args),
        Some(Command::Man(args)) => manual::man(args),
    })
}

/// The parser would take a mistyped command for the dashboard's FILE.
fn check_command_name() -> Result<(), BadInput> {
    let Some(word) = std::env::args_os().nth(1).and_then(|word| word.into_string().ok()) else {
        return Ok(());
    };
    let is_word = !word.is_empty() && word.chars().all(char::is_alphabetic);
    if !is_word || word == "help" || Command::has_subcommand(&word) || Path::new(&word).exists() {
        return Ok(());
    }
    let program = <Cli as clap::CommandFactory>::command();
    let error = BadInput::new(format!("{} is neither a command nor a file", quoted(&word)));
    Err(match nearest(&word, program.get_subcommands().map(clap::Command::get_name)) {
        Some(command) => error.hint(format!("did you mean `standoff {command}`?")),
        None => error.hint("`standoff --help` lists the commands"),
    })
}

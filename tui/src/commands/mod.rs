//! The command line. Each command has a file with its `Args` and its `run`.

pub mod interrupt;

mod compare;
mod convert;
mod curve;
mod dashboard;
mod evaluate;
mod exit;
mod generate;
mod info;
mod replay;
mod solve;
mod tune;
mod verify;

pub use exit::Usage;

use clap::{Parser, Subcommand};
use std::process::ExitCode;

/// Where to put defences in a network, so that the best attacker is stopped farthest away
#[derive(Parser)]
#[command(name = "standoff", version, args_conflicts_with_subcommands = true, max_term_width = 100)]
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
    /// Find the best standoff at each level of budget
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
}

/// Runs the command that the process was given.
pub fn main() -> ExitCode {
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
    })
}

//! How a command's result becomes a message and an exit code.

use crate::console::{self, ClosedPipe};
use standoff_planner::error::is_bad_input;
use std::process::ExitCode;

const BAD_INPUT: u8 = 2;

/// Prints the help, the version or the mistake that ended parsing.
pub(super) fn after_parsing(error: &clap::Error) -> ExitCode {
    let printed = error.print();
    if error.use_stderr() {
        return ExitCode::from(BAD_INPUT);
    }
    after_running(printed.map_err(console::stdout_error))
}

pub(super) fn after_running(result: anyhow::Result<()>) -> ExitCode {
    match result {
        Ok(()) => ExitCode::SUCCESS,
        // As in `standoff solve FILE | head`: the reader has all that it wants.
        Err(error) if error.is::<ClosedPipe>() => ExitCode::SUCCESS,
        Err(error) => {
            console::message("error", &format!("{error:#}"));
            if error.chain().any(is_bad_input) {
                ExitCode::from(BAD_INPUT)
            } else {
                ExitCode::FAILURE
            }
        }
    }
}

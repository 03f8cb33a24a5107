//! Progress on standard error, once a run has gone on long enough for anyone to wonder.

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressFinish, ProgressStyle};
use standoff_planner::Status;
use std::io::{self, IsTerminal, Write};
use std::time::Duration;

const QUIET: Duration = Duration::from_millis(400);
const REDRAW: Duration = Duration::from_millis(100);
const LOG: Duration = Duration::from_secs(1);

/// A line that is redrawn on a terminal, or a log of its changes elsewhere. Until it is first due
/// it makes no system call.
pub struct Live {
    due: Duration,
    shown: Option<Shown>,
}

enum Shown {
    Bar(ProgressBar),
    /// The last status written.
    Log(String),
}

impl Live {
    pub fn new(quiet: bool) -> Self {
        Self { due: if quiet { Duration::MAX } else { QUIET }, shown: None }
    }

    #[inline]
    pub fn is_due(&self, elapsed: Duration) -> bool {
        elapsed >= self.due
    }

    /// Shows the planner's status when that is due.
    #[inline]
    pub fn follow(&mut self, status: &Status<'_>) {
        if self.is_due(status.elapsed()) {
            self.show(status.elapsed(), status.to_string());
        }
    }

    /// Shows `status`. Call it when it [is due](Self::is_due).
    pub fn show(&mut self, elapsed: Duration, status: String) {
        let line = format!("{:.1} s  {status}", elapsed.as_secs_f64());
        match self.shown.get_or_insert_with(Shown::new) {
            Shown::Bar(bar) => {
                bar.set_message(line + "  (Ctrl-C to stop here)");
                self.due = elapsed + REDRAW;
            }
            Shown::Log(last) => {
                if *last != status {
                    // The search matters more than its log.
                    let _ = writeln!(io::stderr(), "{line}");
                }
                (*last, self.due) = (status, elapsed + LOG);
            }
        }
    }
}

impl Shown {
    fn new() -> Self {
        // A console on Windows sets no TERM.
        let dumb = std::env::var_os("TERM").map_or(cfg!(unix), |term| term == "dumb");
        if dumb || !io::stderr().is_terminal() {
            return Self::Log(String::new());
        }
        let style = ProgressStyle::with_template("{wide_msg}").expect("the template is valid");
        let bar = ProgressBar::with_draw_target(None, ProgressDrawTarget::stderr());
        Self::Bar(bar.with_style(style).with_finish(ProgressFinish::AndClear))
    }
}

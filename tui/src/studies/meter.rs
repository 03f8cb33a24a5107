//! How far a study has come.

use crate::console;
use indicatif::{HumanDuration, ProgressBar, ProgressDrawTarget, ProgressFinish, ProgressStyle};
use std::time::Duration;

/// The time between lines of progress where standard error is not a terminal.
const LOG: Duration = Duration::from_secs(10);

/// A bar with the time left on a terminal, and elsewhere a line now and then.
pub struct Meter {
    bar: ProgressBar,
    log_due: Duration,
}

impl Meter {
    pub fn new(runs: usize, quiet: bool) -> Self {
        let target =
            if quiet { ProgressDrawTarget::hidden() } else { ProgressDrawTarget::stderr() };
        let style = ProgressStyle::with_template("{pos} of {len} runs [{wide_bar}] ETA {eta}");
        let bar = ProgressBar::with_draw_target(Some(runs as u64), target)
            .with_style(style.expect("the template is valid").progress_chars("=> "))
            .with_finish(ProgressFinish::AndClear);
        bar.tick();
        Self { log_due: if bar.is_hidden() && !quiet { LOG } else { Duration::MAX }, bar }
    }

    pub fn count_one(&mut self) {
        let bar = &self.bar;
        bar.inc(1);
        if bar.elapsed() >= self.log_due {
            let (done, runs) = (bar.position(), bar.length().unwrap_or(0));
            console::message(
                "progress",
                &format!("{done} of {runs} runs, ETA {}", HumanDuration(bar.eta())),
            );
            self.log_due = bar.elapsed() + LOG;
        }
    }
}

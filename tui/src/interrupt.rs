//! Ctrl-C as a request to stop and answer.

use crate::live::Live;
use anyhow::Context;
use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::flag;
use standoff_planner::Status;
use std::ops::ControlFlow;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

/// Notices SIGINT and SIGTERM. Until it is armed, they end the process as usual.
#[derive(Clone)]
pub struct Interrupt {
    requested: Arc<AtomicBool>,
    fatal: Arc<AtomicBool>,
}

impl Interrupt {
    /// Installs the handlers. It takes system calls, so do it before anything is timed.
    pub fn install() -> anyhow::Result<Self> {
        let interrupt = Self { requested: Arc::default(), fatal: Arc::new(AtomicBool::new(true)) };
        for signal in [SIGINT, SIGTERM] {
            flag::register_conditional_default(signal, Arc::clone(&interrupt.fatal))
                .and_then(|_| flag::register(signal, Arc::clone(&interrupt.requested)))
                .context("cannot watch for Ctrl-C")?;
        }
        Ok(interrupt)
    }

    /// From now on a signal is only a request: call it once there is work worth keeping.
    pub fn arm(&self) {
        self.fatal.store(false, Ordering::SeqCst);
    }

    /// Whether the user has asked to stop.
    pub fn requested(&self) -> bool {
        self.requested.load(Ordering::Relaxed)
    }

    /// A watcher for the planner, which shows its progress and stops it on request.
    pub fn watch(&self, quiet: bool) -> impl FnMut(&Status<'_>) -> ControlFlow<()> {
        let mut live = Live::new(quiet);
        move |status| {
            live.follow(status);
            if self.requested() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        }
    }
}

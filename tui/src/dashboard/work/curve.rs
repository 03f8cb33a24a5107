//! The budget curve, traced while the user watches.

use super::Job;
use super::job::Outbox;
use crate::analysis::curve::{self, Curve, Watcher};
use crate::dashboard::Event;
use crate::model::Problem;
use std::sync::Arc;
use std::sync::mpsc::Sender;
use std::time::Instant;

/// The curve so far, and the seconds since it was begun.
pub type Tracing = (Curve, f64);

pub fn start(problem: Arc<Problem>, seed: u64, events: &Sender<Event>) -> Job<Tracing> {
    Job::spawn(events, move |outbox| {
        // Tracing changes the limits, so it needs a problem of its own.
        let mut problem = Problem::new(problem.description().clone())?;
        let mut reporter = Reporter { outbox, began: Instant::now() };
        let curve = curve::trace(&mut problem, Curve::DEFAULT_TOP, seed, &mut reporter)?;
        reporter.show(&curve);
        Ok(())
    })
}

struct Reporter<'r> {
    outbox: &'r Outbox<Tracing>,
    began: Instant,
}

impl Watcher for Reporter<'_> {
    fn should_stop(&mut self) -> bool {
        !self.outbox.proceed()
    }

    fn show(&mut self, curve: &Curve) {
        self.outbox.send((curve.clone(), self.began.elapsed().as_secs_f64()));
    }
}

//! The budget curve, traced while the user watches.

use super::Job;
use super::job::Outbox;
use crate::dashboard::terminal::Event;
use standoff_planner::analysis::curve::{self, Curve, Watcher};
use standoff_planner::model::Problem;
use std::sync::Arc;
use std::sync::mpsc::Sender;

/// The curve so far, and the seconds that it has taken.
pub type Tracing = (Curve, f64);

pub fn start(problem: Arc<Problem>, seed: u64, events: &Sender<Event>) -> Job<Tracing> {
    Job::spawn(events, move |outbox| {
        // Tracing changes the limits, so it needs a problem of its own.
        let mut problem = Problem::new(problem.description().clone())?;
        let mut reporter = Reporter(outbox);
        let curve = curve::trace(&mut problem, Curve::DEFAULT_TOP, seed, &mut reporter)?;
        reporter.show(&curve);
        Ok(())
    })
}

struct Reporter<'r>(&'r Outbox<Tracing>);

impl Watcher for Reporter<'_> {
    fn should_stop(&mut self) -> bool {
        !self.0.proceed()
    }

    fn show(&mut self, curve: &Curve) {
        self.0.send((curve.clone(), self.0.elapsed().as_secs_f64()));
    }
}

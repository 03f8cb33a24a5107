//! A curve, traced while the user watches.

use super::BackgroundJob;
use crate::dashboard::terminal::Event;
use standoff_planner::{CurveOptions, Known, Over, Planner, Series, TimeLimit, Tradeoff};
use std::ops::ControlFlow;
use std::sync::mpsc::Sender;

/// The curve so far: to save, and to draw.
pub struct CurveSoFar {
    pub tradeoff: Tradeoff,
    pub series: Series,
}

impl From<Tradeoff> for CurveSoFar {
    fn from(tradeoff: Tradeoff) -> Self {
        Self { series: tradeoff.series(), tradeoff }
    }
}

/// What is `known` of the present level is not searched for again.
pub fn start(
    planner: Planner,
    over: Over,
    seed: u64,
    known: Option<Known>,
    events: &Sender<Event>,
) -> BackgroundJob<CurveSoFar> {
    let mut options = CurveOptions::default();
    (options.over, options.seed, options.known) = (over, seed, known);
    // Only the thread that is asked can be made to wait while the curve is out of view.
    (options.threads, options.time_limit) = (1, Some(TimeLimit::NONE));
    BackgroundJob::spawn(events, move |reporter| {
        let whole = planner.curve(&options, |status| {
            status.tradeoff().into_iter().for_each(|so_far| reporter.send(so_far.into()));
            if reporter.proceed() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        })?;
        reporter.send(whole.into());
        Ok(())
    })
}

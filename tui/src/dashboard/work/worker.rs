//! The thread behind a runner.
//!
//! A solver cannot be copied or turned back, so going back means another pass from the seed. The
//! steps just before the goal are remembered on the way, and the next steps back cost nothing.

use super::job::Outbox;
use super::snapshot::{Pass, Snapshot};
use super::{REPORT, Recipe, Speed};
use standoff_planner::limits::Memory;
use standoff_planner::model::Problem;
use std::collections::BTreeMap;
use std::sync::Arc;
use std::sync::mpsc::{Receiver, Sender};
use std::time::{Duration, Instant};

/// The steps that are remembered: fewer on a huge network, since a snapshot grows with the nodes.
const DEPTH: usize = 64;
const DEPTH_TIMES_NODES: usize = 1 << 20;
/// Shorter waits are saved up, since sleeping is not that precise.
const SHORTEST_WAIT: Duration = Duration::from_millis(5);

pub enum Order {
    Run(Speed),
    Pause,
    Seek(u64),
    Nudge(i64),
    Record(Sender<anyhow::Result<Vec<u8>>>),
}

pub struct Status {
    pub snapshot: Arc<Snapshot>,
    /// The solver's step and the goal, while it is on its way there.
    pub seeking: Option<(u64, u64)>,
    /// The orders taken so far.
    pub obeyed: u64,
}

/// Follows `orders` for as long as the job is wanted.
pub fn run(
    problem: &Problem,
    recipe: &Recipe,
    orders: Receiver<Order>,
    outbox: &Outbox<Status>,
) -> anyhow::Result<()> {
    let words = recipe.words.unwrap_or(recipe.settings.recommended_words(problem.instance()));
    let mut memory = Memory { words }.allocate()?;
    let mut worker = Worker {
        orders,
        outbox,
        obeyed: 0,
        goal: 0,
        speed: None,
        due: Instant::now(),
        report_due: Instant::now(),
        shown: None,
        remembered: BTreeMap::new(),
        depth: (DEPTH_TIMES_NODES / problem.description().nodes.len()).clamp(1, DEPTH) as u64,
        wanting_records: Vec::new(),
    };
    while outbox.proceed() {
        worker.follow(&mut Pass::begin(problem, recipe, &mut memory)?);
    }
    Ok(())
}

struct Worker<'w> {
    orders: Receiver<Order>,
    outbox: &'w Outbox<Status>,
    obeyed: u64,
    /// The step to show. While running, it moves on each time that it is reached.
    goal: u64,
    speed: Option<Speed>,
    due: Instant,
    report_due: Instant,
    shown: Option<Arc<Snapshot>>,
    remembered: BTreeMap<u64, Arc<Snapshot>>,
    depth: u64,
    wanting_records: Vec<Sender<anyhow::Result<Vec<u8>>>>,
}

impl Worker<'_> {
    /// Returns when the goal lies behind this pass, or the job is no longer wanted.
    fn follow(&mut self, pass: &mut Pass<'_>) {
        while self.outbox.proceed() {
            while let Ok(order) = self.orders.try_recv() {
                self.obey(order, pass);
            }
            let progress = pass.progress();
            if progress.finished {
                self.goal = self.goal.min(progress.steps);
            }
            let is_remembered =
                self.wanting_records.is_empty() && self.remembered.contains_key(&self.goal);
            if self.goal > progress.steps {
                self.approach(pass);
            } else if self.goal == progress.steps || is_remembered {
                self.arrive(pass);
            } else {
                return self.report(Some((0, self.goal)));
            }
        }
    }

    fn obey(&mut self, order: Order, pass: &Pass<'_>) {
        self.obeyed += 1;
        self.report_due = Instant::now();
        let here = self.goal.min(pass.progress().steps);
        (self.goal, self.speed) = match order {
            Order::Run(speed) => {
                self.due = Instant::now();
                (self.goal, Some(speed))
            }
            Order::Pause => (here, None),
            Order::Seek(step) => (step, None),
            Order::Nudge(steps) if self.goal == u64::MAX || pass.progress().finished => {
                (here.saturating_add_signed(steps), None)
            }
            Order::Nudge(steps) => (self.goal.saturating_add_signed(steps), None),
            Order::Record(sender) => return self.wanting_records.push(sender),
        };
    }

    fn approach(&mut self, pass: &mut Pass<'_>) {
        let at = pass.progress().steps;
        if self.speed.is_none() && self.goal - at <= self.depth {
            self.remembered.retain(|step, _| step.abs_diff(at) <= 2 * self.depth);
            self.remembered.entry(at).or_insert_with(|| pass.snapshot());
        }
        if self.goal - at > 1 && Instant::now() >= self.report_due {
            // On the way back, the screen keeps the step that was left.
            if self.shown.as_ref().is_none_or(|shown| shown.progress.steps < at) {
                self.shown = Some(pass.snapshot());
            }
            self.report(Some((at, self.goal)));
        }
        pass.step();
    }

    /// Shows the goal, and waits for the next one.
    fn arrive(&mut self, pass: &mut Pass<'_>) {
        for sender in self.wanting_records.drain(..) {
            let _ = sender.send(pass.record());
        }
        let (progress, now) = (pass.progress(), Instant::now());
        let speed = self.speed.filter(|_| !progress.finished || self.goal < progress.steps);
        if speed.is_none() || now >= self.report_due {
            let remembered = self.remembered.get(&self.goal).cloned();
            self.shown = Some(remembered.unwrap_or_else(|| pass.snapshot()));
            self.report(None);
        }
        let order = match speed {
            None => self.orders.recv().ok(),
            Some(speed) => {
                // A solver that falls behind its pace does not catch up in a rush.
                self.due = (self.due + speed.interval()).max(now);
                let wait = Some(self.due - now).filter(|&wait| wait >= SHORTEST_WAIT);
                wait.and_then(|wait| self.orders.recv_timeout(wait).ok())
            }
        };
        match order {
            Some(order) => self.obey(order, pass),
            None => self.goal += u64::from(speed.is_some()),
        }
    }

    fn report(&mut self, seeking: Option<(u64, u64)>) {
        self.report_due = Instant::now() + REPORT;
        if let Some(snapshot) = self.shown.clone() {
            self.outbox.send(Status { snapshot, seeking, obeyed: self.obeyed });
        }
    }
}

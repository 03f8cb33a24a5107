//! The thread behind a runner.

use super::job::{Outbox, REPORT_INTERVAL};
use super::snapshot::Snapshot;
use super::tape::Tape;
use super::{Recipe, Reply, Speed};
use standoff_planner::Problem;
use std::sync::Arc;
use std::sync::mpsc::{Receiver, Sender};
use std::time::{Duration, Instant};

/// The memory for snapshots of past steps.
const CHECKPOINT_BYTES: usize = 32 << 20;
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
    /// To the snapshot's plan.
    pub reply: Arc<Reply>,
    /// The latest step that has been taken, whichever is shown.
    pub furthest: Arc<Snapshot>,
    /// The solver's step and the goal, while it is on its way there.
    pub seeking: Option<(u64, u64)>,
    /// The orders taken so far.
    pub obeyed: u64,
}

/// Follows `orders` for as long as the job is wanted.
pub fn run(
    problem: &Problem,
    recipe: Recipe,
    orders: Receiver<Order>,
    outbox: &Outbox<Status>,
) -> anyhow::Result<()> {
    let mut worker = Worker {
        problem,
        tape: Tape::new(problem, recipe, CHECKPOINT_BYTES),
        orders,
        outbox,
        obeyed: 0,
        goal: 0,
        speed: None,
        due: Instant::now(),
        report_due: Instant::now(),
        replies: [None, None],
        wanting_records: Vec::new(),
    };
    while outbox.proceed() {
        worker.work()?;
    }
    Ok(())
}

struct Worker<'w> {
    problem: &'w Problem,
    tape: Tape<'w>,
    orders: Receiver<Order>,
    outbox: &'w Outbox<Status>,
    obeyed: u64,
    /// The step to show. While running, it moves on each time that it is reached.
    goal: u64,
    speed: Option<Speed>,
    due: Instant,
    report_due: Instant,
    /// The latest on the way, since most steps leave the plan as it is; and the one at the end.
    replies: [Option<Arc<Reply>>; 2],
    wanting_records: Vec<Sender<anyhow::Result<Vec<u8>>>>,
}

impl Worker<'_> {
    fn work(&mut self) -> anyhow::Result<()> {
        while let Ok(order) = self.orders.try_recv() {
            self.obey(order);
        }
        self.goal = self.goal.min(self.tape.last.unwrap_or(u64::MAX));
        self.wanting_records.retain(|sender| {
            self.tape.record(self.goal).map(|record| sender.send(record)).is_none()
        });
        if self.wanting_records.is_empty() && self.tape.at(self.goal).is_some() {
            return self.arrive();
        }
        let at = self.tape.advance(self.goal, self.goal)?;
        if at < self.goal && Instant::now() >= self.report_due {
            self.report(Some((at, self.goal)));
        }
        Ok(())
    }

    fn obey(&mut self, order: Order) {
        self.obeyed += 1;
        self.report_due = Instant::now();
        let shown = self.tape.checkpoints.up_to(self.goal).map_or(0, |at| at.progress.steps);
        (self.goal, self.speed) = match order {
            Order::Run(speed) => {
                self.due = Instant::now();
                (self.goal, Some(speed))
            }
            Order::Pause => (shown, None),
            Order::Seek(step) => (step, None),
            Order::Nudge(steps) => {
                let is_past_end = self.goal >= self.tape.last.unwrap_or(u64::MAX);
                ((if is_past_end { shown } else { self.goal }).saturating_add_signed(steps), None)
            }
            Order::Record(sender) => return self.wanting_records.push(sender),
        };
    }

    /// Shows the goal, and waits for the next one.
    fn arrive(&mut self) -> anyhow::Result<()> {
        let now = Instant::now();
        let speed = self.speed.filter(|_| self.tape.last != Some(self.goal));
        if speed.is_none() || now >= self.report_due {
            self.report(None);
        }
        let order = match speed {
            None => self.fill_gap()?.or_else(|| self.orders.recv().ok()),
            Some(speed) => {
                // A solver that falls behind its pace does not catch up in a rush.
                self.due = (self.due + speed.interval()).max(now);
                let wait = Some(self.due - now).filter(|&wait| wait >= SHORTEST_WAIT);
                wait.and_then(|wait| self.orders.recv_timeout(wait).ok())
            }
        };
        match order {
            Some(order) => self.obey(order),
            None => self.goal += u64::from(speed.is_some()),
        }
        Ok(())
    }

    /// Retakes the steps that going further back would soon need, unless an order comes first.
    fn fill_gap(&mut self) -> anyhow::Result<Option<Order>> {
        let Some(gap) = self.tape.checkpoints.gap_behind(self.goal) else { return Ok(None) };
        while self.outbox.proceed() && self.tape.advance(gap, self.goal)? < gap {
            if let Ok(order) = self.orders.try_recv() {
                return Ok(Some(order));
            }
        }
        Ok(None)
    }

    /// Shows the goal, or else the nearest step before it.
    fn report(&mut self, seeking: Option<(u64, u64)>) {
        let Some(snapshot) = self.tape.checkpoints.up_to(self.goal).cloned() else { return };
        let (plan, is_final) = (snapshot.plan.iter().copied(), snapshot.progress.finished);
        let known = &mut self.replies[usize::from(is_final)];
        known.take_if(|reply| reply.facilities != *snapshot.plan);
        let reply = Arc::clone(known.get_or_insert_with(|| {
            Arc::new(match is_final {
                true => {
                    Reply::thorough(self.problem, plan, Some(snapshot.summary(&self.tape.recipe)))
                }
                false => Reply::quick(self.problem, plan),
            })
        }));
        let furthest = Arc::clone(self.tape.furthest().unwrap_or(&snapshot));
        self.outbox.send(Status { snapshot, reply, furthest, seeking, obeyed: self.obeyed });
        self.report_due = Instant::now() + REPORT_INTERVAL;
    }
}

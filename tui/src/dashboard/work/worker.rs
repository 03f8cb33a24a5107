//! The thread behind a player.

use super::job::{JobReporter, REPORT_INTERVAL};
use super::snapshot::Snapshot;
use super::timeline::Timeline;
use super::{Evaluation, SearchSpec, Settled, Speed};
use standoff_planner::Planner;
use std::sync::Arc;
use std::sync::mpsc::{Receiver, Sender};
use std::time::{Duration, Instant};

/// The memory for snapshots of past steps.
const CHECKPOINT_BYTES: usize = 32 << 20;
/// Shorter waits are saved up, since sleeping is not that precise.
const SHORTEST_WAIT: Duration = Duration::from_millis(5);

pub enum PlayerCommand {
    Run(Speed),
    Pause,
    Seek(u64),
    Nudge(i64),
    Record(Sender<anyhow::Result<Vec<u8>>>),
}

pub struct PlayerStatus {
    pub snapshot: Arc<Snapshot>,
    /// To the snapshot's plan.
    pub evaluation: Arc<Evaluation>,
    /// At the last step only.
    pub settled: Option<Arc<Settled>>,
    /// The latest step that has been taken, whichever is shown.
    pub furthest: Arc<Snapshot>,
    /// The solver's step and the goal, while it is on its way there.
    pub seeking: Option<(u64, u64)>,
    /// The commands taken so far.
    pub obeyed: u64,
}

/// Follows `commands` for as long as the job is wanted.
pub fn run(
    planner: &Planner,
    spec: SearchSpec,
    commands: Receiver<PlayerCommand>,
    reporter: &JobReporter<PlayerStatus>,
) -> anyhow::Result<()> {
    let mut worker = Worker {
        planner,
        timeline: Timeline::new(planner.problem(), spec, CHECKPOINT_BYTES),
        commands,
        reporter,
        obeyed: 0,
        goal: 0,
        speed: None,
        due: Instant::now(),
        report_due: Instant::now(),
        evaluations: [None, None],
        settled: None,
        wanting_records: Vec::new(),
    };
    while reporter.proceed() {
        worker.work()?;
    }
    Ok(())
}

struct Worker<'w> {
    planner: &'w Planner,
    timeline: Timeline<'w>,
    commands: Receiver<PlayerCommand>,
    reporter: &'w JobReporter<PlayerStatus>,
    obeyed: u64,
    /// The step to show. While running, it moves on each time that it is reached.
    goal: u64,
    speed: Option<Speed>,
    due: Instant,
    report_due: Instant,
    /// The latest on the way, since most steps leave the plan as it is; and the one at the end.
    evaluations: [Option<Arc<Evaluation>>; 2],
    settled: Option<Arc<Settled>>,
    wanting_records: Vec<Sender<anyhow::Result<Vec<u8>>>>,
}

impl Worker<'_> {
    fn work(&mut self) -> anyhow::Result<()> {
        while let Ok(command) = self.commands.try_recv() {
            self.obey(command);
        }
        self.goal = self.goal.min(self.timeline.last.unwrap_or(u64::MAX));
        self.wanting_records.retain(|sender| {
            self.timeline.record(self.goal).map(|record| sender.send(record)).is_none()
        });
        if self.wanting_records.is_empty() && self.timeline.at(self.goal).is_some() {
            return self.arrive();
        }
        let at = self.timeline.advance(self.goal, self.goal)?;
        if at < self.goal && Instant::now() >= self.report_due {
            self.report(Some((at, self.goal)));
        }
        Ok(())
    }

    fn obey(&mut self, command: PlayerCommand) {
        self.obeyed += 1;
        self.report_due = Instant::now();
        let shown = self.timeline.checkpoints.up_to(self.goal).map_or(0, |at| at.progress.steps);
        (self.goal, self.speed) = match command {
            PlayerCommand::Run(speed) => {
                self.due = Instant::now();
                (self.goal, Some(speed))
            }
            PlayerCommand::Pause => (shown, None),
            PlayerCommand::Seek(step) => (step, None),
            PlayerCommand::Nudge(steps) => {
                let is_past_end = self.goal >= self.timeline.last.unwrap_or(u64::MAX);
                ((if is_past_end { shown } else { self.goal }).saturating_add_signed(steps), None)
            }
            PlayerCommand::Record(sender) => return self.wanting_records.push(sender),
        };
    }

    /// Shows the goal, and waits for the next one.
    fn arrive(&mut self) -> anyhow::Result<()> {
        let now = Instant::now();
        let speed = self.speed.filter(|_| self.timeline.last != Some(self.goal));
        if speed.is_none() || now >= self.report_due {
            self.report(None);
        }
        let command = match speed {
            None => self.fill_gap()?.or_else(|| self.commands.recv().ok()),
            Some(speed) => {
                // A solver that falls behind its pace does not catch up in a rush.
                self.due = (self.due + speed.interval()).max(now);
                let wait = Some(self.due - now).filter(|&wait| wait >= SHORTEST_WAIT);
                wait.and_then(|wait| self.commands.recv_timeout(wait).ok())
            }
        };
        match command {
            Some(command) => self.obey(command),
            None => self.goal += u64::from(speed.is_some()),
        }
        Ok(())
    }

    /// Retakes the steps that going further back would soon need, unless a command comes first.
    fn fill_gap(&mut self) -> anyhow::Result<Option<PlayerCommand>> {
        let Some(gap) = self.timeline.checkpoints.gap_behind(self.goal) else { return Ok(None) };
        while self.reporter.proceed() && self.timeline.advance(gap, self.goal)? < gap {
            if let Ok(command) = self.commands.try_recv() {
                return Ok(Some(command));
            }
        }
        Ok(None)
    }

    /// Shows the goal, or else the nearest step before it.
    fn report(&mut self, seeking: Option<(u64, u64)>) {
        let Some(snapshot) = self.timeline.checkpoints.up_to(self.goal).cloned() else { return };
        let (plan, is_final) = (snapshot.plan.iter().copied(), snapshot.progress.finished);
        let known = &mut self.evaluations[usize::from(is_final)];
        known.take_if(|evaluation| evaluation.facilities != *snapshot.plan);
        let evaluation = Arc::clone(known.get_or_insert_with(|| {
            Arc::new(match is_final {
                true => Evaluation::thorough(
                    self.planner.problem(),
                    plan,
                    Some(snapshot.summary(&self.timeline.spec)),
                ),
                false => Evaluation::quick(self.planner.problem(), plan),
            })
        }));
        if is_final && self.settled.is_none() {
            let search = snapshot.summary(&self.timeline.spec);
            self.settled = Settled::new(self.planner, &snapshot.plan, search).map(Arc::new);
        }
        let furthest = Arc::clone(self.timeline.furthest().unwrap_or(&snapshot));
        self.reporter.send(PlayerStatus {
            snapshot,
            evaluation,
            settled: self.settled.clone().filter(|_| is_final),
            furthest,
            seeking,
            obeyed: self.obeyed,
        });
        self.report_due = Instant::now() + REPORT_INTERVAL;
    }
}

//! The controls of a search that runs on another thread.

use super::snapshot::Snapshot;
use super::worker::{self, PlayerCommand, PlayerStatus};
use super::{BackgroundJob, Evaluation, SearchSpec, Settled, Speed};
use crate::dashboard::terminal::Event;
use standoff_planner::Planner;
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver, Sender};

pub struct Player {
    job: BackgroundJob<PlayerStatus>,
    commands: Sender<PlayerCommand>,
    /// The commands given. A status that has seen fewer is out of date.
    given: u64,
    running: bool,
    speed: Speed,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Motion {
    Running,
    /// On its way to the step `goal`, and now at `at`.
    Seeking {
        at: u64,
        goal: u64,
    },
    Paused,
    Finished,
}

impl Player {
    /// A step beyond the end of any search.
    pub const END: u64 = u64::MAX;

    /// Sets a search up, and leaves it paused at step 0.
    pub fn new(planner: Planner, spec: SearchSpec, speed: Speed, events: &Sender<Event>) -> Self {
        let (commands, inbox) = mpsc::channel();
        let job = BackgroundJob::spawn(events, move |reporter| {
            worker::run(&planner, spec, inbox, reporter)
        });
        Self { job, commands, given: 0, running: false, speed }
    }

    pub fn refresh(&mut self) -> anyhow::Result<()> {
        self.job.refresh()
    }

    /// Absent until the search has begun.
    pub fn snapshot(&self) -> Option<&Arc<Snapshot>> {
        self.job.latest().map(|status| &status.snapshot)
    }

    /// The attacker's reply to the plan of the snapshot.
    pub fn evaluation(&self) -> Option<&Arc<Evaluation>> {
        self.job.latest().map(|status| &status.evaluation)
    }

    /// The plan of the last step with its barriers moved in, while that step is shown.
    pub fn settled(&self) -> Option<&Settled> {
        self.job.latest()?.settled.as_deref()
    }

    /// The latest step that has been taken, even after going back.
    pub fn furthest(&self) -> Option<&Arc<Snapshot>> {
        self.job.latest().map(|status| &status.furthest)
    }

    pub fn speed(&self) -> Speed {
        self.speed
    }

    /// What the search is doing, or has just been told to do.
    pub fn motion(&self) -> Motion {
        let status = self.job.latest().filter(|status| status.obeyed == self.given);
        match status {
            _ if self.job.has_ended() => Motion::Paused,
            Some(&PlayerStatus { seeking: Some((at, goal)), .. }) => Motion::Seeking { at, goal },
            Some(status) if status.snapshot.progress.finished => Motion::Finished,
            _ if self.running => Motion::Running,
            _ => Motion::Paused,
        }
    }

    /// Whether it has carried out every command, and waits for the next.
    pub fn is_at_rest(&self) -> bool {
        let is_current = self.job.latest().is_some_and(|status| status.obeyed == self.given);
        self.job.has_ended()
            || is_current && matches!(self.motion(), Motion::Paused | Motion::Finished)
    }

    pub fn run(&mut self) {
        self.running = true;
        self.give(PlayerCommand::Run(self.speed));
    }

    pub fn pause(&mut self) {
        self.running = false;
        self.give(PlayerCommand::Pause);
    }

    pub fn set_speed(&mut self, speed: Speed) {
        self.speed = speed;
        if self.running {
            self.run();
        }
    }

    /// Goes to `step`, or to the last one if there are fewer, and pauses there.
    pub fn seek(&mut self, step: u64) {
        self.running = false;
        self.give(PlayerCommand::Seek(step));
    }

    /// Goes so many steps on or back, and pauses.
    pub fn nudge(&mut self, steps: i64) {
        self.running = false;
        self.give(PlayerCommand::Nudge(steps));
    }

    /// Asks for the run record up to the present step.
    pub fn record(&mut self) -> Receiver<anyhow::Result<Vec<u8>>> {
        let (sender, receiver) = mpsc::channel();
        self.give(PlayerCommand::Record(sender));
        receiver
    }

    fn give(&mut self, command: PlayerCommand) {
        self.given += 1;
        // If the worker has failed, `refresh` says why.
        let _ = self.commands.send(command);
    }
}

//! Running a batch of searches on every core. No task sees another's result, so the batch gives
//! the same on any number of threads.

use crate::limits;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

/// How often the caller is asked whether to stop, while it only waits for other threads.
const POLL: Duration = Duration::from_millis(10);

/// Says whether to stop. A task asks before each of its steps.
pub(super) type ShouldStop<'s> = &'s mut dyn FnMut() -> bool;

/// Is shown a task's number and result as soon as the calling thread can, or nothing, and says
/// whether to stop.
pub(super) type OnResult<'o, Done> = &'o mut dyn FnMut(Option<(usize, &Done)>) -> bool;

/// Threads, each with a `Scratch` that it keeps from batch to batch.
pub(super) struct WorkerPool<Scratch> {
    scratches: Vec<Scratch>,
    pub is_stopped: bool,
}

impl<Scratch: Default + Send> WorkerPool<Scratch> {
    /// With at most so many threads, or 0 for one a core.
    pub fn new(threads: usize) -> Self {
        let threads = limits::threads(threads).min(1024);
        Self { scratches: (0..threads).map(|_| Scratch::default()).collect(), is_stopped: false }
    }

    /// The result of each task, in order. The calling thread works too, and alone calls
    /// `on_result`. Once that says stop, each remaining task is told so before its first step.
    pub fn run<Task: Sync, Done: Send>(
        &mut self,
        tasks: &[Task],
        on_result: OnResult<'_, Done>,
        work: impl Fn(&mut Scratch, &Task, ShouldStop<'_>) -> Done + Sync,
    ) -> Vec<Done> {
        let (next, stopped) = (AtomicUsize::new(0), AtomicBool::new(self.is_stopped));
        let (sender, receiver) = mpsc::channel();
        let take_tasks = |scratch: &mut Scratch, sender: mpsc::Sender<_>, stop: ShouldStop<'_>| loop {
            let index = next.fetch_add(1, Relaxed);
            let Some(task) = tasks.get(index) else { return };
            sender
                .send((index, work(scratch, task, stop)))
                .expect("the receiver outlives the scope");
        };
        let mut done = Vec::new();
        let mut ask = |first: Option<(usize, Done)>| {
            for (index, result) in first.into_iter().chain(receiver.try_iter()) {
                stopped.fetch_or(on_result(Some((index, &result))), Relaxed);
                done.push((index, result));
            }
            let stop = stopped.load(Relaxed) || on_result(None);
            stopped.store(stop, Relaxed);
            stop
        };
        let (own, others) = self.scratches.split_first_mut().expect("there is a thread");
        thread::scope(|scope| {
            for scratch in others.iter_mut().take(tasks.len().saturating_sub(1)) {
                let sender = sender.clone();
                // If a thread cannot be had, the others do its share.
                let _ = thread::Builder::new().spawn_scoped(scope, || {
                    take_tasks(scratch, sender, &mut || stopped.load(Relaxed))
                });
            }
            take_tasks(own, sender, &mut || ask(None));
            loop {
                match receiver.recv_timeout(POLL) {
                    Ok(result) => _ = ask(Some(result)),
                    Err(RecvTimeoutError::Timeout) => _ = ask(None),
                    Err(RecvTimeoutError::Disconnected) => break,
                }
            }
        });
        self.is_stopped = stopped.into_inner();
        done.sort_unstable_by_key(|&(index, _)| index);
        done.into_iter().map(|(_, result)| result).collect()
    }
}

//! Work that can be left at any moment.
//!
//! One step of a search, or one evaluation, can take seconds in a large network. So such work has a
//! thread of its own, and reports as it goes. The caller keeps the clock, and what it has heard.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::{self, SyncSender, TryRecvError, TrySendError};
use std::sync::{Arc, Mutex};
use std::thread::{self, JoinHandle, Thread};
use std::time::{Duration, Instant};

/// How often the caller looks for reports. Waking it for each would slow a search of short steps.
const POLL: Duration = Duration::from_millis(5);
/// The reports by which the work may run ahead of the caller.
const BACKLOG: usize = 1024;
/// How long the caller waits for work that it has left to notice.
const FAREWELL: Duration = Duration::from_millis(30);

pub(crate) type Work<Report> = Box<dyn FnOnce(&mut Channel<'_, Report>) + Send>;

/// Hears each report in order, or `None` while there is none. `Break` leaves the work.
pub(crate) type Listener<'l, Report> = &'l mut dyn FnMut(Option<Report>) -> ControlFlow<()>;

/// The work's way to the caller.
pub(crate) enum Channel<'l, Report> {
    Direct { listener: Listener<'l, Report>, is_left: bool },
    Queued { sender: SyncSender<Report>, caller: Thread, is_left: Arc<AtomicBool> },
}

impl<Report> Channel<'_, Report> {
    /// Says whether the work is still wanted.
    pub fn tell(&mut self, report: Report) -> bool {
        match self {
            Self::Direct { .. } => self.ask(Some(report)),
            Self::Queued { sender, caller, .. } => match sender.try_send(report) {
                Err(TrySendError::Full(report)) => {
                    caller.unpark();
                    sender.send(report).is_ok()
                }
                sent => sent.is_ok(),
            },
        }
    }

    /// The same, and the caller hears of it at once.
    pub fn tell_now(&mut self, report: Report) -> bool {
        let is_wanted = self.tell(report);
        if let Self::Queued { caller, .. } = self {
            caller.unpark();
        }
        is_wanted
    }

    pub fn is_wanted(&mut self) -> bool {
        self.ask(None)
    }

    fn ask(&mut self, report: Option<Report>) -> bool {
        match self {
            Self::Direct { listener, is_left } => {
                *is_left = *is_left || listener(report).is_break();
                !*is_left
            }
            Self::Queued { is_left, .. } => !is_left.load(Relaxed),
        }
    }
}

/// Does the `works` side by side, until all are done or `listener` leaves them. Each that is left ends
/// at its next report. Those that are sure to report often, or `are_brief`, take turns on the caller's
/// own thread, since starting another would take longer than many a whole search.
pub(crate) fn relay<Report: Send + 'static>(
    are_brief: bool,
    works: Vec<Work<Report>>,
    listener: Listener<'_, Report>,
) {
    if are_brief {
        return run_here(works, listener);
    }
    let (is_left, (sender, receiver)) = (Arc::default(), mpsc::sync_channel(BACKLOG));
    let (mut threads, mut unstarted) = (Vec::new(), Vec::new());
    for work in works {
        match spawn(work, sender.clone(), Arc::clone(&is_left)) {
            Ok(thread) => threads.push(thread),
            Err(work) => unstarted.extend(work),
        }
    }
    drop(sender);
    let mut is_quiet = false;
    loop {
        let flow = match receiver.try_recv() {
            Ok(report) => {
                is_quiet = false;
                listener(Some(report))
            }
            Err(TryRecvError::Empty) if std::mem::take(&mut is_quiet) => listener(None),
            Err(TryRecvError::Empty) => {
                thread::park_timeout(POLL);
                is_quiet = true;
                continue;
            }
            Err(TryRecvError::Disconnected) => {
                threads.into_iter().for_each(join);
                return run_here(unstarted, listener);
            }
        };
        if flow.is_break() {
            break;
        }
    }
    is_left.store(true, Relaxed);
    drop(receiver);
    let left = Instant::now();
    while left.elapsed() < FAREWELL && !threads.iter().all(JoinHandle::is_finished) {
        thread::sleep(Duration::from_micros(200));
    }
}

fn run_here<Report>(works: Vec<Work<Report>>, listener: Listener<'_, Report>) {
    let mut channel = Channel::Direct { listener, is_left: false };
    for work in works {
        if matches!(channel, Channel::Direct { is_left: false, .. }) {
            work(&mut channel);
        }
    }
}

/// Gives the work back if no thread can be had.
fn spawn<Report: Send + 'static>(
    work: Work<Report>,
    sender: SyncSender<Report>,
    is_left: Arc<AtomicBool>,
) -> Result<JoinHandle<()>, Option<Work<Report>>> {
    let (ours, caller) = (Arc::new(Mutex::new(Some(work))), thread::current());
    let (theirs, take) = (Arc::clone(&ours), |work: &Mutex<Option<_>>| work.lock().ok()?.take());
    let spawned = thread::Builder::new().spawn(move || {
        if let Some(work) = take(&theirs) {
            work(&mut Channel::Queued { sender, caller: caller.clone(), is_left });
        }
        caller.unpark();
    });
    spawned.map_err(|_| take(&ours))
}

fn join(thread: JoinHandle<()>) {
    thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic));
}

#[cfg(test)]
mod tests {
    use super::*;
    use ControlFlow::{Break, Continue};

    #[test]
    fn reports_come_in_order_and_none_after_the_caller_has_left() {
        for are_brief in [true, false] {
            let count: Work<u32> = Box::new(|channel| _ = (0..).all(|number| channel.tell(number)));
            let mut heard = Vec::new();
            relay(are_brief, vec![count], &mut |report| {
                heard.extend(report);
                if heard.len() < 5_000 { Continue(()) } else { Break(()) }
            });
            assert!(heard.into_iter().eq(0..5_000));
        }
    }

    #[test]
    fn work_that_is_stuck_holds_up_neither_the_caller_nor_other_work() {
        let ((release, stuck), (tell, told)) = (mpsc::channel::<()>(), mpsc::channel());
        let slow: Work<u32> = Box::new(move |channel| {
            _ = stuck.recv();
            _ = tell.send(channel.is_wanted());
        });
        let mut heard = None;
        relay(false, vec![slow, Box::new(|channel| _ = channel.tell(7))], &mut |report| {
            heard = heard.or(report);
            if heard.is_some() && report.is_none() { Break(()) } else { Continue(()) }
        });
        drop(release);
        assert_eq!((heard, told.recv()), (Some(7), Ok(false)));
    }

    #[test]
    #[should_panic(expected = "a fault")]
    fn a_panic_reaches_the_caller() {
        relay::<()>(false, vec![Box::new(|_| panic!("a fault"))], &mut |_| Continue(()));
    }
}

//! A thread that reports as it goes. Only its latest report is kept, so a slow link piles up none.

use crate::dashboard::terminal::Event;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::Sender;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread::{self, Thread};
use std::time::Duration;

/// The time between two reports of a job under way.
pub const REPORT_INTERVAL: Duration = Duration::from_millis(90);

/// The dashboard's end. Dropping it asks the thread to stop.
pub struct BackgroundJob<T> {
    mailbox: Arc<Mailbox<T>>,
    thread: Option<Thread>,
    latest: Option<T>,
    ended: bool,
}

/// The thread's end.
pub struct JobReporter<T> {
    mailbox: Arc<Mailbox<T>>,
    events: Sender<Event>,
}

struct Mailbox<T> {
    mail: Mutex<Mail<T>>,
    held: AtomicBool,
    abandoned: AtomicBool,
}

struct Mail<T> {
    report: Option<T>,
    ending: Option<anyhow::Result<()>>,
}

impl<T> Mailbox<T> {
    fn new() -> Arc<Self> {
        let mail = Mutex::new(Mail { report: None, ending: None });
        Arc::new(Self { mail, held: false.into(), abandoned: false.into() })
    }

    fn mail(&self) -> MutexGuard<'_, Mail<T>> {
        self.mail.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl<T: Send + 'static> BackgroundJob<T> {
    pub fn spawn(
        events: &Sender<Event>,
        work: impl FnOnce(&JobReporter<T>) -> anyhow::Result<()> + Send + 'static,
    ) -> Self {
        let mailbox = Mailbox::new();
        let reporter = || JobReporter { mailbox: Arc::clone(&mailbox), events: events.clone() };
        let theirs = reporter();
        let spawned = thread::Builder::new().spawn(move || {
            // Keys come first. Only Linux gives a thread a priority of its own.
            #[cfg(target_os = "linux")]
            let _ = rustix::process::nice(5);
            theirs.end(work(&theirs));
        });
        let thread = spawned.map_err(|error| reporter().end(Err(error.into()))).ok();
        Self { mailbox, thread: thread.map(|t| t.thread().clone()), latest: None, ended: false }
    }
}

impl<T> BackgroundJob<T> {
    /// For work that was too short to need a thread.
    pub fn done(report: T) -> Self {
        Self { mailbox: Mailbox::new(), thread: None, latest: Some(report), ended: true }
    }

    /// Fetches the latest report. A failure is returned once.
    pub fn refresh(&mut self) -> anyhow::Result<()> {
        let mut mail = self.mailbox.mail();
        self.latest = mail.report.take().or(self.latest.take());
        self.ended |= mail.ending.is_some();
        mail.ending.take().unwrap_or(Ok(()))
    }

    pub fn latest(&self) -> Option<&T> {
        self.latest.as_ref()
    }

    pub fn take(&mut self) -> Option<T> {
        self.latest.take()
    }

    pub fn has_ended(&self) -> bool {
        self.ended
    }

    /// Makes the thread wait at its next [`JobReporter::proceed`], or go on.
    pub fn hold(&self, held: bool) {
        if self.mailbox.held.swap(held, Relaxed) && !held {
            self.thread.iter().for_each(Thread::unpark);
        }
    }
}

impl<T> Drop for BackgroundJob<T> {
    fn drop(&mut self) {
        self.mailbox.abandoned.store(true, Relaxed);
        self.thread.iter().for_each(Thread::unpark);
    }
}

impl<T> JobReporter<T> {
    pub fn send(&self, report: T) {
        if self.mailbox.mail().report.replace(report).is_none() {
            let _ = self.events.send(Event::News);
        }
    }

    /// Waits while the job is held, and says whether it is still wanted.
    pub fn proceed(&self) -> bool {
        while self.mailbox.held.load(Relaxed) && !self.mailbox.abandoned.load(Relaxed) {
            thread::park();
        }
        !self.mailbox.abandoned.load(Relaxed)
    }

    fn end(&self, ending: anyhow::Result<()>) {
        self.mailbox.mail().ending = Some(ending);
        let _ = self.events.send(Event::News);
    }
}

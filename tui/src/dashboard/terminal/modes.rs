//! Taking the terminal, and giving it back.

use super::event::Event;
use super::{input, system};
use std::io::{self, Write};
use std::sync::mpsc::Sender;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::{panic, thread};

/// The other screen, no cursor, no wrapping, and pasted text marked as such.
const ENTER: &str = "\x1b[?1049h\x1b[?25l\x1b[?7l\x1b[?2004h";
const LEAVE: &str = "\x1b[0m\x1b[?2004l\x1b[?7h\x1b[?25h\x1b[?1049l";

/// Whether the screen is ours. It is held while writing, so that no frame follows the leaving.
static TAKEN: Mutex<bool> = Mutex::new(false);

fn taken() -> MutexGuard<'static, bool> {
    TAKEN.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Takes the terminal, and starts the threads that watch it.
pub fn take(events: &Sender<Event>) -> io::Result<()> {
    system::prepare()?;
    let report = panic::take_hook();
    panic::set_hook(standoff_planner::unless_caught(move |info| {
        leave();
        report(info);
        // Whichever thread it was, the dashboard cannot go on without it.
        std::process::exit(101);
    }));
    #[cfg(unix)]
    {
        let events = events.clone();
        system::obey_signals(leave, move || {
            let _ = enter();
            let _ = events.send(Event::Resize(input::size()));
        })?;
    }
    let events = events.clone();
    thread::Builder::new().spawn(move || input::forward(&events))?;
    enter().inspect_err(|_| leave())
}

fn enter() -> io::Result<()> {
    let mut taken = taken();
    system::make_raw()?;
    if std::mem::replace(&mut *taken, true) { Ok(()) } else { put(ENTER) }
}

/// Gives the terminal back. It may be dead by now, so errors are of no use.
pub fn leave() {
    let mut taken = taken();
    if std::mem::take(&mut *taken) {
        let _ = put(&[system::switch_mouse(false), LEAVE].concat());
        system::restore_modes();
    }
}

/// Writes to the screen, unless it has been given back.
pub fn write(text: &str) -> io::Result<()> {
    let taken = taken();
    if *taken { put(text) } else { Ok(()) }
}

fn put(text: &str) -> io::Result<()> {
    let mut out = io::stdout().lock();
    out.write_all(text.as_bytes())?;
    out.flush()
}

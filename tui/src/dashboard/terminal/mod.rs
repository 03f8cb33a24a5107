//! Taking the terminal, and giving it back however the program ends.

mod event;
mod screen;

pub use event::Event;
pub use screen::Screen;

use ratatui::layout::Size;
use rustix::event::{PollFd, PollFlags, poll};
use rustix::process::{self, Signal};
use rustix::stdio::{stdin, stdout};
use rustix::termios::{self, OptionalActions, Termios};
use signal_hook::consts::{SIGCONT, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP};
use signal_hook::iterator::Signals;
use signal_hook::low_level::emulate_default_handler;
use std::io::{self, Write};
use std::sync::mpsc::{self, Sender};
use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};
use std::time::Duration;
use std::{panic, thread};

/// The other screen, no cursor, no wrapping, and pasted text marked as such.
const ENTER: &str = "\x1b[?1049h\x1b[?25l\x1b[?7l\x1b[?2004h";
const LEAVE: &str = "\x1b[0m\x1b[?2004l\x1b[?7h\x1b[?25h\x1b[?1049l";
/// Clicks, drags and the wheel, but not bare movement, which would keep a link busy.
const MOUSE_ON: &str = "\x1b[?1000h\x1b[?1002h\x1b[?1006h";
const MOUSE_OFF: &str = "\x1b[?1006l\x1b[?1002l\x1b[?1000l";
/// How long a fatal signal waits for a stalled link to take the last bytes.
const PATIENCE: Duration = Duration::from_millis(300);

/// The modes that the terminal had before.
static ORIGINAL: OnceLock<Termios> = OnceLock::new();
/// Whether the screen is ours. It is held while writing, so that no frame follows the leaving.
static TAKEN: Mutex<bool> = Mutex::new(false);

fn taken() -> MutexGuard<'static, bool> {
    TAKEN.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Takes the terminal, and starts the threads that watch it.
fn take(events: &Sender<Event>) -> io::Result<()> {
    let original = termios::tcgetattr(stdin())?;
    ORIGINAL.get_or_init(|| original);
    let report = panic::take_hook();
    panic::set_hook(Box::new(move |info| {
        leave();
        report(info);
        // Whichever thread it was, the dashboard cannot go on without it.
        std::process::exit(101);
    }));
    let signals = Signals::new([SIGTERM, SIGINT, SIGQUIT, SIGHUP, SIGTSTP, SIGCONT])?;
    let (for_signals, for_input) = (events.clone(), events.clone());
    thread::Builder::new().spawn(move || obey(signals, &for_signals))?;
    thread::Builder::new().spawn(await_hang_up)?;
    thread::Builder::new().spawn(move || event::forward_input(&for_input))?;
    enter().inspect_err(|_| leave())
}

fn enter() -> io::Result<()> {
    let mut taken = taken();
    if let Some(mut modes) = ORIGINAL.get().cloned() {
        modes.make_raw();
        termios::tcsetattr(stdin(), OptionalActions::Now, &modes)?;
    }
    if std::mem::replace(&mut *taken, true) { Ok(()) } else { put(ENTER) }
}

/// Gives the terminal back. It may be dead by now, so errors are of no use.
fn leave() {
    let mut taken = taken();
    if std::mem::take(&mut *taken) {
        let _ = put(&[MOUSE_OFF, LEAVE].concat());
        restore_modes();
    }
}

fn restore_modes() {
    if let Some(original) = ORIGINAL.get() {
        let _ = termios::tcsetattr(stdin(), OptionalActions::Now, original);
    }
}

/// Writes to the screen, unless it has been given back.
fn write(text: &str) -> io::Result<()> {
    let taken = taken();
    if *taken { put(text) } else { Ok(()) }
}

fn put(text: &str) -> io::Result<()> {
    let mut out = io::stdout().lock();
    out.write_all(text.as_bytes())?;
    out.flush()
}

/// The window's size. A serial line reports none, and gets the classic one.
pub fn size() -> Size {
    match termios::tcgetwinsize(stdout()) {
        Ok(size) if size.ws_col > 0 && size.ws_row > 0 => {
            Size::new(size.ws_col.min(1000), size.ws_row.min(500))
        }
        _ => Size::new(80, 24),
    }
}

/// Stops the job, as Ctrl-Z does outside raw mode. Says whether that was possible.
pub fn suspend() -> bool {
    has_shell() && process::kill_current_process_group(Signal::TSTP).is_ok()
}

/// Whether a shell could resume us. Under `ssh -t host standoff` there is none.
fn has_shell() -> bool {
    process::getsid(None).is_ok_and(|session| session != process::getpgrp())
}

fn obey(mut signals: Signals, events: &Sender<Event>) {
    for signal in &mut signals {
        match signal {
            SIGCONT => {
                let _ = enter();
                let _ = events.send(Event::Resize(size()));
            }
            SIGTSTP if !has_shell() => {}
            _ => {
                let (done, wait) = mpsc::channel::<()>();
                let _ = thread::Builder::new().spawn(move || {
                    leave();
                    drop(done);
                });
                if wait.recv_timeout(PATIENCE) == Err(mpsc::RecvTimeoutError::Timeout) {
                    restore_modes();
                }
                let _ = emulate_default_handler(signal);
            }
        }
    }
}

/// Ends the process when the connection drops. SIGHUP does not always come, and the reader of
/// input would spin on the dead terminal.
fn await_hang_up() {
    let mut terminal = [PollFd::from_borrowed_fd(stdin(), PollFlags::empty())];
    while poll(&mut terminal, None) == Err(rustix::io::Errno::INTR) {}
    if terminal[0].revents().intersects(PollFlags::HUP | PollFlags::ERR) {
        let _ = emulate_default_handler(SIGHUP);
    }
}

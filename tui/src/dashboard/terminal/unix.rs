//! A Unix terminal: its modes, its signals and job control.

use rustix::event::{PollFd, PollFlags, poll};
use rustix::process::{self, Signal};
use rustix::stdio::{stdin, stdout};
use rustix::termios::{self, OptionalActions, Termios};
use signal_hook::consts::{SIGCONT, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP};
use signal_hook::iterator::Signals;
use signal_hook::low_level::emulate_default_handler;
use std::sync::{OnceLock, mpsc};
use std::time::Duration;
use std::{io, thread};

/// How long a fatal signal waits for a stalled link to take the last bytes.
const PATIENCE: Duration = Duration::from_millis(300);

/// The modes that the terminal had before.
static ORIGINAL: OnceLock<Termios> = OnceLock::new();

/// Notes the modes to restore.
pub fn prepare() -> io::Result<()> {
    let original = termios::tcgetattr(stdin())?;
    ORIGINAL.get_or_init(|| original);
    Ok(())
}

pub fn make_raw() -> io::Result<()> {
    if let Some(mut modes) = ORIGINAL.get().cloned() {
        modes.make_raw();
        termios::tcsetattr(stdin(), OptionalActions::Now, &modes)?;
    }
    Ok(())
}

pub fn restore_modes() {
    if let Some(original) = ORIGINAL.get() {
        let _ = termios::tcsetattr(stdin(), OptionalActions::Now, original);
    }
}

/// What to send for clicks, drags and the wheel, but not bare movement, which would keep a link busy.
pub fn switch_mouse(on: bool) -> &'static str {
    if on { "\x1b[?1000h\x1b[?1002h\x1b[?1006h" } else { "\x1b[?1006l\x1b[?1002l\x1b[?1000l" }
}

/// The window's columns and rows.
pub fn size() -> Option<(u16, u16)> {
    termios::tcgetwinsize(stdout()).ok().map(|size| (size.ws_col, size.ws_row))
}

/// Stops the job, as Ctrl-Z does outside raw mode. Says whether that was possible.
pub fn suspend() -> bool {
    has_shell() && process::kill_current_process_group(Signal::TSTP).is_ok()
}

/// Whether a shell could resume us. Under `ssh -t host standoff` there is none.
fn has_shell() -> bool {
    process::getsid(None).is_ok_and(|session| session != process::getpgrp())
}

/// Has a signal that ends or stops the process `leave` first, and one that continues it `resume`.
pub fn obey_signals(leave: fn(), resume: impl Fn() + Send + 'static) -> io::Result<()> {
    let signals = Signals::new([SIGTERM, SIGINT, SIGQUIT, SIGHUP, SIGTSTP, SIGCONT])?;
    thread::Builder::new().spawn(move || obey(signals, leave, resume))?;
    thread::Builder::new().spawn(await_hang_up).map(drop)
}

fn obey(mut signals: Signals, leave: fn(), resume: impl Fn()) {
    for signal in &mut signals {
        match signal {
            SIGCONT => resume(),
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

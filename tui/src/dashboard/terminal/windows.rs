//! A Windows console. It has no job control, and closing it ends the process.

use crossterm::event::{DisableMouseCapture, EnableMouseCapture};
use crossterm::{Command, ansi_support, terminal};
use std::io;

/// Has the console obey escape sequences.
pub fn prepare() -> io::Result<()> {
    match ansi_support::supports_ansi() {
        true => Ok(()),
        false => Err(io::Error::other("this console is too old for the dashboard")),
    }
}

pub fn make_raw() -> io::Result<()> {
    terminal::enable_raw_mode()
}

pub fn restore_modes() {
    let _ = terminal::disable_raw_mode();
}

/// The mouse is a mode of the console, so there is nothing to send.
pub fn switch_mouse(on: bool) -> &'static str {
    let _ = match on {
        true => EnableMouseCapture.execute_winapi(),
        false => DisableMouseCapture.execute_winapi(),
    };
    ""
}

/// The window's columns and rows.
pub fn size() -> Option<(u16, u16)> {
    terminal::size().ok()
}

/// Says that the job cannot be stopped.
pub fn suspend() -> bool {
    false
}

//! The windows that open over the dashboard, and take the keys while they are there.

pub mod algorithm;
pub mod reading;
pub mod save;
pub mod scenario;

mod entry;
mod finder;
mod form;
mod page;
mod picker;

pub use entry::Entry;
pub use finder::Finder;
pub use form::{Field, Form, Input};
pub use page::Page;
pub use picker::Picker;

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};
use std::path::PathBuf;

pub enum Dialog {
    Page(Page),
    Find(Finder),
    Open(Picker),
    Form(Purpose, Form),
    Confirm(Deed),
}

#[derive(Clone)]
pub enum Purpose {
    Algorithm,
    Scenario,
    GoTo,
    Save,
    /// How to read a file that did not open as it was.
    Reading(PathBuf),
}

/// What is not done without asking.
pub enum Deed {
    Quit,
    Open,
    /// Declining leads back to the form.
    Overwrite(save::Request, Form),
}

/// Moves `chosen` through a list of `len` lines, if `key` is one that does so.
fn move_in_list(chosen: &mut usize, len: usize, key: KeyEvent) -> bool {
    let control = key.modifiers.contains(KeyModifiers::CONTROL);
    let lines = match key.code {
        KeyCode::Up | KeyCode::BackTab => -1,
        KeyCode::Down | KeyCode::Tab => 1,
        KeyCode::Char('p') if control => -1,
        KeyCode::Char('n') if control => 1,
        KeyCode::PageUp => -10,
        KeyCode::PageDown => 10,
        _ => return false,
    };
    *chosen = chosen.saturating_add_signed(lines).min(len.saturating_sub(1));
    true
}

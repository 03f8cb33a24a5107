//! The keys that move through any list.

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};

/// Moves `chosen` through a list of `len` lines, if `key` is one that does so.
pub fn move_in_list(chosen: &mut usize, len: usize, key: KeyEvent) -> bool {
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

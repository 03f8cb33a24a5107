//! Everything that can wake the dashboard comes through one channel.

use crossterm::event::{KeyEvent, MouseEvent};
use ratatui::layout::Size;

pub enum Event {
    Key(KeyEvent),
    Mouse(MouseEvent),
    Paste(String),
    Resize(Size),
    /// What the terminal shows is no longer known.
    Repaint,
    /// A job has something new.
    News,
}

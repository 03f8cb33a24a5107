//! Everything that can wake the dashboard comes through one channel.

use crossterm::event::{self as input, KeyCode, KeyEvent, KeyModifiers, MouseEvent};
use ratatui::layout::Size;
use std::sync::mpsc::Sender;
use std::time::Duration;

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

/// Passes on the terminal's input for as long as anyone listens.
pub fn forward_input(events: &Sender<Event>) {
    loop {
        let event = match input::read() {
            Ok(input::Event::Key(key)) if key.is_release() => continue,
            // A slow link delivers Escape and the next key together, which reads as Alt.
            Ok(input::Event::Key(key)) if key.modifiers.contains(KeyModifiers::ALT) => {
                let _ = events.send(Event::Key(KeyCode::Esc.into()));
                Event::Key(KeyEvent::new(key.code, key.modifiers - KeyModifiers::ALT))
            }
            Ok(input::Event::Key(key))
                if (key.code, key.modifiers) == (KeyCode::Char('l'), KeyModifiers::CONTROL) =>
            {
                Event::Repaint
            }
            Ok(input::Event::Key(key)) => Event::Key(key),
            Ok(input::Event::Mouse(mouse)) => Event::Mouse(mouse),
            Ok(input::Event::Paste(text)) => Event::Paste(text),
            Ok(input::Event::Resize(..)) => Event::Resize(super::size()),
            Ok(_) => continue,
            Err(_) => {
                // If the terminal is gone, another thread is ending the process.
                std::thread::sleep(Duration::from_millis(100));
                continue;
            }
        };
        if events.send(event).is_err() {
            return;
        }
    }
}

//! What the terminal tells us: keys, the mouse and its size.

use super::event::Event;
use super::system;
use crossterm::event::{self as input, KeyCode, KeyEvent, KeyModifiers, MouseEventKind};
use ratatui::layout::Size;
use std::sync::mpsc::Sender;
use std::time::Duration;

const ALT_GR: KeyModifiers = KeyModifiers::CONTROL.union(KeyModifiers::ALT);

/// The window's size. A serial line reports none, and gets the classic one.
pub fn size() -> Size {
    match system::size() {
        Some((columns @ 1.., rows @ 1..)) => Size::new(columns.min(1000), rows.min(500)),
        _ => Size::new(80, 24),
    }
}

/// Passes on the terminal's input for as long as anyone listens.
pub fn forward(events: &Sender<Event>) {
    loop {
        let event = match input::read() {
            Ok(input::Event::Key(key)) if key.is_release() => continue,
            // Windows reports AltGr, with which many keyboards type `\` and `[`, as Ctrl and Alt.
            Ok(input::Event::Key(key)) if cfg!(windows) && key.modifiers.contains(ALT_GR) => {
                Event::Key(KeyEvent::new(key.code, key.modifiers - ALT_GR))
            }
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
            // Windows reports bare movement unasked.
            Ok(input::Event::Mouse(mouse))
                if cfg!(windows) && mouse.kind == MouseEventKind::Moved =>
            {
                continue;
            }
            Ok(input::Event::Mouse(mouse)) => Event::Mouse(mouse),
            Ok(input::Event::Paste(text)) => Event::Paste(text),
            Ok(input::Event::Resize(..)) => Event::Resize(size()),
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

//! The dashboard: watch, step and question a search.
//!
//! Data flows one way. [`Event`]s change the [`App`], which gives commands to the threads in `work`;
//! they hand back snapshots; `ui` draws the app into a buffer; and [`Screen`] sends what changed.
//!
//! Each folder imports only those after it: `ui`, `app`, `dialog`, `setup`, `work`, `view`, `terminal`.

mod app;
mod dialog;
mod setup;
mod terminal;
mod ui;
mod view;
mod work;

pub use app::App;
pub use setup::document::Document;
pub use terminal::{Event, Screen};
pub use ui::draw;
pub use view::theme::Look;
pub use work::SearchSpec;
#[doc(hidden)]
pub use work::SearchSpec as Recipe;

use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};

/// The least time between frames that no key asked for.
const FRAME: Duration = Duration::from_millis(80);
/// The bytes a second that such frames may take. After a large one, the next waits longer.
const BANDWIDTH: f64 = 20_000.0;

/// Runs the dashboard until the user leaves it. A `spec` replaces the one in a run record.
pub fn run(document: Document, spec: Option<SearchSpec>, look: Look) -> anyhow::Result<()> {
    let (sender, events) = mpsc::channel();
    let mut app = App::new(document, spec, look, sender.clone())?;
    let mut screen = Screen::open(&sender)?;
    app.handle(Event::Resize(terminal::size()));
    // When the screen must next be drawn, if it is out of date, and when a search may next have it.
    let (mut due, mut rested) = (Some(Instant::now()), Instant::now());
    while !app.has_quit() {
        if due.is_some_and(|due| due <= Instant::now()) {
            let sent = screen.show(draw(&app), app.wants_mouse())?;
            rested = Instant::now() + FRAME.max(Duration::from_secs_f64(sent as f64 / BANDWIDTH));
            due = None;
        }
        let first = match due {
            Some(due) => events.recv_timeout(due.saturating_duration_since(Instant::now())),
            None => events.recv().map_err(RecvTimeoutError::from),
        };
        for event in first.into_iter().chain(events.try_iter()) {
            let wanted = if matches!(event, Event::News) { rested } else { Instant::now() };
            due = Some(due.map_or(wanted, |due| due.min(wanted)));
            if matches!(event, Event::Repaint | Event::Resize(_)) {
                screen.forget();
            }
            app.handle(event);
        }
    }
    Ok(())
}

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

pub use app::{App, GroundApp};
pub use setup::document::Document;
pub use terminal::{Event, Screen};
pub use ui::{draw, draw_ground};
pub use view::theme::Look;
pub use work::SearchSpec;
#[doc(hidden)]
pub use work::SearchSpec as Recipe;

use ratatui::buffer::Buffer;
use standoff_planner::{Ground, SolveOptions};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::time::{Duration, Instant};

/// The least time between frames that no key asked for.
const FRAME: Duration = Duration::from_millis(80);
/// The bytes a second that such frames may take. After a large one, the next waits longer.
const BANDWIDTH: f64 = 20_000.0;

/// Runs the dashboard until the user leaves it. A `spec` replaces the one in a run record.
pub fn run(document: Document, spec: Option<SearchSpec>, look: Look) -> anyhow::Result<()> {
    let (sender, events) = mpsc::channel();
    serve(&mut App::new(document, spec, look, sender.clone())?, &sender, &events)
}

/// The same for a perimeter on open ground.
pub fn run_on_ground(ground: Ground, options: SolveOptions, look: Look) -> anyhow::Result<()> {
    let (sender, events) = mpsc::channel();
    serve(&mut GroundApp::new(ground, options, look, sender.clone()), &sender, &events)
}

/// What the loop needs of either app.
trait Dashboard {
    fn handle(&mut self, event: Event);
    /// What to show, and whether the mouse is wanted.
    fn frame(&self) -> (Buffer, bool);
    fn has_quit(&self) -> bool;
}

impl Dashboard for App {
    fn handle(&mut self, event: Event) {
        self.handle(event);
    }

    fn frame(&self) -> (Buffer, bool) {
        (draw(self), self.wants_mouse())
    }

    fn has_quit(&self) -> bool {
        self.has_quit()
    }
}

impl Dashboard for GroundApp {
    fn handle(&mut self, event: Event) {
        self.handle(event);
    }

    fn frame(&self) -> (Buffer, bool) {
        (draw_ground(self), false)
    }

    fn has_quit(&self) -> bool {
        self.has_quit()
    }
}

fn serve(
    app: &mut dyn Dashboard,
    sender: &Sender<Event>,
    events: &Receiver<Event>,
) -> anyhow::Result<()> {
    let mut screen = Screen::open(sender)?;
    app.handle(Event::Resize(terminal::size()));
    // When the screen must next be drawn, if it is out of date, and when a search may next have it.
    let (mut due, mut rested) = (Some(Instant::now()), Instant::now());
    while !app.has_quit() {
        if due.is_some_and(|due| due <= Instant::now()) {
            let (frame, wants_mouse) = app.frame();
            let sent = screen.show(frame, wants_mouse)?;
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

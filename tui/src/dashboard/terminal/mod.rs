//! The terminal: its input, its screen, and giving it back however the program ends.

mod event;
mod input;
mod modes;
mod screen;
#[cfg_attr(unix, path = "unix.rs")]
#[cfg_attr(windows, path = "windows.rs")]
mod system;

pub use event::Event;
pub use input::size;
pub use screen::Screen;
pub use system::suspend;

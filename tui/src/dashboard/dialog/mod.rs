//! The windows that open over the dashboard, and take the keys while they are there.

pub mod algorithm;
pub mod reading;
pub mod save;
pub mod scenario;
pub mod site;
pub mod storm;
pub mod threat;

mod bindings;
mod editor;
mod finder;
mod form;
mod list;
mod offers;
mod page;
mod picker;

pub use bindings::Bindings;
pub use editor::LineEditor;
pub use finder::Finder;
pub use form::{Field, FieldInput, Form};
pub use page::Page;
pub use picker::Picker;
pub use threat::Threats;

use crate::dashboard::setup::document::Source;
use crate::dashboard::setup::{Setting, SiteSetting};
use standoff_planner::NodeId;

pub(super) enum Dialog {
    Page(Page),
    Find(Finder),
    Open(Picker),
    Threat(Threats),
    Form(FormPurpose, Form),
    Confirm(PendingAction),
}

#[derive(Clone)]
pub(super) enum FormPurpose {
    Algorithm,
    Scenario(Bindings<Setting>),
    Site(NodeId, Bindings<SiteSetting>),
    GoTo,
    Save,
    /// How to read a file: the one that is open, or another that did not open as it was.
    Reading {
        source: Box<Source>,
        is_again: bool,
    },
}

/// What is not done without asking.
pub enum PendingAction {
    Quit,
    Open,
    /// Declining leads back to the form.
    Overwrite(save::Request, Form),
}

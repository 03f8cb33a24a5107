//! What a planner asks next: what each facility is worth, and what another budget would buy.

pub mod curve;

mod assessment;

pub use assessment::{Assessment, Worth};

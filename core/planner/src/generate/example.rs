//! The instance that is built in.

use crate::error::BadInput;
use crate::input::{self, Loaded, Options};

/// A river town facing a flood. The file is a link into `fixtures`, which packaging follows.
pub const JSON: &str = include_str!("river-town.json");

/// The example, with the scenario flags applied.
pub fn load(options: &Options) -> Result<Loaded, BadInput> {
    input::read_bytes("river-town.json", JSON.as_bytes(), options)
}

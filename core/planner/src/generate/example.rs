//! The instances that are built in. Their files are links into `fixtures`, which packaging follows.

use standoff_model::error::BadInput;
use standoff_read::{self as input, Loaded, Options, Threat};

/// A river town facing one flood, in the paper's model.
pub const JSON: &str = include_str!("river-town.json");
/// A valley of towns facing three floods, with the least damage as its objective.
pub const VALLEY: &str = include_str!("river-valley.json");

/// The river town, with the scenario flags applied.
pub fn load(options: &Options) -> Result<Loaded, BadInput> {
    input::read_bytes("river-town.json", JSON.as_bytes(), options)
}

/// The valley, with the scenario flags applied. It is what the dashboard opens by itself.
pub fn load_valley(options: &Options) -> Result<Loaded, BadInput> {
    let mut valley = input::read_bytes("river-valley.json", VALLEY.as_bytes(), options)?;
    valley.description.remarks.threat.get_or_insert(Threat::Flood);
    Ok(valley)
}

//! The colours, by role. They stay apart for the colour-blind, and shapes repeat what they say.

/// Text.
pub const INK: &str = "#1f2933";
/// Small print, ticks and the names of streets.
pub const MUTED: &str = "#616e7c";
/// Edges out of the attacker's reach.
pub const NETWORK: &str = "#a3aebb";
/// Borders.
pub const RULE: &str = "#e1e5ea";
/// The page, and the halo of a label.
pub const PAPER: &str = "#ffffff";
/// Behind a map.
pub const GROUND: &str = "#f8f9fb";
/// The attacker: its starts, its route and what it takes.
pub const ATTACK: &str = "#c8440a";
/// Behind a start that stays exposed.
pub const ATTACK_LIGHT: &str = "#fbe0cf";
/// Edges within the attacker's reach.
pub const REACH: &str = "#f0a878";
/// Facilities, and the best that a plan does.
pub const DEFENCE: &str = "#0a62a9";
/// The area under a curve.
pub const DEFENCE_LIGHT: &str = "#d6e7f5";
/// What is protected, or saved.
pub const TARGET: &str = "#00805c";
/// The ground that the attacker is kept from.
pub const ZONE: &str = "#b5e3cf";
/// The bar beside a warning.
pub const CAUTION: &str = "#c98a00";
/// Places to recharge, and a chart's second line.
pub const RECHARGE: &str = "#9c4a8c";

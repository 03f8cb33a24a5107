//! What the name of a column or an attribute means. Tables, graphs and maps all ask here.

mod chances;
mod ends;
mod labels;
mod lengths;
mod names;
mod passage;
mod positions;
mod rivers;

pub use chances::{is_chance, note_chances};
pub use ends::{could_be_end, ends, suggest_direction};
pub use labels::{label_rank, link_label_rank, place_name, tidy_label};
pub use lengths::{Likeness, choose_length, is_no_length, likeness, unit};
pub use names::{find, has_word, key, named_by};
pub use passage::{
    DirectionSource, PassageKind, StatusSense, is_passage, is_reverse_of, passage_kind, reversed,
};
pub use positions::{axis, position};
pub use rivers::{
    NO_REACH, RiverEnds, bears_on_river, could_lead_on, downstream, is_further_end, is_minor_path,
    listed_reaches, unused_downstream,
};

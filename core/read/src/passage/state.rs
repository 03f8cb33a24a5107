//! Lines that are closed or out of service.

use super::{Kind, Traits, Way, Words, note_closed, truth};
use crate::columns;
use crate::notes::Notes;
use crate::options::Options;
use standoff_model::error::{BadInput, quoted};

/// What `yes` means in an attribute.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sense {
    InUse,
    OutOfUse,
    Open,
    Closed,
    /// Words, or 0 and 1.
    Status,
}

impl Sense {
    pub fn of(key: &str) -> Option<Self> {
        Some(match key.strip_prefix("is").unwrap_or(key) {
            "inservice" | "inuse" | "active" | "enabled" | "operational" | "inoperation" => {
                Self::InUse
            }
            "outofservice" | "outserv" | "inactive" | "disabled" | "disused" | "abandoned" => {
                Self::OutOfUse
            }
            "open" => Self::Open,
            "closed" => Self::Closed,
            "status" | "state" | "brstatus" | "linestatus" | "linkstatus" | "pipestatus"
            | "roadstatus" | "initialstatus" | "initstatus" | "servicestatus"
            | "operationalstatus" | "lifecyclestatus" | "lifecycle" => Self::Status,
            _ => return None,
        })
    }
}

#[rustfmt::skip]
const OUT_OF_USE: [&str; 16] = [
    "outofservice", "notinservice", "outofuse", "notinuse", "out", "offline", "inactive", "disabled",
    "disconnected", "abandoned", "disused", "removed", "retired", "decommissioned", "proposed",
    "planned",
];

/// Takes away the ways of the records that are out of use.
pub fn settle(
    traits: &Traits,
    ways: &mut [Option<Way>],
    options: &Options,
    notes: &mut Notes,
) -> Result<(), BadInput> {
    for column in &traits.columns {
        let Kind::State(sense) = column.kind else { continue };
        let is_out = |word: &String| is_out(word, sense, column, traits.is_electrical);
        let meanings: Vec<_> = column.words.iter().map(is_out).collect();
        let out = || column.meanings(&meanings).map(|out| out == Some(true));
        let count = out().take(ways.len()).filter(|&out| out).count();
        let state = format!("out of use by {}", quoted(&column.name));
        note_closed(count, "line", &state, options, notes);
        if options.keep_closed || count == 0 {
            continue;
        }
        if count == ways.len() {
            return Err(BadInput::new(format!("every line is {state}"))
                .hint("--keep-closed reads them all the same"));
        }
        let closed = ways.iter_mut().zip(out()).filter(|(_, out)| *out);
        closed.for_each(|(way, _)| *way = Some(Way::Neither));
    }
    Ok(())
}

/// Dropping a line that is there would flatter a plan, so a doubtful word keeps its line.
fn is_out(word: &str, sense: Sense, column: &Words, is_electrical: bool) -> Option<bool> {
    let key = columns::key(word);
    match sense {
        Sense::InUse => truth(word).map(|yes| !yes),
        Sense::OutOfUse => truth(word),
        Sense::Open => truth(word).map(|open| open == is_electrical),
        Sense::Closed => truth(word).map(|closed| closed != is_electrical),
        Sense::Status if key == "closed" => Some(!is_electrical),
        Sense::Status if OUT_OF_USE.contains(&key.as_str()) => Some(true),
        Sense::Status => {
            // Among other codes, or alone, 0 could mean anything.
            let truths = || column.words.iter().map(|word| truth(word));
            let is_switch = truths().all(|t| t.is_some()) && truths().any(|t| t == Some(true));
            truth(word).filter(|_| is_switch).map(|yes| !yes)
        }
    }
}

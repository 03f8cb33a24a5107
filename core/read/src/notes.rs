//! The assumptions made in reading.

use standoff_model::error::Printable;
use standoff_model::{Description, Doubt};

/// An assumption, as a sentence without its capital and full stop. It is safe to print.
#[derive(Clone, Debug, PartialEq, Eq)]
#[expect(clippy::exhaustive_structs, reason = "it was released so, and cannot grow")]
pub struct Note {
    /// What was assumed.
    pub text: String,
    /// Whether every command should show it, and not only `info`.
    pub important: bool,
}

#[derive(Default)]
pub struct Notes {
    pub all: Vec<Note>,
    /// Those that go with every answer.
    pub cautions: Vec<Doubt>,
}

impl Notes {
    /// For what follows from the file or the flags.
    pub fn add(&mut self, text: impl AsRef<str>) {
        self.push(text.as_ref(), false);
    }

    /// For a guess, or anything else that could surprise.
    pub fn warn(&mut self, text: impl AsRef<str>) {
        self.push(text.as_ref(), true);
    }

    /// The one or the other.
    pub fn warn_if(&mut self, could_matter: bool, text: impl AsRef<str>) {
        self.push(text.as_ref(), could_matter);
    }

    /// For a doubt that bears on whether the answer holds in the real place. A report leaves out the
    /// `cure`, so only that may name a flag.
    pub fn caution(&mut self, consequence: impl AsRef<str>, cure: impl AsRef<str>) {
        let doubt = Doubt::new(consequence, cure);
        self.warn(doubt.to_string());
        self.cautions.push(doubt);
    }

    /// Adds the cautions to those that `description` has.
    pub fn hand_cautions_to(&mut self, description: &mut Description) {
        let known = &mut description.remarks.cautions;
        for caution in self.cautions.drain(..) {
            if !known.contains(&caution) {
                known.push(caution);
            }
        }
    }

    fn push(&mut self, text: &str, important: bool) {
        let note = Note { text: Printable(text).to_string(), important };
        if !self.all.contains(&note) {
            self.all.push(note);
        }
    }
}

/// `1 row`, `2 rows`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

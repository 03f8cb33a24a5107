//! The columns that say how likely or how grave a step is. Taken for lengths, they would make the
//! easiest way the longest.

use super::names::{has_word, key};
use crate::notes::Notes;
use crate::options::Options;
use standoff_model::error::listed;

pub fn is_chance(name: &str) -> bool {
    #[rustfmt::skip]
    const PARTS: [&str; 12] = [
        "probab", "likelihood", "confidence", "cvss", "epss", "exploitab", "reliability", "severity",
        "certainty", "riskscore", "basescore", "wahrscheinlich",
    ];
    #[rustfmt::skip]
    const WORDS: [&str; 13] = [
        "prob", "probs", "proba", "chance", "chances", "odds", "risk", "risks", "risiko", "risque",
        "score", "scores", "success",
    ];
    let key = key(name);
    key == "p" || PARTS.iter().any(|part| key.contains(part)) || has_word(name, &WORDS)
}

/// Warns of those among `names`, unless `--forbid` or `--cost` has a use for them.
pub fn note_chances<'n>(
    names: impl Iterator<Item = &'n str>,
    options: &Options,
    notes: &mut Notes,
) {
    let is_used = |name: &str| options.attribute_names().any(|used| key(used) == key(name));
    let chances = listed(names.filter(|name| is_chance(name) && !is_used(name)));
    if !chances.is_empty() {
        notes.warn(format!(
            "chances of success are not modelled: every step succeeds, whatever the probability or \
             score in {chances}"
        ));
    }
}

//! Ids that are probably slips. An edge list declares no nodes, so a slip quietly makes a new one.

use crate::notes::Notes;
use standoff_model::Nodes;
use standoff_model::error::quoted;
use std::borrow::Cow;
use std::hash::BuildHasher;
use unicode_normalization::UnicodeNormalization;

pub fn report(nodes: &Nodes, notes: &mut Notes) {
    let ids = nodes.iter().map(|node| nodes.id(node));
    if let Some([one, other]) = look_alikes(ids.clone()) {
        notes.warn(format!(
            "ids that look alike are separate nodes: {} and {}",
            quoted(one),
            quoted(other)
        ));
    }
    if let Some(id) = { ids }.find(|id| is_scientific(id)) {
        notes.warn(format!(
            "the id {} is kept as text, but looks like a number that a spreadsheet has rewritten; \
             format the ids as text and save again",
            quoted(id)
        ));
    }
}

fn look_alikes<'n>(ids: impl Iterator<Item = &'n str> + Clone) -> Option<[&'n str; 2]> {
    if ids.clone().all(is_plain) {
        return None;
    }
    let hasher = foldhash::fast::FixedState::default();
    let mut hashed: Vec<_> = ids.map(|id| (hasher.hash_one(plain(id)), id)).collect();
    hashed.sort_unstable();
    let alike =
        |pair: &&[(u64, &str)]| pair[0].0 == pair[1].0 && plain(pair[0].1) == plain(pair[1].1);
    hashed.windows(2).find(alike).map(|pair| [pair[0].1, pair[1].1])
}

fn is_plain(id: &str) -> bool {
    id.bytes().all(|byte| byte.is_ascii_graphic() && !byte.is_ascii_uppercase())
        && !id.ends_with('.')
}

/// Without case, spaces, a full stop at the end, or the wide forms of letters and digits.
fn plain(id: &str) -> Cow<'_, str> {
    if is_plain(id) {
        return id.into();
    }
    let mut text = if id.is_ascii() {
        id.to_lowercase()
    } else {
        id.nfkc().flat_map(char::to_lowercase).collect()
    };
    text.retain(|c| !c.is_whitespace());
    text.truncate(text.trim_end_matches('.').len());
    text.into()
}

/// As in `5.30171E+07`.
fn is_scientific(id: &str) -> bool {
    id.as_bytes().contains(&b'+')
        && id.starts_with(|c: char| c.is_ascii_digit())
        && id.replace(',', ".").parse::<f64>().is_ok()
}

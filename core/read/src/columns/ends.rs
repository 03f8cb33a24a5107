//! The columns that hold the ends of an edge.

use super::names::{has_word, key};
use super::rivers::downstream;

/// The words for the two ends of an edge, likeliest first. Each may come with one of [`NOUNS`].
#[rustfmt::skip]
const ENDS: [(&str, &str); 27] = [
    ("u", "v"), ("from", "to"), ("source", "target"), ("source", "destination"), ("source", "dest"),
    ("src", "dst"), ("src", "dest"), ("src", "tgt"), ("origin", "destination"), ("origin", "dest"),
    ("orig", "dest"), ("start", "end"), ("tail", "head"), ("init", "term"), ("upstream", "downstream"),
    ("von", "nach"), ("origen", "destino"), ("origine", "destination"), ("parent", "child"),
    ("fromcom", "tocom"), ("fromnhdp", "tonhdp"),
    ("0", "1"), ("1", "2"), ("a", "b"), ("a", "z"), ("f", "t"), ("i", "j"),
];

#[rustfmt::skip]
const NOUNS: [&str; 16] = [
    "node", "id", "vertex", "bus", "station", "stop", "junction", "name", "city", "airport", "place",
    "host", "router", "point", "site", "code",
];

/// The pairs of columns whose names say that they hold the ends of edges, likeliest first.
pub fn ends(names: &[String]) -> Vec<[usize; 2]> {
    let parts: Vec<_> = names.iter().take(500).map(|name| split_nouns(&key(name))).collect();
    let mut pairs = Vec::new();
    for (first, second) in ENDS {
        // Alone, `1` and `2` or `a` and `b` are more likely nodes than columns.
        let needs_noun = first.len() == 1 && first != "u";
        for (from, (word, nouns)) in parts.iter().enumerate() {
            if word == first && (*nouns != 0 || !needs_noun) {
                let to = parts.iter().position(|(word, others)| word == second && others == nouns);
                pairs.extend(to.map(|to| [from, to]));
            }
        }
    }
    pairs.extend(downstream(names).first());
    pairs
}

/// Whether a name could be one of a pair for [`ends`].
pub fn could_be_end(name: &str) -> bool {
    let (word, _) = split_nouns(&key(name));
    ENDS.iter().any(|&(first, second)| word == first || word == second)
}

/// Whether the names of the `ends` say that one comes before the other, as `u` and `v` do not.
pub fn suggest_direction(names: &[String], ends: [usize; 2]) -> bool {
    #[rustfmt::skip]
    const ROLES: [(&str, &str); 7] = [
        ("attacker", "victim"), ("attacker", "target"), ("client", "server"), ("caller", "callee"),
        ("sender", "receiver"), ("predecessor", "successor"), ("principal", "resource"),
    ];
    let says =
        |end: usize, word| has_word(&names[end], &[word]) || key(&names[end]).starts_with(word);
    let mut pairs = ENDS.into_iter().filter(|(first, _)| first.len() > 1).chain(ROLES);
    let [from, to] = ends;
    pairs.any(|(a, b)| says(from, a) && says(to, b) || says(from, b) && says(to, a))
        || downstream(names).contains(&ends)
}

/// What is left of a key without the nouns at its ends, and those nouns as bits.
pub(super) fn split_nouns(mut key: &str) -> (String, u32) {
    let mut nouns = 0;
    for (bit, noun) in NOUNS.iter().enumerate().chain(NOUNS.iter().enumerate()) {
        if let Some(rest) = key.strip_suffix(noun).or_else(|| key.strip_prefix(noun)) {
            (key, nouns) = (rest, nouns | 1 << bit);
        }
    }
    (key.into(), nouns)
}

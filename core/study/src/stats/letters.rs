//! The compact letter display, by inserting and absorbing.

use std::collections::BTreeSet;

/// Gives a letter to each largest set of groups of which no two differ. `ranking` lists the groups
/// best first, and the letters follow it.
pub(super) fn assign(
    ranking: &[usize],
    differing: impl Iterator<Item = [usize; 2]>,
) -> Vec<String> {
    let rank = |group| ranking.iter().position(|&ranked| ranked == group).unwrap_or_default();
    let mut sets = BTreeSet::from([(0..ranking.len()).collect::<BTreeSet<_>>()]);
    for pair in differing.map(|pair| pair.map(rank)) {
        let (torn, whole): (BTreeSet<_>, _) =
            sets.into_iter().partition(|set| pair.iter().all(|rank| set.contains(rank)));
        sets = whole;
        for half in torn.iter().flat_map(|set| pair.map(|rank| set - &BTreeSet::from([rank]))) {
            if !sets.iter().any(|set| half.is_subset(set)) {
                sets.insert(half);
            }
        }
    }
    let mut letters = vec![String::new(); ranking.len()];
    for (set, letter) in sets.iter().zip(('A'..='Z').chain('a'..='z').chain('À'..)) {
        set.iter().for_each(|&rank| letters[ranking[rank]].push(letter));
    }
    letters
}

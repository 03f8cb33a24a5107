//! Whether a route calls for a row.

use super::case::{Case, State};
use super::text::{Words, term};
use crate::game::NodeId;
use anyhow::{Context, Result, ensure};

/// A split, as it stands on its present side.
#[derive(Clone, Copy)]
pub struct Split {
    pub state: State,
    /// At most the case's limit.
    pub cost: u64,
    /// Whether every route to the state costs more, which makes it an exit. If not, it is an entry.
    pub is_dearer: bool,
}

/// The coefficients of the sites built add up to at least `need`.
pub struct Row {
    /// In the order of the sites.
    pub terms: Vec<(NodeId, u8)>,
    pub need: u64,
}

/// Reads `route … row … >= NEED`, and returns the row if every plan that stops the route keeps it.
pub fn check(
    case: &Case<'_>,
    splits: impl Iterator<Item = Split>,
    words: &mut Words<'_>,
) -> Result<Row> {
    let network = case.network;
    words.expect("route")?;
    let first = case.state(words.word()?)?;
    let mut entered = words.list(Some("row"), |word| network.node(word))?;
    let mut terms = words.list(Some(">="), |word| {
        let (site, times) = term(word)?;
        Ok((network.candidate(site)?, times.try_into().ok().context("a coefficient is above 255")?))
    })?;
    terms.sort_unstable();
    ensure!(terms.is_sorted_by(|a, b| a.0 < b.0), "the row names a site twice");
    let row = Row { terms, need: words.number()? };

    let spare = spare_power(case, splits, first, &entered)?;
    entered.retain(|&node| network.is_candidate(node));
    entered.sort_unstable();
    let items = entered.chunk_by(|a, b| a == b).map(|entries| {
        let place = row.terms.binary_search_by_key(&entries[0], |term| term.0);
        let strength = network.game.node(entries[0]).strength;
        let coefficient = place.map_or(0, |place| row.terms[place].1.into());
        (coefficient, strength.saturating_mul(entries.len() as u64))
    });
    if let Some(allowed) = row.need.checked_sub(1) {
        ensure!(
            most_strength(&items.collect::<Vec<_>>(), allowed, words)? <= spare,
            "the cut is overstated: sites whose coefficients add up to less than {} stop its route",
            row.need
        );
    }
    Ok(row)
}

/// The limit, less what the route costs with no plan. To stop the route takes more strength than that.
fn spare_power(
    case: &Case<'_>,
    splits: impl Iterator<Item = Split>,
    first: State,
    entered: &[NodeId],
) -> Result<u64> {
    let (mut last, mut cost) = (first, 0_u64);
    for &node in entered {
        cost = cost.saturating_add(case.network.hop(last.node, node)?);
        last = case.after(last, node);
    }
    let (mut entry, mut exit) = (case.entry(first), case.exit(last));
    for split in splits {
        if split.is_dearer && split.state == last {
            exit = exit.into_iter().chain(case.limit.checked_sub(split.cost)).min();
        } else if !split.is_dearer && split.state == first {
            entry = entry.into_iter().chain([split.cost]).min();
        }
    }
    let entry = entry
        .with_context(|| format!("the route begins at node {}, which is no entry", first.node))?;
    let exit =
        exit.with_context(|| format!("the route ends at node {}, which is no exit", last.node))?;
    let spare = case.limit.checked_sub(cost.saturating_add(entry).saturating_add(exit));
    spare.context("the route is too costly for the attacker even with no plan")
}

/// The knapsack: the most strength in a set of `(coefficient, strength)` whose coefficients add up to
/// at most `allowed`. If it saturates, it is above every limit, as the true figure is.
fn most_strength(items: &[(usize, u64)], allowed: u64, words: &mut Words<'_>) -> Result<u64> {
    let total = items.iter().fold(0_usize, |total, item| total.saturating_add(item.0));
    let allowed = allowed.min(total as u64) as usize;
    words.afford(items.len().saturating_mul(allowed))?;
    let mut best = vec![0_u64; allowed.saturating_add(1)];
    for &(coefficient, strength) in items {
        for sum in (coefficient..best.len()).rev() {
            best[sum] = best[sum].max(best[sum.abs_diff(coefficient)].saturating_add(strength));
        }
    }
    Ok(best[allowed])
}

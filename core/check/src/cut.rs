//! Whether a route calls for a row.

use super::case::{Case, State};
use super::text::{Words, term};
use super::trip::Trip;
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

/// Reads `route … row … >= NEED`, or the same with a trip, and returns the row if every plan that stops
/// the route keeps it.
pub fn check(
    case: &Case<'_>,
    splits: impl Iterator<Item = Split>,
    words: &mut Words<'_>,
) -> Result<Row> {
    let (demand, network) = (case.demand, case.demand.network);
    let trip = words
        .either("route", "trip")
        .map(|is_route| !is_route)?
        .then(|| Trip::read(demand, words))
        .transpose()?;
    let (mut entered, spare) = match &trip {
        Some(trip) => (trip.entered().collect(), trip.spare(&|_| false)),
        None => follow(case, splits, words)?,
    };
    let mut terms = words.list(Some(">="), |word| {
        let (site, times) = term(word)?;
        Ok((demand.candidate(site)?, times.try_into().ok().context("a coefficient is above 255")?))
    })?;
    terms.sort_unstable();
    ensure!(terms.is_sorted_by(|a, b| a.0 < b.0), "the row names a site twice");
    let row = Row { terms, need: words.number()? };
    let spare = spare.context("the route is too costly for the attacker even with no plan")?;

    let coefficient = |site| {
        row.terms
            .binary_search_by_key(&site, |term| term.0)
            .map_or(0, |place| row.terms[place].1.into())
    };
    let is_free = |site| demand.is_candidate(site) && coefficient(site) == 0;
    if row.need == 0 || (row.need == 1 && trip.is_some_and(|trip| trip.spare(&is_free).is_some())) {
        return Ok(row);
    }
    entered.retain(|&node| demand.is_candidate(node));
    entered.sort_unstable();
    let items = entered.chunk_by(|a, b| a == b).map(|entries| {
        (coefficient(entries[0]), network.strength(entries[0]).saturating_mul(entries.len() as u64))
    });
    ensure!(
        most_strength(&items.collect::<Vec<_>>(), row.need.saturating_sub(1), words)? <= spare,
        "the cut is overstated: sites whose coefficients add up to less than {} stop its route",
        row.need
    );
    Ok(row)
}

/// Reads a route. Returns the nodes that it enters, and the limit less what it costs with no plan: to
/// stop the route takes more strength than that.
fn follow(
    case: &Case<'_>,
    splits: impl Iterator<Item = Split>,
    words: &mut Words<'_>,
) -> Result<(Vec<NodeId>, Option<u64>)> {
    let first = case.state(words.word()?)?;
    let (mut last, mut cost) = (first, 0_u64);
    let entered = words.list(Some("row"), |word| {
        let (next, hop) = case.follow(last, word)?;
        (last, cost) = (next, cost.saturating_add(hop));
        Ok(next.node)
    })?;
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
    Ok((entered, spare))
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

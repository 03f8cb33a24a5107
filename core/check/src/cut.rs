//! Whether a route calls for a row.

use super::benders;
use super::case::{Case, State};
use super::demand::Demand;
use super::game::NodeId;
use super::text::{Words, quoted, term};
use super::trip::Trip;
use anyhow::{Context, Result, bail, ensure};
use std::collections::{BTreeSet, VecDeque};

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

/// The nodes that a route enters, and the limit less what it costs with no plan: to stop the route
/// takes more strength than that.
struct Route {
    entered: Vec<NodeId>,
    spare: Option<u64>,
}

impl Row {
    /// Reads `TERM… >= NEED`.
    pub fn read(demand: &Demand<'_>, words: &mut Words<'_>) -> Result<Self> {
        let mut terms = words.list(Some(">="), |word| {
            let (site, times) = term(word)?;
            let site = demand.candidate(site)?;
            Ok((site, times.try_into().ok().context("a coefficient is above 255")?))
        })?;
        terms.sort_unstable();
        ensure!(terms.is_sorted_by(|a, b| a.0 < b.0), "the row names a site twice");
        Ok(Self { terms, need: words.number()? })
    }

    pub fn coefficient(&self, site: NodeId) -> u8 {
        self.terms.binary_search_by_key(&site, |term| term.0).map_or(0, |place| self.terms[place].1)
    }
}

/// Reads `route … row … >= NEED`, with several routes, a trip or a tree in its place, and returns the row if
/// every plan that stops them keeps it.
pub fn check(
    case: &Case<'_>,
    splits: impl Iterator<Item = Split> + Clone,
    words: &mut Words<'_>,
) -> Result<Row> {
    let (demand, network) = (case.demand, case.demand.network);
    let (mut routes, mut trip) = (VecDeque::new(), None);
    match words.word()? {
        "route" => {
            let listed = words.list(Some("row"), Ok)?;
            for route in listed.split(|&word| word == "route") {
                words.afford(splits.size_hint().1.unwrap_or(0))?;
                routes.push_back(follow(case, splits.clone(), route)?);
            }
        }
        "trip" => {
            let trip = trip.insert(Trip::read(demand, words)?);
            let (entered, spare) = (trip.entered().collect(), trip.spare(&|_| false));
            routes.push_back(Route { entered, spare });
        }
        "tree" => return benders::check(demand, words),
        other => bail!("expected `route`, `trip` or `tree`, not {}", quoted(other)),
    }
    let row = Row::read(demand, words)?;
    let is_free = |site| demand.variable(site).is_some_and(|it| row.coefficient(it) == 0);
    if row.need == 1 && trip.is_some_and(|trip| trip.spare(&is_free).is_some()) {
        return Ok(row);
    }

    // Each route answers for the plans that buy the forfeits of those before it, and not its own.
    let (mut need, mut bought) = (row.need, BTreeSet::new());
    while let Some(Route { mut entered, spare }) = routes.pop_front() {
        let spare = spare.context("the route is too costly for the attacker even with no plan")?;
        let last = entered.last().copied();
        ensure!(last.is_none_or(|last| bought.insert(last)), "two routes end at one forfeit");
        let forfeit = entered.pop_if(|last| !routes.is_empty() && network.asset(*last).is_some());
        ensure!(
            routes.is_empty() || forfeit.is_some(),
            "only the last route may end without a forfeit"
        );
        let paid = |&node| Some((demand.variable(node)?, network.strength(node)));
        let mut paid: Vec<_> = entered.iter().filter_map(paid).collect();
        paid.sort_unstable();
        let items = paid.chunk_by(|a, b| a.0 == b.0).map(|entries| {
            let strength = entries.iter().map(|entry| entry.1).fold(0, u64::saturating_add);
            (row.coefficient(entries[0].0).into(), strength)
        });
        if let Some(allowed) = need.checked_sub(1) {
            ensure!(
                most_strength(&items.collect::<Vec<_>>(), allowed, words)? <= spare,
                "the cut is overstated: sites whose coefficients add up to less than {need} stop its route"
            );
        }
        need = need.saturating_sub(forfeit.map_or(0, |forfeit| row.coefficient(forfeit).into()));
    }
    Ok(row)
}

fn follow(case: &Case<'_>, splits: impl Iterator<Item = Split>, route: &[&str]) -> Result<Route> {
    let (first, rest) = route.split_first().context("a route has no node")?;
    let first = case.state(first)?;
    let (mut last, mut cost, mut entered) = (first, 0_u64, Vec::new());
    for word in rest {
        let (next, hop) = case.follow(last, word)?;
        (last, cost) = (next, cost.saturating_add(hop));
        entered.push(next.node);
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
    Ok(Route { entered, spare })
}

/// The knapsack: the most strength in a set of `(coefficient, strength)` whose coefficients add up to
/// at most `allowed`. If it saturates, it is above every limit, as the true figure is.
pub fn most_strength(items: &[(usize, u64)], allowed: u64, words: &mut Words<'_>) -> Result<u64> {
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

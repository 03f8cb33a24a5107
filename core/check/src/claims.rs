//! A proof's sections: what its plan achieves, a bound on all plans, and perhaps the preference.

use super::demand::Demand;
use super::game::{INFINITE, NodeId, Objective, Prefer};
use super::network::Network;
use super::refutation::Refutation;
use super::text::{Lines, Words, number};
use anyhow::{Context, Result, ensure};

/// The greatest finite margin that a proof may claim. Below it, no sum of powers saturates.
const MOST_MARGIN: u64 = 1 << 62;

/// What a proof has shown.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Verified {
    /// It keeps every budget.
    pub plan: Vec<NodeId>,
    /// The plan achieves this.
    pub standoff: u64,
    /// No plan achieves more than this. It is [`INFINITE`] if the objective is damage.
    pub bound: u64,
    /// The plan's damage; 0 unless that is the objective.
    pub damage: u64,
    /// No plan has less damage.
    pub lower_bound: u64,
    /// Whether, of the plans that do as well, none is preferred to this one.
    pub is_preferred: bool,
    /// A standoff, or a damage, such that no plan which does as well has less load than this one.
    pub cheapest_for: Option<u64>,
    /// The length of the proof.
    pub lines: u64,
}

/// Reads up to the line `end`.
pub fn check(
    network: &Network<'_>,
    version: u64,
    lines: &mut Lines<'_>,
    watch: &mut dyn FnMut(u64),
) -> Result<Verified> {
    let mut plan = lines.next_with("plan", |words| words.list(None, |word| network.node(word)))?;
    plan.sort_unstable();
    network.admit(&plan)?;
    let reach = network.reach(&plan, 0);
    let (standoff, damage) = (network.standoff(&reach)?, network.damage(&reach));
    let mut verified = Verified {
        plan,
        standoff,
        bound: INFINITE,
        damage,
        lower_bound: 0,
        is_preferred: false,
        cheapest_for: None,
        lines: 0,
    };

    let is_damage = network.game.objective == Objective::Damage;
    let (name, achieved) = if is_damage { ("damage", damage) } else { ("standoff", standoff) };
    let stated = lines.next_with(name, |words| words.number())?;
    ensure!(stated == achieved, "the plan's {name} is {achieved}, not {stated}");
    let bound = lines.next_with("bound", |words| words.number())?;
    let is_beaten = if is_damage { damage < bound } else { standoff > bound };
    ensure!(!is_beaten, "the bound is false: the plan itself does better");
    if is_damage {
        verified.lower_bound = bound;
        if let Some(less) = bound.checked_sub(1) {
            Refutation::new(&Demand::damage(network, less), version).check(lines, watch)?;
        }
    } else {
        verified.bound = bound;
        let demand = &Demand::standoff(network, bound.saturating_add(1));
        match version {
            1 => Refutation::of_first_version(demand, bound).check(lines, watch)?,
            _ => Refutation::new(demand, version).check(lines, watch)?,
        }
    }

    let mut words = lines.next()?;
    if network.game.prefer.is_none() {
        words.expect("end")?;
    } else if words.either("preferred", "end")? {
        let kept = read_kept(network, version, achieved, &mut words)?;
        let mut demand =
            if is_damage { Demand::damage(network, kept) } else { Demand::standoff(network, kept) };
        let can_be_beaten = raise(&mut demand, &verified, &mut words)?;
        words.finish()?;
        if can_be_beaten {
            Refutation::new(&demand, version).check(lines, watch)?;
        }
        let cheapest_for = Some(kept).filter(|_| network.game.prefer == Some(Prefer::Cost));
        let verified = Verified { is_preferred: true, cheapest_for, ..verified };
        return lines.next_with("end", |_| Ok(verified));
    }
    words.finish().map(|()| verified)
}

/// Reads `cost`, `cost at N` or `margin`. Returns what a rival must achieve: N, or else as much as the plan.
fn read_kept(network: &Network<'_>, version: u64, own: u64, words: &mut Words<'_>) -> Result<u64> {
    if network.game.prefer != Some(Prefer::Cost) {
        return words.expect("margin").map(|()| own);
    }
    words.expect("cost")?;
    if version < 3 || words.is_finished() {
        return Ok(own);
    }
    words.expect("at")?;
    let kept = words.number()?;
    let is_met =
        if network.game.objective == Objective::Damage { own <= kept } else { own >= kept };
    ensure!(is_met, "the plan itself does not achieve {kept}");
    Ok(kept)
}

/// Reads any margin, and asks for a plan that is preferred. Returns false if none could be.
fn raise(demand: &mut Demand<'_>, verified: &Verified, words: &mut Words<'_>) -> Result<bool> {
    let network = demand.network;
    if network.game.prefer == Some(Prefer::Cost) {
        return Ok(demand.undercut(&verified.plan));
    }
    let margin = match words.word()? {
        "inf" => None,
        word => Some(
            Some(number(word)?)
                .filter(|&margin| margin <= MOST_MARGIN)
                .context("the margin is too large")?,
        ),
    };
    if let Some(extra) = margin.map_or(Some(INFINITE), |margin| margin.checked_sub(1)) {
        let reach = network.reach(&verified.plan, extra);
        let holds = match network.game.objective {
            Objective::Damage => network.damage(&reach) == verified.damage,
            Objective::Standoff => !network.reaches_target(&reach),
        };
        ensure!(holds, "the plan's margin is less than that");
    }
    margin.iter().for_each(|&margin| demand.exceed_margin(margin));
    Ok(margin.is_some())
}

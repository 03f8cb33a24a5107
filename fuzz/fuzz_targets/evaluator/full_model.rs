//! Games with any mix of measures, walls, powers, recharges and values.

use libfuzzer_sys::arbitrary::{Result, Unstructured};
use standoff_core::{Evaluator, Instance, Length, Measure, NodeId, Objective, Plan, Route, Site};
use standoff_fuzz::draw::{self, plan_of};
use standoff_fuzz::game::{Game, mask};
use standoff_fuzz::support::dirty;

/// More extra power than any route takes.
const PLENTY: u64 = 1 << 62;

pub fn run(bytes: &mut Unstructured<'_>) -> Result<()> {
    let plans: [u64; 4] = bytes.arbitrary()?;
    let (changed, most_nodes) = (bytes.arbitrary::<u8>()?, *bytes.choose(&[4, 8, 20])?);
    let (mut game, mut memory) = (draw::game(bytes, most_nodes)?, Vec::new());
    let mut instance = game.build(&mut memory);
    let mut memory = dirty(Evaluator::words(instance.shape()));
    for plans in plans.chunks(2) {
        let mut evaluator =
            Evaluator::new(&instance, &mut memory).expect("it has what it asks for");
        let all = game.open_sites();
        let best = (evaluator.ceiling().0, evaluator.least_damage());
        assert_eq!(best, (game.standoff(all), game.damage(all, 0)), "{game:?}");
        for plan in plans {
            check_plan(&game, &instance, &mut evaluator, plan_of(plan & all).as_plan());
        }
        let node = usize::from(changed) % game.nodes.len();
        let is_attackers = game.starts.contains_key(&node) || game.recharges.contains_key(&node);
        assert_eq!(instance.set_site(NodeId(node as u32), Site::Installed).is_err(), is_attackers);
        if !is_attackers {
            game.nodes[node].site = Site::Installed;
        }
        if let Some(power) =
            game.starts.get_mut(&node).filter(|_| instance.shape().has_start_powers())
        {
            *power = u64::from(changed / 8).min(game.capacity);
            assert_eq!(instance.set_start_power(NodeId(node as u32), Some(Length(*power))), Ok(()));
        }
    }
    Ok(())
}

fn check_plan(game: &Game, instance: &Instance<'_>, evaluator: &mut Evaluator<'_>, plan: Plan<'_>) {
    let (built, outcome) = (mask(plan), evaluator.evaluate(plan));
    let standoff = game.standoff(built);
    let recharged = standoff < game.standoff_by(game.measure, built, 0);
    let found = (outcome.standoff.0, outcome.recharged, outcome.damage);
    assert_eq!(found, (standoff, recharged, game.damage(built, 0)), "{built:b} {game:?}");
    let approach = game.standoff_by(Measure::Edges, built, game.stops);
    assert_eq!(evaluator.approach(plan).0, approach, "{built:b} {game:?}");
    check_margin(game, built, evaluator.margin(plan));

    let mut reach = vec![None; game.nodes.len()];
    evaluator.reach(plan, |stop| {
        reach[stop.node.index()] = reach[stop.node.index()].max(Some(stop.power.0));
    });
    assert_eq!(reach, game.reach(built, game.stops, 0), "{built:b} {game:?}");

    let route = evaluator.route(plan);
    assert_eq!(route.outcome().standoff.0, standoff);
    walk(game, built, route);
    for node in instance.nodes() {
        let route = evaluator.route_to(plan, node);
        assert_eq!(route.is_some(), reach[node.index()].is_some(), "{node} {built:b} {game:?}");
        route.into_iter().for_each(|route| walk(game, built, route));
    }
}

/// That much more power must break the plan, and one less must not.
fn check_margin(game: &Game, built: u64, margin: Option<Length>) {
    let breaks = |extra| match game.objective {
        Objective::Damage => game.damage(built, extra) > game.damage(built, 0),
        _ => {
            let reach = game.reach(built, game.stops, extra);
            game.targets.iter().any(|&target| reach[target].is_some())
        }
    };
    let is_right = match margin {
        Some(Length(margin)) => breaks(margin) && !margin.checked_sub(1).is_some_and(breaks),
        None => !breaks(PLENTY),
    };
    assert!(is_right, "{margin:?} {built:b} {game:?}");
}

/// Every move and recharge of the route must be legal, and leave the power that it says.
fn walk(game: &Game, built: u64, route: Route<'_>) {
    let (end, mut previous, mut recharges) = (route.outcome().stopped_at, None, Vec::new());
    for stop in route {
        let node = stop.node.index();
        let mut power = match previous {
            None => game.starts.get(&node).copied(),
            Some((from, power)) => (game.arcs(from).filter(|arc| arc.0 == node))
                .filter_map(|(head, length)| game.enter(built, power, head, length))
                .max(),
        };
        if stop.recharges_here {
            assert_ne!(recharges.last(), Some(&node), "{built:b} {game:?}");
            recharges.push(node);
            power = power.map(|left| game.capacity.min(left.saturating_add(game.recharges[&node])));
        }
        assert_eq!(Some(stop.power.0), power, "{stop:?} {built:b} {game:?}");
        previous = Some((node, stop.power.0));
    }
    assert!(recharges.len() <= game.stops, "{built:b} {game:?}");
    assert_eq!(previous.map(|(node, _)| node), Some(end.index()));
}

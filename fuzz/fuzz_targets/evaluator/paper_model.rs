//! The paper's model, with any quantity and with scenarios that break its rules.

use libfuzzer_sys::arbitrary::{Result, Unstructured};
use standoff_core::{Evaluator, Instance, Length, NodeId, Route, Stop, Word};
use standoff_fuzz::draw;
use standoff_fuzz::support::{Problem, dirty};

pub fn run(bytes: &mut Unstructured<'_>) -> Result<()> {
    let most_nodes = *bytes.choose(&[4, 8, 16, 40])?;
    let mut problem = draw::problem(bytes, most_nodes)?;
    let mut memory = Vec::new();
    let built = problem.build(&mut memory);
    assert_eq!(built.is_ok(), draw::is_legal(&problem), "{problem:?}");
    let Ok(mut instance) = built else { return Ok(()) };
    let distances = instance.nodes().map(|node| instance.distance(node).map(|length| length.0));
    assert!(distances.eq(problem.distances()), "{problem:?}");

    let mut memory = dirty(Evaluator::words(instance.shape()));
    for _ in 0..3 {
        let mut evaluator =
            Evaluator::new(&instance, &mut memory).expect("it has what it asks for");
        assert_eq!(evaluator.ceiling().0, problem.simulate(problem.open_sites()).0, "{problem:?}");
        for _ in 0..2 {
            check_plan(&problem, &instance, &mut evaluator, bytes.arbitrary()?);
        }
        change(bytes, &mut problem, &mut instance)?;
    }
    Ok(())
}

/// Makes one change to both. It must be refused just when the result would break a rule.
fn change(
    bytes: &mut Unstructured<'_>,
    problem: &mut Problem,
    instance: &mut Instance<'_>,
) -> Result<()> {
    let (mut changed, count) = (problem.clone(), problem.nodes.len());
    let verdict = match bytes.choose_index(3)? {
        0 => {
            changed.power = bytes.int_in_range(0..=problem.capacity + 1)?;
            instance.set_power(Length(changed.power), Length(changed.capacity))
        }
        1 => {
            let usual = bytes.choose_index(count)?;
            changed.starts = draw::nodes(bytes, count, usual)?;
            let starts: Vec<_> = changed.starts.iter().map(|&node| NodeId(node as u32)).collect();
            instance.set_starts(&starts)
        }
        _ => {
            let node = bytes.choose_index(count)?;
            changed.nodes[node].site = draw::site(bytes)?;
            instance.set_site(NodeId(node as u32), changed.nodes[node].site)
        }
    };
    assert_eq!(verdict.is_ok(), draw::is_legal(&changed), "{changed:?}");
    if verdict.is_ok() {
        *problem = changed;
    }
    Ok(())
}

/// `wanted` may name nodes that take no facility, or that do not exist.
fn check_plan(
    problem: &Problem,
    instance: &Instance<'_>,
    evaluator: &mut Evaluator<'_>,
    wanted: Word,
) {
    let plan = draw::plan_of(wanted);
    let (plan, built) = (plan.as_plan(), wanted & problem.open_sites());
    assert_eq!(instance.is_feasible(plan), problem.is_feasible(wanted), "{wanted:b} {problem:?}");

    let outcome = evaluator.evaluate(plan);
    let found = (outcome.standoff.0, outcome.recharged);
    assert_eq!(found, problem.simulate(built), "{built:b} {problem:?}");
    assert_eq!(instance.distance(outcome.stopped_at), Some(outcome.standoff));

    let mut reach = vec![[None; 2]; problem.nodes.len()];
    evaluator.reach(plan, |stop| {
        reach[stop.node.index()][usize::from(stop.recharged)] = Some(stop.power.0);
    });
    assert_eq!(reach, problem.play(built), "{built:b} {problem:?}");

    let route = evaluator.route(plan);
    assert_eq!(route.outcome(), outcome);
    walk(problem, built, route);
}

/// Every move of the route must be legal, and leave the power that it says.
fn walk(problem: &Problem, built: Word, route: Route<'_>) {
    let (outcome, mut previous) = (route.outcome(), None::<Stop>);
    for stop in route {
        let node = stop.node.index();
        let mut power = match previous {
            None => problem.starts.contains(&node).then_some(problem.power),
            Some(from) => (problem.arcs())
                .filter(|arc| (arc.0, arc.1) == (from.node.index(), node))
                .filter_map(|arc| from.power.0.checked_sub(arc.2 + problem.toll(built, node)))
                .max(),
        };
        if stop.recharged != previous.is_some_and(|from| from.recharged) {
            let recharge = problem.recharge.filter(|&(depot, _)| depot == node && stop.recharged);
            power =
                power.zip(recharge).map(|(left, (_, amount))| problem.capacity.min(left + amount));
        }
        assert_eq!(Some(stop.power.0), power, "{stop:?} {built:b} {problem:?}");
        previous = Some(stop);
    }
    let end = previous.map(|stop| (stop.node, stop.recharged));
    assert_eq!(end, Some((outcome.stopped_at, outcome.recharged)));
}

use super::*;
use crate::instance::UNREACHABLE;
use crate::random::Random;
use crate::{Builder, Edge, PlanBuf, Site};
use std::vec::Vec;

/// Up to 600 nodes, for queues of every depth, with hubs, parallel edges and huge lengths.
fn instance(random: &mut Random) -> Option<Instance<'static>> {
    let most = [8, 70, 600][random.below(3)];
    let nodes = 1 + random.below(most);
    let shape = Shape::new(nodes, 3 * nodes, 0).unwrap().directed(random.below(2) == 1);
    let unit = [1, shape.max_quantity() / 40][random.below(2)];
    let node = |random: &mut Random| NodeId(random.below(nodes) as u32);
    let length = |random: &mut Random, bound| Length(random.below(bound) as u64 * unit);
    let mut builder = Builder::new(shape, std::vec![0; shape.words()].leak()).unwrap();
    builder.start(node(random)).unwrap().start(node(random)).unwrap().target(node(random)).unwrap();
    builder.power(length(random, 20)).unwrap().capacity(Length(19 * unit)).unwrap();
    builder.recharge(node(random), length(random, 40)).unwrap();
    builder.strength(length(random, 20)).unwrap().site(node(random), Site::Installed).unwrap();
    let edges = (0..shape.edges()).map(|edge| {
        let from = if edge % 9 == 0 { NodeId(0) } else { node(random) };
        Edge::new(from, node(random), length(random, 12))
    });
    builder.build(edges.collect::<Vec<_>>()).ok()
}

/// The most power left at each node, by going over every arc until nothing changes.
fn spread(instance: &Instance<'_>, plan: Plan<'_>, sources: &[(usize, u64)]) -> Vec<Option<u64>> {
    let mut left = std::vec![None; instance.shape().nodes()];
    sources.iter().for_each(|&(node, power)| left[node] = Some(power));
    loop {
        let before = left.clone();
        for (tail, power) in before.iter().enumerate() {
            for (head, length) in instance.outgoing(tail) {
                let price = length + instance.toll(head, |node| plan.contains(node));
                left[head] = left[head].max(power.and_then(|power| power.checked_sub(price)));
            }
        }
        if left == before {
            return left;
        }
    }
}

#[test]
fn the_pruned_search_agrees_with_an_exhaustive_one() {
    let (mut random, mut recharges) = (Random::new(1), 0);
    for _ in 0..1_500 {
        let Some(instance) = instance(&mut random) else { continue };
        let mut memory = std::vec![7; Evaluator::words(instance.shape())];
        let mut evaluator = Evaluator::new(&instance, &mut memory).unwrap();
        for _ in 0..3 {
            let plan = PlanBuf([(); 10].map(|()| random.bits()));
            let (plan, recharge) = (plan.as_plan(), instance.recharge().unwrap());
            let starts: Vec<_> =
                instance.starts().map(|start| (start.index(), instance.power().0)).collect();
            let first = spread(&instance, plan, &starts);
            let refill = |left: u64| {
                (recharge.node.index(), (left + recharge.amount.0).min(instance.capacity().0))
            };
            let second =
                spread(&instance, plan, first[recharge.node.index()].map(refill).as_slice());
            let legs = [first, second];
            let [direct, refilled] = legs.each_ref().map(|left| {
                let reached =
                    left.iter().zip(instance.distances()).filter(|(left, _)| left.is_some());
                reached.map(|(_, &distance)| distance).min().unwrap_or(UNREACHABLE)
            });

            let outcome = evaluator.evaluate(plan);
            assert_eq!(
                (outcome.standoff.0, outcome.recharged),
                (direct.min(refilled), refilled < direct)
            );
            assert_eq!(
                evaluator.route(plan).last().map(|stop| stop.node),
                Some(outcome.stopped_at)
            );
            recharges += u32::from(outcome.recharged);

            let mut reached = [(); 2].map(|()| std::vec![None; instance.shape().nodes()]);
            evaluator.reach(plan, |stop| {
                reached[usize::from(stop.recharged)][stop.node.index()] = Some(stop.power.0)
            });
            assert_eq!(reached, legs);
        }
    }
    assert!(recharges > 50, "only {recharges} attackers recharged");
}

/// Up to 60 nodes, of which a third may be depots. In a `river` every edge leads to a higher node.
fn with_depots(random: &mut Random, river: bool) -> Option<Instance<'static>> {
    let nodes = 6 + random.below(55);
    let (depots, stops) = (2 + random.below(nodes / 3), 2 + random.below(9));
    let shape = Shape::new(nodes, 2 * nodes, 0).unwrap().directed(river || random.below(2) == 1);
    let shape = shape.with_recharges(depots, stops).unwrap();
    let length = |random: &mut Random, bound| Length(random.below(bound) as u64);
    let mut builder = Builder::new(shape, std::vec![0; shape.words()].leak()).unwrap();
    builder.start(NodeId(0)).unwrap().target(NodeId(nodes as u32 - 1)).unwrap();
    builder.power(length(random, 40)).unwrap().capacity(Length(60)).unwrap();
    builder.strength([Length(3), Length::INFINITE][random.below(2)]).unwrap();
    for depot in 0..depots {
        builder.add_recharge(NodeId((depot * nodes / depots) as u32), length(random, 14)).unwrap();
    }
    let edges = (0..shape.edges()).map(|edge| {
        let from = edge / 2 % (nodes - 1);
        let to =
            if river { (from + 1 + random.below(5)).min(nodes - 1) } else { random.below(nodes) };
        Edge::new(NodeId(from as u32), NodeId(to as u32), length(random, 9))
    });
    builder.build(edges.collect::<Vec<_>>()).ok()
}

#[test]
fn every_method_gives_the_same_table() {
    use table::Method::{Downstream, Legs, Regions};
    let (mut random, mut long_trips) = (Random::new(2), 0);
    for river in [false, true].into_iter().cycle().take(6_000) {
        let Some(instance) = with_depots(&mut random, river) else { continue };
        let mut memory = std::vec![random.bits(); Evaluator::words(instance.shape())];
        let mut evaluator = Evaluator::new(&instance, &mut memory).unwrap();
        let plan = PlanBuf([random.bits() & random.bits() & random.bits()]);
        let planned = |node| plan.as_plan().contains(node);
        let limit = [instance.tank(), trips::BOUNDLESS][usize::from(random.below(4) == 0)];
        let (count, stops) = (instance.depots().len(), instance.stops());
        assert!(evaluator.order_downstream() || !river);
        let mut table = |method| {
            evaluator.order_downstream();
            evaluator.tabulate_by(method, Attack::new(&planned, limit));
            evaluator.table[..(stops + 1) * count].to_vec()
        };
        let expected = table(Legs);
        assert_eq!(table(Regions), expected);
        assert!(!river || table(Downstream) == expected);
        long_trips += u32::from(expected[2 * count..][..count] != expected[stops * count..]);
    }
    assert!(long_trips > 1_000, "only {long_trips} attackers gained by a third stop");
}

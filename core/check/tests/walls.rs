//! The rules for walls, on a game small enough to follow by hand.

use standoff_check::{Game, INFINITE, MAGIC, Node, NodeId, Objective, Site, fingerprints};

/// Mains 0-1-3 and 0-2-3 lead to a town worth 10, and a third to a farm, node 4, worth 3. With one
/// valve, the least damage is 10.
fn two_mains() -> Game {
    let node = |(value, site, heads): (u64, Site, &[u32])| Node {
        arcs: heads.iter().map(|&head| (NodeId(head), 1)).collect(),
        value,
        site,
        strength: INFINITE,
        costs: vec![1],
        ..Node::default()
    };
    let (open, shut) = (Site::Open, Site::Forbidden);
    let places = [
        (0, shut, &[1, 2, 4][..]),
        (0, open, &[3]),
        (0, open, &[3]),
        (10, shut, &[]),
        (3, open, &[]),
    ];
    let mut nodes: Vec<_> = places.map(node).into();
    (nodes[0].is_start, nodes[3].is_target) = (true, true);
    let (power, objective) = (INFINITE, Objective::Damage);
    Game { nodes, power, capacity: power, limits: vec![1], objective, ..Game::default() }
}

/// Why the tree does not show that the damage is at least 10, if it does not.
fn flaw(game: &Game, version: u64, tree: &str) -> Option<String> {
    let instance = fingerprints(game).join(" ");
    let text = format!(
        "{MAGIC} {version}; instance {instance}; plan; damage 13; bound 10; walls; {tree}; end"
    );
    standoff_check::check(game, text.replace("; ", "\n").as_bytes()).err().map(|flaw| flaw.reason)
}

#[track_caller]
fn fails(game: &Game, tree: &str, reason: &str) {
    let flaw = flaw(game, 3, tree).expect("the proof should fail");
    assert!(flaw.contains(reason), "{flaw}");
}

/// At a price p the limits weigh 9 + p. With the town saved the least cut is 3 + 2p, and with it lost 13.
const TREE: &str = "lost 3 0; price 1 7; price 1 3";

#[test]
fn a_price_must_outweigh_the_limits() {
    assert_eq!(flaw(&two_mains(), 3, TREE), None);
    assert_eq!(flaw(&two_mains(), 3, "lost 3 1; price 1 3; price 0 1"), None);
    fails(&two_mains(), "lost 3 0; price 1 6", "a cut weighs 15, and the limits 15");
    fails(&two_mains(), "lost 3 0; price 1 7; price 1 4", "a cut weighs 13, and the limits 13");
    fails(&two_mains(), "price 1 5", "a cut weighs 13, and the limits 14");
    fails(&two_mains(), "price 0 0", "does not close");
    fails(&Game { limits: vec![2], ..two_mains() }, TREE, "does not close");
}

#[test]
fn a_tree_must_be_whole() {
    fails(&two_mains(), "lost 3 0; price 1 7", "a branch is missing");
    fails(&two_mains(), "lost 3 0; lost 3 1", "decided already");
    fails(&two_mains(), "lost 5 0", "there is no node 5");
    assert!(flaw(&two_mains(), 2, TREE).unwrap().contains("not an inference"));
}

#[test]
fn the_limit_is_rounded_down_only_to_what_plans_can_cost() {
    let mut game = Game { limits: vec![7], ..two_mains() };
    game.nodes.iter_mut().for_each(|node| node.costs = vec![4]);
    assert_eq!(flaw(&game, 3, TREE), None);
    game.nodes[1].costs = vec![3];
    fails(&game, TREE, "does not close");
}

#[test]
fn a_route_counts_only_if_the_attacker_can_afford_it() {
    let mut game = Game { power: 2, capacity: 2, ..two_mains() };
    assert_eq!(flaw(&game, 3, TREE), None);
    // The second main is now too long, so one valve saves the town.
    game.nodes[2].arcs[0].1 = 2;
    fails(&game, TREE, "does not close");
    (game.power, game.capacity) = (4, 4);
    assert_eq!(flaw(&game, 3, TREE), None);
}

#[test]
fn only_one_budget_can_be_priced() {
    let mut game = Game { limits: vec![1, 1], ..two_mains() };
    game.nodes.iter_mut().for_each(|node| node.costs.push(0));
    fails(&game, TREE, "damage with one budget");
}

#[test]
fn vast_weights_are_refused() {
    let mut game = Game { limits: vec![u64::MAX], ..two_mains() };
    game.nodes[1].costs = vec![2];
    fails(&game, &format!("price 1 {}", u64::MAX), "too large");
}

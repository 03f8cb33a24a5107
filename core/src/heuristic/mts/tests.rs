use super::*;
use crate::heuristic::Value;
use crate::heuristic::testing::{band, memory, nodes, plan, road};
use crate::{Evaluator, NodeId, Solver};
use std::vec::Vec;

fn search_from(facilities: &[usize], limits: [u64; 2], set: &[(&str, u32)]) -> Mts<'static> {
    let mut settings = MtsSettings::default();
    for &(name, value) in set {
        settings.set(name, Value::whole(value)).unwrap();
    }
    let mut mts = Mts::new(road(limits), &settings, &Units::default(), 0, memory()).unwrap();
    mts.run.candidate.copy_from_slice(&plan(facilities));
    mts.take_stock();
    mts
}

fn tabu(mts: &Mts) -> Vec<(u32, bool)> {
    mts.tabu().map(|entry| (entry.node.0, entry.adds)).collect()
}

#[test]
fn ef_counts_the_overspent_budgets_or_else_all() {
    let mts = search_from(&[0, 1], [6, 10], &[]);
    assert_eq!([0, 1].map(|site| mts.evaluation_function(site)), [9.0, 7.0]);
    mts.used[0] = 7;
    assert_eq!([0, 1].map(|site| mts.evaluation_function(site)), [1.0, 5.0]);
}

#[test]
fn an_iteration_adds_restores_fills_and_drops() {
    let mut mts = search_from(&[2], [11, 12], &[("NTD", 1), ("bar-repeats", 1)]);
    mts.step();
    // Node 3 is the best addition, and overspends the first budget, in which node 2 is dearest.
    // Then 1 raises the standoff and 0 still fits. Over both budgets, 0 is dearest.
    assert_eq!(tabu(&mts), [(3, true), (2, false), (1, true), (0, true), (0, false)]);
    assert_eq!(
        [Phase::Add, Phase::Restore, Phase::Fill, Phase::Drop].map(|p| mts.moves(p)),
        [1, 1, 2, 1]
    );
    assert_eq!(nodes(mts.run.candidate), [1, 3]);
}

#[test]
fn the_list_forgets_its_oldest_move() {
    let mut mts = search_from(&[2], [11, 12], &[("NTD", 1), ("TL", 2), ("bar-repeats", 1)]);
    mts.step();
    assert_eq!(tabu(&mts), [(0, true), (0, false)]);
}

#[test]
fn by_default_a_move_may_not_be_undone() {
    let mut mts = search_from(&[2], [11, 12], &[]);
    mts.advance();
    assert_eq!(tabu(&mts), [(3, false)]);
}

#[test]
fn when_every_move_is_tabu_the_oldest_usable_one_is_freed() {
    let mut mts = search_from(&[0, 3], [99, 99], &[]);
    [(0, false), (1, true), (2, true)]
        .into_iter()
        .for_each(|(site, adds)| mts.tabu.push(site, adds));
    mts.advance();
    assert_eq!(tabu(&mts), [(2, true), (1, false)]);
}

#[test]
fn an_addition_is_as_good_as_trying_every_site_and_only_feasible_plans_count() {
    let instance = band(4);
    let mut evaluator = Evaluator::new(instance, memory()).unwrap();
    let mut mts =
        Mts::new(instance, &MtsSettings::default(), &Units::default(), 1, memory()).unwrap();
    let mut best_feasible = mts.progress().standoff;
    while mts.progress().steps < 15 {
        let (before, phase) = (mts.run.candidate.to_vec(), mts.phase());
        let barred = mts.tabu.barred(true).to_vec();
        mts.advance();
        let present = mts.present();
        assert_eq!(present.standoff, evaluator.evaluate(present.plan).standoff);
        if instance.is_feasible(present.plan) {
            best_feasible = best_feasible.max(present.standoff);
        }
        assert_eq!(mts.progress().standoff, best_feasible);
        if present.plan.len() > Plan(&before).len() {
            let free =
                |site: &NodeId| !Plan(&before).contains(*site) && !Plan(&barred).contains(*site);
            let trials = instance.open_sites().filter(free).filter_map(|site| {
                let mut plan = before.clone();
                bits::insert(&mut plan, site.index());
                let counts = phase == Phase::Add || instance.is_feasible(Plan(&plan));
                counts.then(|| evaluator.evaluate(Plan(&plan)).standoff)
            });
            assert_eq!(trials.max(), Some(present.standoff));
        }
    }
}

#[test]
fn pausing_after_every_site_changes_nothing() {
    let [mut whole, mut paused] = [(); 2].map(|()| {
        Mts::new(band(4), &MtsSettings::default(), &Units::default(), 1, memory()).unwrap()
    });
    let mut pauses = 0;
    for steps in 1..15 {
        whole.step();
        while paused.progress().steps < steps {
            paused.advance_until(&mut || true);
            pauses += u32::from(paused.paused.is_some());
        }
        assert_eq!((paused.progress(), paused.plan()), (whole.progress(), whole.plan()));
    }
    assert!(pauses > 100, "only {pauses} pauses");
}

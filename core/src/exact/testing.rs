//! Covering problems for the tests of the solver's parts.

use super::capacities::Capacities;
use super::pool::{Pool, Scope, Term};
use super::sites::SiteColumns;
use super::variables::Variables;
use crate::memory::Arena;
use crate::random::Random;
use crate::{Builder, Cost, Edge, Length, NodeId, Shape};
use std::boxed::Box;
use std::vec::Vec;

pub const SITES: usize = 20;
pub const BUDGETS: usize = 3;

/// Memory that holds rubbish.
pub fn arena() -> Arena<'static> {
    Arena::new(std::vec![0xdead_beef_dead_beef; 1 << 13].leak())
}

/// The sites of a road, each with a random cost in each budget. Node and column numbers agree.
pub fn sites(random: &mut Random) -> SiteColumns<'static> {
    let shape = Shape::new(SITES + 1, SITES, BUDGETS).unwrap();
    let mut builder = Builder::new(shape, std::vec![0; shape.words()].leak()).unwrap();
    builder.start(NodeId(SITES as u32)).unwrap().target(NodeId(0)).unwrap();
    builder.power(Length(100)).unwrap().strength(Length(10)).unwrap();
    for budget in 0..BUDGETS {
        builder.limit(budget, Cost(30 + random.below_wide(40))).unwrap();
        for site in 0..SITES as u32 {
            builder.cost(NodeId(site), budget, Cost(1 + random.below_wide(9))).unwrap();
        }
    }
    let edges = (0..SITES as u32).map(|node| Edge::new(NodeId(node), NodeId(node + 1), Length(1)));
    let instance = Box::leak(builder.build(edges).unwrap().into());
    let mut sites = SiteColumns::lay_out(
        Variables { instance, assets: &[] },
        &mut arena(),
        Capacities::for_kernel(instance, 0),
    );
    sites.reset();
    (0..SITES).for_each(|site| assert_eq!(sites.find_or_add(site), Some(site)));
    sites
}

/// Adds `count` random rows that building everywhere would meet.
pub fn add_cuts(pool: &mut Pool<'_>, count: usize, random: &mut Random) {
    while pool.len() < count {
        let largest = [1, 5][random.below(2)];
        let mut terms = Vec::new();
        for site in 0..SITES {
            if random.below(4) == 0 {
                terms.push(Term::new(site, 1 + random.below(largest) as u32));
            }
        }
        let total: u32 = terms.iter().map(|term| term.coefficient()).sum();
        if total >= 2 {
            let need = 1 + random.below(total as usize / 2) as u32;
            pool.add(&terms, need, Scope { threshold: 0, fact: 0, depth: 0 }, 0);
        }
    }
}

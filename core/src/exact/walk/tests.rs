//! The walk's incremental scores against their definition.

use super::*;
use crate::exact::testing::{SITES, add_cuts, arena, sites};

const CUTS: usize = 30;

/// The weighted lack of all rows under the plan, with one site changed.
fn penalty(walk: &Walk<'_>, changed: Option<usize>) -> i64 {
    let is_built = |site: usize| walk.plan.contains(&(site as u32)) != (changed == Some(site));
    let rows = walk.rows.iter().enumerate().map(|(index, row)| {
        let built = walk.pool.terms(index).iter().filter(|term| is_built(term.index()));
        let met: u32 = built.map(|term| term.coefficient()).sum();
        i64::from(row.weight) * i64::from(walk.pool.cut(index).need.saturating_sub(met))
    });
    rows.sum()
}

#[test]
fn a_score_is_what_changing_its_site_would_do() {
    let mut choices = 0;
    for seed in 0..40 {
        let random = &mut Random::new(seed);
        let sites = sites(random);
        let mut walk = Walk::lay_out(&mut arena(), Capacities::of_grade(sites.market.instance, 12));
        add_cuts(&mut walk.pool, CUTS, random);
        for index in 0..CUTS {
            let largest = walk.pool.cut(index).largest as i32;
            walk.rows.push(Row { largest, weight: 1, ..Row::zeroed() });
        }
        walk.used.fill(0);
        walk.columns.pad(SITES, Column::zeroed());
        walk.reprice(&sites, 0);
        walk.recount();
        for _ in 0..200 {
            walk.moves += 1;
            let mut site = random.below(SITES);
            if walk.weigh_uncut() && random.below(4) > 0 {
                let row = walk.uncut[random.below(walk.uncut.len())] as usize;
                site = walk.best_to_build(row).unwrap();
                let gain = penalty(&walk, None) - penalty(&walk, Some(site));
                assert_eq!(walk.columns[site].score, gain, "seed {seed}");
                choices += 1;
            }
            walk.flip(site, &sites);
            walk.keep_budgets(&sites, NONE);
            assert!(walk.agrees_with_recount(&sites), "seed {seed}");
            for site in walk.plan.iter().map(|&site| site as usize) {
                let loss = penalty(&walk, Some(site)) - penalty(&walk, None);
                assert_eq!(walk.columns[site].score, loss, "seed {seed}");
            }
        }
    }
    assert!(choices > 1000);
}

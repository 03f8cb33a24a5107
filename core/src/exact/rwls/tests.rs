//! The RWLS's incremental scores against their definition.

use super::*;
use crate::exact::testing::{SITES, add_cuts, arena, sites};

const CUTS: usize = 30;

/// The weighted lack of all rows under the plan, with one site changed.
fn penalty(rwls: &Rwls<'_>, changed: Option<usize>) -> i64 {
    let is_built = |site: usize| rwls.plan.contains(&(site as u32)) != (changed == Some(site));
    let rows = rwls.rows.iter().enumerate().map(|(index, row)| {
        let built = rwls.pool.terms(index).iter().filter(|term| is_built(term.index()));
        let met: u32 = built.map(|term| term.coefficient()).sum();
        i64::from(row.weight) * i64::from(rwls.pool.cut(index).need.saturating_sub(met))
    });
    rows.sum()
}

#[test]
fn a_score_is_what_changing_its_site_would_do() {
    let mut choices = 0;
    for seed in 0..40 {
        let random = &mut Random::new(seed);
        let sites = sites(random);
        let mut rwls =
            Rwls::lay_out(&mut arena(), Capacities::for_kernel(sites.variables.instance, 12));
        add_cuts(&mut rwls.pool, CUTS, random);
        for index in 0..CUTS {
            let largest = rwls.pool.cut(index).largest as i32;
            rwls.rows.push(Row { largest, weight: 1, ..Row::zeroed() });
        }
        rwls.used.fill(0);
        rwls.columns.pad(SITES, Column::zeroed());
        rwls.reprice(&sites, 0);
        rwls.recount();
        for _ in 0..200 {
            rwls.moves += 1;
            let mut site = random.below(SITES);
            if rwls.weigh_uncut() && random.below(4) > 0 {
                let row = rwls.uncut[random.below(rwls.uncut.len())] as usize;
                site = rwls.best_to_build(row).unwrap();
                let gain = penalty(&rwls, None) - penalty(&rwls, Some(site));
                assert_eq!(rwls.columns[site].score, gain, "seed {seed}");
                choices += 1;
            }
            rwls.flip(site, &sites);
            rwls.keep_budgets(&sites, NONE);
            assert!(rwls.agrees_with_recount(&sites), "seed {seed}");
            for site in rwls.plan.iter().map(|&site| site as usize) {
                let loss = penalty(&rwls, Some(site)) - penalty(&rwls, None);
                assert_eq!(rwls.columns[site].score, loss, "seed {seed}");
            }
        }
    }
    assert!(choices > 1000);
}

//! The simplex against a recount from the rows, and against the certificates of duality.

use super::*;
use crate::exact::pool::Pool;
use crate::exact::sites::WHOLE;
use crate::exact::testing::{BUDGETS, SITES, add_cuts, arena, sites};
use crate::random::Random;
use std::vec::Vec;

const CUTS: usize = 30;
const TOLERANCE: f64 = 1e-5;

/// A row's coefficients and its need, written out without the help of `Matrix`.
fn dense(Matrix { sites, pool }: Matrix<'_>, row: u32) -> (Vec<f64>, f64) {
    let mut coefficients = std::vec![0.0; SITES + 1];
    let Some(cut) = (row as usize).checked_sub(BUDGETS) else {
        coefficients[0] = 1.0;
        for (site, &share) in sites.shares(row as usize).iter().enumerate() {
            coefficients[site + 1] = -FULL_LOAD * f64::from(share) / f64::from(WHOLE);
        }
        return (coefficients, 0.0);
    };
    let largest = f64::from(pool.cut(cut).largest);
    for term in pool.terms(cut) {
        coefficients[term.index() + 1] = f64::from(term.coefficient()) / largest;
    }
    (coefficients, f64::from(pool.cut(cut).need) / largest)
}

fn product(left: &[f64], right: &[f64]) -> f64 {
    left.iter().zip(right).map(|(left, right)| left * right).sum()
}

fn slack(lp: &Lp<'_>, matrix: Matrix<'_>, row: u32) -> f64 {
    let (coefficients, need) = dense(matrix, row);
    product(&coefficients, &lp.values) - need
}

#[track_caller]
fn assert_near(kept: f64, counted: f64) {
    assert!((kept - counted).abs() <= TOLERANCE * (1.0 + counted.abs()), "{kept} for {counted}");
}

/// Everything that a pivot updates in place: the inverse, the slacks, the objective and the weights.
fn assert_recount(lp: &Lp<'_>, matrix: Matrix<'_>) {
    let rows: Vec<_> = lp.tight.iter().map(|&row| dense(matrix, row).0).collect();
    for (slot, basic) in lp.basics.iter().enumerate() {
        for other in lp.basics.iter() {
            let column: Vec<_> = rows.iter().map(|row| row[other.column as usize]).collect();
            let identity = f64::from(u8::from(basic.column == other.column));
            assert_near(product(lp.kernel.row(slot), &column), identity);
        }
        assert_near(basic.weight, product(lp.kernel.row(slot), lp.kernel.row(slot)).max(1e-4));
    }
    lp.tight.iter().for_each(|&row| assert_near(0.0, slack(lp, matrix, row)));
    lp.loose.iter().for_each(|loose| assert_near(loose.slack, slack(lp, matrix, loose.row)));
    assert_near(lp.objective, product(&lp.cost, &lp.values));
}

/// The bound that the duals prove, by weak duality. The load is taken to be at most `1e3`.
fn dual_bound(lp: &Lp<'_>, matrix: Matrix<'_>) -> f64 {
    let (mut reduced, mut bound) = (lp.cost.to_vec(), 0.0);
    for (row, dual) in lp.tight.iter().copied().zip(lp.duals.iter().copied()).chain(lp.last_dual) {
        assert!(dual > -TOLERANCE);
        let (coefficients, need) = dense(matrix, row);
        reduced.iter_mut().zip(coefficients).for_each(|(cost, entry)| *cost -= dual * entry);
        bound += dual * need;
    }
    let ends = reduced.iter().zip(lp.bounds.iter());
    ends.fold(bound, |bound, (&cost, &[least, most])| {
        bound + cost * f64::from(if cost < 0.0 { most.min(1e3) } else { least })
    })
}

/// Pivots to the end, and checks the certificate of its result.
fn solve(lp: &mut Lp<'_>, matrix: Matrix<'_>) -> PivotStatus {
    assert!(lp.refresh(matrix));
    loop {
        assert_recount(lp, matrix);
        match lp.pivot(matrix) {
            PivotStatus::Pivoted => {}
            PivotStatus::Optimal => break,
            PivotStatus::CutOff => {
                assert!(dual_bound(lp, matrix) > CUTOFF - TOLERANCE);
                return PivotStatus::CutOff;
            }
            PivotStatus::Stuck => panic!("stuck, although every row fits in the kernel"),
        }
    }
    assert!((0..(BUDGETS + CUTS) as u32).all(|row| slack(lp, matrix, row) > -TOLERANCE));
    for (&value, &[least, most]) in lp.values.iter().zip(lp.bounds.iter()) {
        assert!(value > f64::from(least) - TOLERANCE && value < f64::from(most) + TOLERANCE);
    }
    assert_near(lp.objective, dual_bound(lp, matrix));
    PivotStatus::Optimal
}

#[test]
fn every_pivot_agrees_with_a_recount_and_every_result_has_a_certificate() {
    let (mut optima, mut cutoffs) = (0, 0);
    for seed in 0..150 {
        let (random, arena) = (&mut Random::new(seed), &mut arena());
        let (sites, mut pool) = (sites(random), Pool::lay_out(arena, CUTS, CUTS * SITES, 0));
        add_cuts(&mut pool, CUTS, random);
        let matrix = Matrix { sites: &sites, pool: &pool };
        let mut lp = Lp::lay_out(arena, SITES, SITES + 1, BUDGETS + CUTS + 2);
        let mut snapshots = Snapshots::lay_out(arena, 1000);
        lp.widen(&sites);
        (0..(BUDGETS + CUTS) as u32).for_each(|row| assert!(lp.activate(matrix, row)));
        if solve(&mut lp, matrix) == PivotStatus::CutOff {
            continue;
        }
        let root = lp.objective;
        assert!(snapshots.push(&mut lp));
        for site in 0..SITES {
            lp.fix(site, Some(random.below(2) == 0));
            if solve(&mut lp, matrix) == PivotStatus::CutOff {
                cutoffs += 1;
                break;
            }
            optima += 1;
        }
        (0..SITES).for_each(|site| lp.fix(site, None));
        snapshots.restore(&mut lp);
        assert!(solve(&mut lp, matrix) == PivotStatus::Optimal);
        assert_near(lp.objective, root);
    }
    assert!(optima > 300 && cutoffs > 50, "{optima} optima, {cutoffs} cutoffs");
}

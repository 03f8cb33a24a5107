//! The rounding of a route's knapsack row, against every subset of its sites.

use super::*;
use crate::random::Random;
use std::vec::Vec;

/// Rounds one row, and returns each site's coefficient and the right-hand side.
fn cut(sites: &[(u64, f32)], shortfall: u64, whole: bool) -> Option<(Vec<u32>, u32)> {
    let memory = &mut [0; 64];
    let mut rounder = Rounder::lay_out(&mut Arena::new(memory), sites.len());
    for (&(strength, value), column) in sites.iter().zip(0..) {
        rounder.items.push(Item { strength, column, value });
    }
    let need = rounder.round(shortfall, whole, 0.0)?;
    let mut coefficients = std::vec![0; sites.len()];
    rounder.terms.iter().for_each(|term| coefficients[term.index()] = term.coefficient());
    Some((coefficients, need))
}

#[test]
fn one_strength_gives_a_count_of_facilities() {
    assert_eq!(cut(&[(4, 0.5); 3], 6, false), Some((std::vec![1; 3], 2)));
    assert_eq!(cut(&[(4, 0.75); 3], 6, false), None);
}

#[test]
fn a_cut_admits_every_plan_that_closes_the_route_and_not_the_point() {
    let (mut fractional_cuts, mut stronger_than_the_row) = (0, 0);
    for seed in 0..20_000 {
        let random = &mut Random::new(seed);
        let (whole, largest) = (seed % 3 == 0, [3, 20, 1000, 1 << 50][random.below(4)]);
        let sites: Vec<_> = (0..1 + random.below(7))
            .map(|_| {
                let value = if whole { random.below(2) as f64 } else { random.unit() };
                (1 + random.below_wide(largest), value as f32)
            })
            .collect();
        let shortfall = 1 + random.below_wide(sites.iter().map(|site| site.0).sum::<u64>() + 2);
        let toll: f64 = sites.iter().map(|site| site.0 as f64 * f64::from(site.1)).sum();
        let Some((coefficients, need)) = cut(&sites, shortfall, whole) else {
            assert!(!whole || toll >= shortfall as f64, "an open route has no cut, seed {seed}");
            continue;
        };
        for plan in 0..1 << sites.len() {
            let built = (0..sites.len()).filter(|site| plan >> site & 1 == 1);
            let strength: u64 = built.clone().map(|site| sites[site].0).sum();
            let met: u32 = built.map(|site| coefficients[site]).sum();
            assert!(strength < shortfall || met >= need, "plan {plan:b} is cut off, seed {seed}");
        }
        let products = coefficients.iter().zip(&sites).map(|(&a, site)| a as f32 * site.1);
        assert!(products.map(f64::from).sum::<f64>() < f64::from(need) + 1e-4, "seed {seed}");
        fractional_cuts += u32::from(!whole);
        stronger_than_the_row += u32::from(toll >= shortfall as f64);
    }
    assert!(fractional_cuts > 5000 && stronger_than_the_row > 500);
}

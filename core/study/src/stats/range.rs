//! The studentized range distribution, which statrs lacks.
//!
//! Both of its integrals are of smooth bumps, on which an evenly spaced sum converges very fast.
//! The upper tail is integrated directly, so that small p-values keep their digits.

use std::f64::consts::{SQRT_2, TAU};

/// The chance that the range of `groups` normal means, over an estimate of their standard
/// deviation with `freedom` degrees of freedom, is above `q`.
pub fn studentized_range_tail(q: f64, groups: usize, freedom: f64) -> f64 {
    if !(q * q).is_finite() {
        return 0.0;
    }
    // `u` is the logarithm of the estimate over the truth. Its density peaks at 0, and the whole
    // integrand no lower than at `peak`.
    let (half, width) = (freedom / 2.0, (2.0 * freedom).sqrt().recip());
    let log_scale = half * half.ln() - libm::lgamma(half) + 2_f64.ln();
    let peak = -(q * q / (2.0 * freedom)).ln_1p() / 2.0;
    let integrand = |u: f64| {
        let density = (log_scale + freedom * u - half * (2.0 * u).exp()).exp();
        if density > 0.0 { density * range_tail(q * u.exp(), groups) } else { 0.0 }
    };
    let first = peak - 8.0 * width - 32.0 / freedom;
    integrate(integrand, first, 9.0 * width, (width / 2.0).min(0.06)).min(1.0)
}

/// The chance that the range of `groups` standard normal values is above `range`.
fn range_tail(range: f64, groups: usize) -> f64 {
    if range > 55.0 {
        return 0.0;
    }
    let (others, below) = (groups as f64 - 1.0, |z: f64| libm::erfc(-z / SQRT_2) / 2.0);
    // The largest value is `z`, and not all the others are within `range` of it.
    let integrand = |z: f64| {
        let some_beyond = -(others * (-below(z - range) / below(z)).max(-1.0).ln_1p()).exp_m1();
        (-z * z / 2.0).exp() * below(z).powf(others) * some_beyond
    };
    groups as f64 * integrate(integrand, -8.0, 8.0 + range / 2.0, 0.2) / TAU.sqrt()
}

fn integrate(integrand: impl Fn(f64) -> f64, first: f64, last: f64, step: f64) -> f64 {
    let points = 0..=((last - first) / step) as u32;
    step * points.map(|point| integrand(first + f64::from(point) * step)).sum::<f64>()
}

//! The arithmetic of Taguchi's method.

use crate::assert_close;
use standoff_study::tuning::{self, Effect, Factor, l25};
use std::collections::BTreeSet;

#[test]
fn the_array_is_orthogonal() {
    for (a, b) in (0..6).flat_map(|a| (0..a).map(move |b| (a, b))) {
        let pairs: BTreeSet<_> =
            (0..25).map(|experiment| (l25(experiment, a), l25(experiment, b))).collect();
        assert!(pairs.into_iter().eq((0..5).flat_map(|a| (0..5).map(move |b| (a, b)))));
    }
}

#[test]
fn rpd_and_signal_to_noise_follow_the_paper() {
    assert_eq!([200, 180, 0].map(|standoff| tuning::rpd(standoff, 200)), [0.0, 10.0, 100.0]);
    // The mean square of these is 100.
    assert_close(tuning::signal_to_noise(&[2.0, 10.0, 14.0]), -20.0);
    assert_close(tuning::signal_to_noise(&[0.0; 3]), 20.0);
}

#[test]
fn main_effects_take_an_additive_response_apart() {
    let factor = |levels| Factor { name: String::new(), levels: vec![String::new(); levels] };
    let (five, three, shifts) = (factor(5), factor(3), [0.0, 5.0, 10.0, 0.0, -15.0]);
    let ratios: Vec<_> =
        (0..25).map(|row| shifts[l25(row, 0)] + [2.0, -4.0, 4.0][l25(row, 4) % 3]).collect();
    let effects = [
        Effect::new(&five, 0, &ratios),
        Effect::new(&three, 4, &ratios),
        Effect::new(&five, 2, &ratios),
    ];
    assert_eq!(
        (&effects[0].means[..], effects[0].best, effects[0].delta()),
        (&shifts[..], 2, 25.0)
    );
    assert_eq!((&effects[1].means[..], effects[1].best), (&[2.0, -4.0, 4.0][..], 2));
    assert_eq!((effects[2].best, effects[2].delta()), (0, 0.0));
}

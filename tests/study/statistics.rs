//! The figures here are from SciPy 1.17: `studentized_range`, `f_oneway` and `tukey_hsd`.

use crate::assert_close;
use standoff::study::stats::{Analysis, Moments, analyse, studentized_range_tail};

fn analysed(groups: &[&[f64]], higher_is_better: bool) -> Analysis {
    analyse(&groups.iter().map(|values| Moments::of(values)).collect::<Vec<_>>(), higher_is_better)
        .unwrap()
}

#[test]
fn the_studentized_range_agrees_with_scipy() {
    let cases = [
        (3.5, 3, 12.0, 0.069_995_485_275_183_62),
        (0.3, 5, 145.0, 0.999_544_796_814_039_6),
        (3.9, 5, 145.0, 0.050_620_837_768_795_446),
        (7.0, 5, 145.0, 1.996_016_927_896_526_7e-5),
        (17.97, 2, 1.0, 0.049_998_024_463_634_44),
        (8.0, 4, 2.0, 0.073_439_662_459_194_64),
        (5.2, 26, 26.0, 0.119_329_372_025_480_11),
        (4.1, 6, 20_000.0, 0.043_466_559_354_471_634),
        // With two groups it is Student's t, whose far tail SciPy has.
        (20.0, 2, 58.0, 1.879_378_097_088_956e-20),
    ];
    for (q, groups, freedom, p) in cases {
        assert_close(studentized_range_tail(q, groups, freedom), p);
    }
    assert_eq!(studentized_range_tail(1e150, 3, 1e6), 0.0);
}

#[test]
fn anova_and_tukey_agree_with_scipy_on_unequal_groups() {
    let groups: [&[f64]; 3] = [
        &[24.5, 23.5, 26.4, 27.1, 29.9],
        &[28.4, 34.2, 29.5, 32.2, 30.1, 31.0],
        &[26.1, 28.3, 24.3, 26.2],
    ];
    let Analysis { anova, pairs, letters } = analysed(&groups, true);
    assert_close(anova.f.unwrap(), 8.604_315_351_164_702);
    assert_close(anova.p, 0.004_808_618_131_609_044);
    assert_close(pairs[0].p, 0.009_587_983_659_083_421);
    assert_close(pairs[1].p, 0.999_179_171_021_653_2);
    assert_close(pairs[2].p, 0.013_296_948_631_244_754);
    assert_eq!(letters, ["B", "A", "B"]);
}

#[test]
fn a_group_between_two_that_differ_has_both_letters() {
    let groups =
        [0.0, 2.0, 4.0].map(|mean| [-2.0, -1.0, 0.0, 1.0, 2.0].map(|offset| mean + offset));
    let groups = groups.each_ref().map(|values| &values[..]);
    let analysis = analysed(&groups, false);
    assert_close(analysis.anova.p, 0.006_196_397_759_436_967_5);
    assert_close(analysis.pairs[0].p, 0.154_579_968_443_843_25);
    assert_eq!(analysis.letters, ["A", "AB", "B"]);
    assert_eq!(analysed(&groups, true).letters, ["B", "AB", "A"]);
}

#[test]
fn groups_without_variance_share_a_letter_only_if_they_are_equal() {
    let unequal = analysed(&[&[0.1; 3], &[0.3; 3], &[0.1; 3]], true);
    assert_eq!(unequal.letters, ["B", "A", "B"]);
    assert_eq!((unequal.anova.f, unequal.anova.p), (None, 0.0));
    assert_eq!(unequal.pairs.iter().map(|pair| pair.p).collect::<Vec<_>>(), [0.0, 1.0, 0.0]);

    let equal = analysed(&[&[0.1; 3], &[0.1; 3], &[0.1; 3]], true);
    assert_eq!((equal.letters, equal.anova.p), (vec!["A".to_owned(); 3], 1.0));

    let beside_noise = analysed(&[&[11.0; 3], &[10.0; 3], &[0.0, 9.0, 20.0]], true);
    assert_eq!(beside_noise.letters, ["A", "B", "AB"]);
}

#[test]
fn one_group_or_single_values_allow_no_test() {
    assert!(analyse(&[Moments::of(&[1.0, 2.0])], true).is_none());
    assert!(analyse(&[Moments::of(&[1.0]), Moments::of(&[2.0])], true).is_none());
}

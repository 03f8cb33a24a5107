//! The figures here are from SciPy 1.17: `studentized_range`, `f_oneway`, `tukey_hsd` and
//! `friedmanchisquare`; and from statsmodels' `anova_lm`.

use crate::assert_close;
use standoff_study::stats::{
    Analysis, Moments, analyse, analyse_blocked, friedman, studentized_range_tail,
};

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

#[test]
fn blocking_shows_a_difference_that_the_blocks_would_hide() {
    let groups: [&[f64]; 3] = [
        &[1.0, 2.0, 21.0, 23.0, 40.0, 42.0],
        &[3.0, 5.0, 22.0, 26.0, 44.0, 43.0],
        &[2.0, 2.0, 20.0, 24.0, 41.0, 40.5],
    ];
    assert_close(analysed(&groups, false).anova.p, 0.966_702_537_211_883_8);
    let Analysis { anova, pairs, letters } = analyse_blocked(&groups, 3, false).unwrap();
    assert_eq!(anova.freedom, [2, 13]);
    assert_close(anova.f.unwrap(), 5.771_847_507_331_382);
    assert_close(anova.p, 0.016_070_231_874_979_263);
    assert_close(pairs[0].p, 0.026_138_276_907_141_99);
    assert_eq!(letters, ["A", "B", "A"]);
}

#[test]
fn groups_that_are_alike_in_every_block_do_not_differ() {
    let Analysis { anova, letters, .. } =
        analyse_blocked(&[&[0.1, 0.1, 0.7, 0.7, 1.3, 1.3][..]; 3], 3, false).unwrap();
    assert_eq!((anova.f, anova.p, letters), (None, 1.0, vec!["A".to_owned(); 3]));
    assert!(analyse_blocked(&[&[1.0, 2.0]], 2, false).is_none());
}

#[test]
fn friedmans_test_agrees_with_scipy_where_ranks_tie() {
    let blocks = [[1, 2, 3], [1, 1, 5], [2, 7, 4], [0, 3, 9], [4, 4, 4]].map(Vec::from);
    let test = friedman(&blocks).unwrap();
    assert_close(test.statistic.unwrap(), 5.733_333_333_333_33);
    assert_close(test.p, 0.056_888_238_346_101_62);
    assert_eq!(test.mean_ranks, [1.3, 2.1, 2.6]);

    let tied = friedman(&[vec![1, 1], vec![2, 2]]).unwrap();
    assert_eq!((tied.statistic, tied.p), (None, 1.0));
    assert!(friedman(&blocks[..1]).is_none() && friedman(&[vec![1], vec![2]]).is_none());
}

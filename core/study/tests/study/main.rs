//! The statistics behind comparisons and tunings.

mod statistics;
mod tuning;

#[track_caller]
fn assert_close(ours: f64, theirs: f64) {
    assert!((ours - theirs).abs() <= 1e-8 * theirs.abs(), "{ours} is not {theirs}");
}

//! Taking out of a plan what its standoff can do without.

use crate::flood::Flood;
use crate::links::LINK_WIDTH;
use crate::site::Site;
use crate::vector::{distance, length, middle, stepped};
use standoff_model::BarrierLine;

/// Takes out such of the lines as are `doubted` and needless, the longest first. Returns the standoff
/// with the rest, and then without each of those that is doubted.
pub fn drop_needless(
    site: &Site,
    lines: &mut Vec<BarrierLine>,
    standoff: f64,
    is_doubted: impl Fn(&BarrierLine) -> bool,
) -> Vec<f64> {
    loop {
        let doubted: Vec<_> = (0..lines.len()).filter(|&it| is_doubted(&lines[it])).collect();
        let standoffs = Flood::standoffs(site, lines, &doubted);
        let needless = doubted.iter().zip(&standoffs[1..]).filter(|it| *it.1 >= standoff);
        let mut needless: Vec<_> = needless.map(|it| *it.0).collect();
        needless.sort_by(|&a, &b| length(&lines[b].line).total_cmp(&length(&lines[a].line)));
        match needless.into_iter().find_map(|it| without(site, lines, it, standoff)) {
            Some(fewer) => *lines = fewer,
            None => return standoffs,
        }
    }
}

/// A closure is needless if the one beside it crosses its link's line. That one must then be made
/// long enough to span the link's whole width too.
fn without(
    site: &Site,
    lines: &[BarrierLine],
    index: usize,
    standoff: f64,
) -> Option<Vec<BarrierLine>> {
    let mut lines = lines.to_vec();
    let gone = lines.remove(index);
    let gap = |it: &BarrierLine| distance(middle(&it.line), middle(&gone.line));
    let closures = lines.iter_mut().filter(|it| gone.is_on_link && it.is_on_link);
    let Some(BarrierLine { line, .. }) = closures.min_by(|a, b| gap(a).total_cmp(&gap(b))) else {
        return Some(lines);
    };
    let (ends @ [first, last], centre) = ([line[0], line[1]], middle(&gone.line));
    let (wide, own) = (length(&ends), length(&gone.line));
    let along = ((centre.x - first.x) * (last.x - first.x)
        + (centre.y - first.y) * (last.y - first.y))
        / wide;
    if distance(centre, middle(&ends)) < wide + LINK_WIDTH {
        let reach = [(along - own / 2.0).min(0.0), (along + own / 2.0).max(wide)];
        *line = reach.map(|ahead| stepped(first, ends, ahead, 0.0)).into();
    }
    let is_allowed = !site.is_kept_clear(line) && length(line) <= wide + own;
    (is_allowed && Flood::standoff(site, &lines) >= standoff).then_some(lines)
}

//! Lines that bend, as slices of points. What measures one does so by [`distance`], so is for drawing.

use super::point::{Planar, Point, distance, interpolate, nearest_share};

/// The segments of a line. A lone point is one of no length.
pub fn segments<P: Planar>(line: &[P]) -> impl Iterator<Item = [P; 2]> + Clone {
    let lone = (line.len() == 1).then(|| [line[0]; 2]);
    line.array_windows().copied().chain(lone)
}

/// The same, for a line that has two points or more and is not kept.
pub(crate) fn into_segments(line: Vec<Point>) -> impl Iterator<Item = [Point; 2]> {
    (1..line.len()).map(move |end| [line[end - 1], line[end]])
}

fn lengths<P: Planar>(line: &[P]) -> impl Iterator<Item = f64> {
    line.array_windows().map(|&[a, b]| distance(a, b))
}

/// Along all its bends.
pub fn length<P: Planar>(line: &[P]) -> f64 {
    lengths(line).sum()
}

/// Of segments with these lengths, the first that reaches `far`, and the share of it that does.
pub(super) fn locate(lengths: impl IntoIterator<Item = f64>, mut far: f64) -> Option<(usize, f64)> {
    for (index, length) in lengths.into_iter().enumerate() {
        if far <= length {
            return Some((index, if length > 0.0 { (far / length).min(1.0) } else { 0.0 }));
        }
        far -= length;
    }
    None
}

/// The point that is so `far` along a line, or else its end.
pub fn point_at<P: Planar>(line: &[P], far: f64) -> Option<P> {
    let within = |(index, share): (usize, f64)| interpolate(line[index], line[index + 1], share);
    locate(lengths(line), far).map(within).or(line.last().copied())
}

/// The segments of the first `share` of a line. Unlike [`portion`], it takes no memory.
pub fn beginning(line: &[Point], share: f64) -> impl Iterator<Item = [Point; 2]> {
    let end = (share < 1.0).then(|| locate(lengths(line), share * length(line))).flatten();
    let (last, part) = end.unwrap_or((line.len(), 1.0));
    line.array_windows().zip(0..=last).map(move |(&[a, b], index)| {
        [a, if index == last && part < 1.0 { interpolate(a, b, part) } else { b }]
    })
}

/// The point of a segment that is nearest to `at`.
#[inline]
pub fn foot(at: Point, segment @ [a, b]: [Point; 2]) -> Point {
    let share = nearest_share(at, segment);
    if share.is_nan() { a } else { interpolate(a, b, share) }
}

/// The share of its length at which a line comes nearest to `at`, and how near that is.
pub fn nearest_approach(line: &[Point], at: Point) -> (f64, f64) {
    let (whole, mut behind) = (length(line).max(f64::MIN_POSITIVE), 0.0);
    let approaches = segments(line).map(|[a, b]| {
        let (length, share) = (distance(a, b), nearest_share(at, [a, b]));
        behind += length;
        ((behind - length * (1.0 - share)) / whole, distance(interpolate(a, b, share), at))
    });
    approaches.min_by(|a, b| a.1.total_cmp(&b.1)).unwrap_or((0.0, f64::INFINITY))
}

/// Joins each line to the one before, if it begins where that ends.
pub fn joined(lines: impl Iterator<Item = Vec<Point>>) -> Vec<Vec<Point>> {
    let mut chains: Vec<Vec<Point>> = Vec::new();
    for line in lines {
        match (chains.last_mut(), line.split_first()) {
            (Some(chain), Some((first, rest))) if chain.last() == Some(first) => chain.extend(rest),
            _ => chains.push(line),
        }
    }
    chains
}

/// A point of each line, as near to each other as any, if the lines do not cross.
pub fn nearest_pair(one: &[Point], other: &[Point]) -> Option<[Point; 2]> {
    let from_one = one.iter().flat_map(|&at| segments(other).map(move |on| [at, foot(at, on)]));
    let from_other = other.iter().flat_map(|&at| segments(one).map(move |on| [foot(at, on), at]));
    from_one.chain(from_other).min_by(|a, b| distance(a[0], a[1]).total_cmp(&distance(b[0], b[1])))
}

/// The part of a line between two shares of its length.
pub fn portion(line: &[Point], [from, to]: [f64; 2]) -> Vec<Point> {
    let total = length(line);
    if !total.is_normal() || [from, to] == [0.0, 1.0] {
        return line.to_vec();
    }
    let (mut part, mut passed) = (Vec::new(), 0.0);
    for [a, b] in segments(line) {
        let length = distance(a, b);
        let at =
            |share: f64| interpolate(a, b, ((share * total - passed) / length).clamp(0.0, 1.0));
        if length > 0.0 && passed + length >= from * total && passed <= to * total {
            part.extend(part.is_empty().then(|| at(from)));
            part.push(at(to));
        }
        passed += length;
    }
    part
}

/// The line without the bends that move it by less than `tolerance`, after Douglas and Peucker.
pub fn simplified(line: &[Point], tolerance: f64) -> Vec<Point> {
    let mut kept: Vec<_> = line.first().copied().into_iter().collect();
    // A zigzag takes the square of its length, so a long line is taken a stretch at a time.
    let mut ends: Vec<_> = (1..line.len()).rev().step_by(256).collect();
    let mut start = 0;
    while let Some(&end) = ends.last() {
        let strays = (start + 1..end)
            .map(|bend| (distance(line[bend], foot(line[bend], [line[start], line[end]])), bend));
        match strays.max_by(|a, b| a.0.total_cmp(&b.0)) {
            Some((stray, bend)) if stray > tolerance => ends.push(bend),
            _ => {
                kept.push(line[end]);
                start = end;
                ends.pop();
            }
        }
    }
    kept
}

#[cfg(test)]
mod tests {
    use super::*;

    fn line(points: &[[f64; 2]]) -> Vec<Point> {
        points.iter().map(|&[x, y]| Point { x, y }).collect()
    }

    #[test]
    fn a_portion_follows_the_bends() {
        let corner = line(&[[0.0, 0.0], [4.0, 0.0], [4.0, 0.0], [4.0, 4.0]]);
        assert_eq!(portion(&corner, [0.25, 0.75]), line(&[[2.0, 0.0], [4.0, 0.0], [4.0, 2.0]]));
        assert_eq!(portion(&corner, [0.75, 1.0]), line(&[[4.0, 2.0], [4.0, 4.0]]));
    }

    #[test]
    fn shares_are_measured_along_the_bends() {
        let at = |x, y| Point { x, y };
        let corner = [at(0.0, 0.0), at(6.0, 0.0), at(6.0, 2.0)];
        assert_eq!(beginning(&corner, 0.5).collect::<Vec<_>>(), [[at(0.0, 0.0), at(4.0, 0.0)]]);
        assert_eq!(beginning(&corner, 0.875).last(), Some([at(6.0, 0.0), at(6.0, 1.0)]));
        assert_eq!(nearest_approach(&corner, at(9.0, 1.0)), (0.875, 3.0));
        assert_eq!([7.0, 9.0].map(|far| point_at(&corner, far).unwrap().y), [1.0, 2.0]);
    }

    #[test]
    fn simplifying_keeps_the_ends_and_the_bends_that_show() {
        let wavy = line(&[[0.0, 0.0], [2.0, 0.1], [4.0, 0.0], [4.0, 4.0]]);
        assert_eq!(simplified(&wavy, 0.5), line(&[[0.0, 0.0], [4.0, 0.0], [4.0, 4.0]]));
        assert_eq!(simplified(&wavy, 0.05), wavy);
    }

    #[test]
    fn the_nearest_point_of_a_street_need_not_be_a_bend() {
        let pair = nearest_pair(&line(&[[0.0, 0.0], [4.0, 0.0]]), &line(&[[1.0, 3.0]]));
        assert_eq!(pair.unwrap().to_vec(), line(&[[1.0, 0.0], [1.0, 3.0]]));
    }
}

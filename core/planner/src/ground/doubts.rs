//! Where the map, or a plan on it, may differ from the real place.

use super::{Ground, at_least, standoff_text, written};
use crate::output::answer::{Caution, CautionKind};
use standoff_ground::{Site, distance};
use standoff_model::error::Printable;
use standoff_model::phrase::list;
use standoff_model::text::counted;
use standoff_model::{BarrierLine, Description, Doubt, Point};
use std::collections::BTreeMap;

/// So many places are named, and the rest counted.
const MOST_NAMED: usize = 3;

/// What every answer takes for granted.
pub(super) fn assumptions(site: &Site) -> impl Iterator<Item = String> {
    let mut kinds = BTreeMap::new();
    site.survey.untrusted.iter().for_each(|kind| *kinds.entry(kind).or_insert(0) += 1);
    let mut kinds: Vec<(_, usize)> = kinds.into_iter().collect();
    kinds.sort_by_key(|&(_, count)| std::cmp::Reverse(count));
    let tally: Vec<_> =
        kinds.iter().take(6).map(|(kind, count)| format!("{count} {}", Printable(kind))).collect();
    let untrusted = (!tally.is_empty()).then(|| {
        format!(
            "the map's own barriers stop nothing ({}); --trust KIND counts those of a kind",
            tally.join(", ")
        )
    });
    let always = [
        "only buildings that stand on the ground, lasting water and the sea are obstacles, and what the map does not show is open",
        "a way that runs through an obstacle is a passage 3 m wide, and closing a bridge or a tunnel takes 7 m",
        "slopes, kerbs, impact speed, crash ratings and access for emergency vehicles are left out",
    ];
    always.into_iter().map(String::from).chain(untrusted)
}

pub(super) fn of_site(site: &Site, map: &Description) -> Vec<Caution> {
    let survey = &site.survey;
    let near = |points: &[Point]| {
        let named = points.iter().take(MOST_NAMED).map(|&at| written(site, map, at));
        let mut named: Vec<_> = named.map(|[x, y]| format!("@{x:.5},{y:.5}")).collect();
        named.extend(
            (points.len() > MOST_NAMED).then(|| counted(points.len() - MOST_NAMED, "other")),
        );
        list(&named, "and")
    };
    let left_out = |points: &[Point], why: &str| {
        (!points.is_empty()).then(|| {
            let at = near(points);
            Doubt::new(
                format!("some outlines {why}, so they are no obstacles and a barrier may run through them: at {at}"),
                "give them whole with --obstacles",
            )
        })
    };
    let points = site.places.iter().filter(|rings| rings[0].len() <= 2).map(|rings| rings[0][0]);
    let covered: Vec<_> = points.filter_map(|at| Some((at, site.obstacle_at(at)?))).collect();
    let within = |is_water: bool, what: &str| {
        let points: Vec<_> = covered.iter().filter(|it| it.1 == is_water).map(|it| it.0).collect();
        (!points.is_empty()).then(|| format!("a protected point is {what} ({})", near(&points)))
    };
    let notes = [
        survey.map_ends.map(|metres| {
            Doubt::new(format!(
                "the map ends inside the start distance, {} from what is protected. All beyond is taken \
                 for open ground, so the vehicle may come from its edge",
                standoff_text(at_least(metres.floor()))
            ), "a larger map would show what is there")
        }),
        survey.is_bare().then(|| {
            Doubt::new(format!(
                "the map has {} buildings here, so nearly all is open ground, and a perimeter is longer \
                 than it need be",
                if survey.buildings == 0 { "no" } else { "hardly any" }
            ), "give the buildings with --obstacles FILE")
        }),
        within(false, "inside a building").map(|it| {
            Doubt::new(it + ". The standoff is to that point, and not to the walls", "to protect the whole building, give its outline")
        }),
        within(true, "in water").map(|it| Doubt::new(it, "check its position")),
        left_out(&survey.incomplete, "are cut by the map or do not close"),
        left_out(&survey.crossed, "cross themselves"),
        (survey.walled_ways > 0).then(|| {
            let places = counted(survey.walled_ways, "place");
            Doubt::new(
                format!("walls stand across ways, at {places}, and are taken to be shut there"),
                "leave a gap in a wall wherever it has a gate",
            )
        }),
    ];
    let own = map.remarks.cautions.iter().cloned();
    own.chain(notes.into_iter().flatten()).map(|note| Caution::of_input(&note)).collect()
}

/// `barrier 3`, or `barriers 1, 2 and 5`: those of which something holds.
pub(super) fn those(
    lines: &[BarrierLine],
    holds: impl Fn(usize, &BarrierLine) -> bool,
) -> Option<String> {
    let numbers = lines.iter().enumerate().filter(|&(index, line)| holds(index, line));
    let mut numbers: Vec<_> = numbers.map(|(index, _)| (index + 1).to_string()).collect();
    let noun = if numbers.len() == 1 { "barrier" } else { "barriers" };
    if numbers.len() > 12 {
        numbers.splice(10.., [counted(numbers.len() - 10, "other")]);
    }
    (!numbers.is_empty()).then(|| format!("{noun} {}", list(&numbers, "and")))
}

/// `ways_in` are the routes that a plan of the user's leaves.
pub(super) fn of_plan(
    ground: &Ground,
    lines: &[BarrierLine],
    ways_in: &[Vec<Point>],
) -> Vec<Caution> {
    let site = ground.site();
    let is_passed = |line: &BarrierLine| {
        !line.is_on_link && ways_in.iter().any(|route| standoff_ground::cross(route, &line.line))
    };
    let has_bounds = site.survey.buildings > 0;
    let is_post =
        |line: &BarrierLine| line.line.iter().all(|&at| distance(at, line.line[0]) == 0.0);
    let doubts = [
        (
            CautionKind::Input,
            those(lines, |_, it| has_bounds && it.line.iter().any(|&at| !site.is_mapped(at))),
            "off the map",
            [
                "Nothing is known of the ground there, nor of tunnels under it.",
                "Give a larger map.",
            ],
        ),
        (
            CautionKind::BeyondStarts,
            those(lines, |_, it| site.distance(&it.line) > site.beyond),
            "outside the start distance",
            ["The vehicle sets out behind that.", "Give a larger --start-beyond."],
        ),
        (
            CautionKind::Input,
            those(lines, |_, it| is_passed(it)),
            "on the ground where the vehicle takes a bridge or a tunnel",
            ["That stays open.", "A line closes it only if its attribute `link` is true."],
        ),
        (
            CautionKind::Input,
            those(lines, |_, it| is_post(it)),
            "as mere points",
            ["Each is taken for one bollard.", "Draw a row of them as a line."],
        ),
    ];
    let caution = |(kind, which, fault, [effect, cure]): (_, Option<String>, &str, [&str; 2])| {
        let text = format!("The plan has {} {fault}. {effect}", which?);
        Some(Caution::new(kind, format!("barriers {fault}"), text).cure(cure))
    };
    doubts.into_iter().filter_map(caution).collect()
}

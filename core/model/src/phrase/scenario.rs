//! A scenario in words: what is protected, and from what.

use super::{Gazetteer, Vocabulary, distance, name, opening, places, rain, size, some_of};
use crate::description::Description;
use crate::description::scenario::Protected;
use crate::problem::Problem;
use crate::text::{counted, sentence};
use standoff_core::{NodeId, Objective};
use std::cmp::Reverse;

/// `the target`, or `every target`. A protected area is one, however many nodes it holds.
pub fn every_target(description: &Description) -> &'static str {
    if has_several_aims(description) { "every target" } else { "the target" }
}

/// Whether more than one place is protected, counted so.
pub fn has_several_aims(description: &Description) -> bool {
    let (protected, others) = aims(description);
    protected.len() + others.len() != 1
}

/// The protected places, and the targets that stand for none of them.
fn aims(description: &Description) -> (Vec<&Protected>, Vec<NodeId>) {
    let protected = description.scenario.protected_in_force();
    let covered: foldhash::HashSet<_> = protected.iter().flat_map(|place| &place.nodes).collect();
    let others = description.scenario.targets.iter().filter(|target| !covered.contains(target));
    let others = others.copied().collect();
    (protected, others)
}

/// What is protected: the targets, or what `--protect` gave in their place.
pub fn targets(description: &Description, conjunction: &str) -> String {
    let (gazetteer, (protected, others)) = (Gazetteer::new(description), aims(description));
    let name = |index: usize| match protected.get(index) {
        Some(place) => gazetteer.protected(place),
        None => gazetteer.in_sentence(others[index - protected.len()]),
    };
    some_of(protected.len() + others.len(), name, conjunction)
}

/// The same in a few words: the name of the only one, `the protected site`, or else all of them.
pub fn aim(description: &Description) -> String {
    let (names, (protected, others)) = (Gazetteer::new(description), aims(description));
    match (&protected[..], &others[..]) {
        ([place], []) if place.has_name() => names.protected(place),
        ([_], []) => "the protected site".into(),
        ([], &[target]) => names.brief(target),
        _ if description.counts_exposure() => "any protected place".into(),
        _ => "every protected place".into(),
    }
}

/// The [`subject`], or else `Defence plan`.
pub fn title(description: &Description) -> String {
    subject(description).unwrap_or_else(|| "Defence plan".into())
}

/// What is protected and the network that it is in, as far as either has a name.
pub fn subject(description: &Description) -> Option<String> {
    let (names, (protected, others)) = (Gazetteer::new(description), aims(description));
    let is_damage = description.scenario.objective == Objective::Damage;
    let (first, count) = match is_damage {
        true => {
            let valued = description.valued();
            let dearest = valued.iter().min_by_key(|&&(_, value)| Reverse(value));
            (dearest.map(|it| names.brief(it.0)), valued.len())
        }
        false => {
            let first = protected.first().map(|place| names.protected(place));
            (first.or_else(|| Some(names.brief(*others.first()?))), protected.len() + others.len())
        }
    };
    titled(description, first.filter(|it| !it.contains("node ")).as_ref(), count)
}

/// The same, given the `first` of so many places.
#[doc(hidden)]
pub fn titled(description: &Description, first: Option<&String>, count: usize) -> Option<String> {
    match (first.map(|it| opening(it)), name(description), count) {
        (Some(place), Some(name), 1) => Some(format!("{place} ({name})")),
        (Some(place), None, 2..) => {
            Some(format!("{place} and {}", counted(count - 1, "other place")))
        }
        (place, name, _) => name.or(place),
    }
}

/// What the starts are, in the singular: `user` or `computer` if the file says so of all, else `start`.
pub fn start_noun(description: &Description) -> String {
    let mut kinds = description.scenario.starts.iter().map(|&it| description.remarks.kind_of(it));
    let shared = kinds.next().flatten().filter(|&first| kinds.all(|kind| kind == Some(first)));
    let known = ["user", "computer", "group", "account", "host", "server", "device", "role"];
    let noun =
        known.into_iter().find(|noun| shared.is_some_and(|it| it.eq_ignore_ascii_case(noun)));
    noun.unwrap_or("start").into()
}

/// The starts: by name if they are few, or else as in `any of 26 users`.
pub fn starts(description: &Description) -> String {
    match description.scenario.starts.len() {
        ..=5 => places(description, &description.scenario.starts, "or"),
        many if description.counts_exposure() => {
            format!("any of {}", counted(many, &start_noun(description)))
        }
        many => format!("any of {}", counted(many, "place")),
    }
}

/// The starts' powers, as in `20 km` or `from 30 km to 48 km`. Absent if all are unlimited.
pub fn powers(description: &Description) -> Option<String> {
    let scenario = &description.scenario;
    let powers = scenario.starts.iter().filter_map(|&start| scenario.power_of(start));
    let [least, most] = [powers.clone().min(), powers.max()].map(Option::unwrap_or_default);
    let [from, to] = [least, most].map(|power| distance(description, power));
    (!least.is_infinite()).then(|| if least == most { to } else { format!("from {from} to {to}") })
}

/// Who attacks what, in one sentence.
pub fn attacker(description: &Description) -> String {
    let scenario = &description.scenario;
    let valued = || counted(description.valued().len(), "place") + " of value";
    if let Some(storm) = &scenario.storm {
        return sentence(&format!("{}, towards {}", rain(storm), valued()));
    }
    let power = match powers(description) {
        Some(powers) => format!(" with power {powers}"),
        // A vehicle or a stolen account has no power to speak of.
        None if description.threat().is_some() => String::new(),
        None => " with unlimited power".into(),
    };
    let aim = match scenario.objective == Objective::Damage {
        true if !description.has_valued_edges() => valued(),
        true if description.valued().is_empty() => "edges of value".into(),
        true => valued() + " and the edges",
        false => targets(description, "or"),
    };
    let attacker = Vocabulary::of(description).attacker;
    format!("The {attacker} sets out from {}{power}, towards {aim}.", starts(description))
}

/// The instance's name and size, and who attacks what.
pub fn heading(problem: &Problem) -> String {
    let description = problem.description();
    let name = name(description).map_or("A network of".into(), |name| name + ":");
    format!("{name} {}.\n{}", size(description), attacker(description))
}

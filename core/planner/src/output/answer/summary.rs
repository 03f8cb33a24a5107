//! An answer for someone who knows neither the program nor its model: the first screen of a report.

use super::{Answer, changes};
use standoff_core::{Length, Measure, NodeId, Objective};
use standoff_model::phrase::{self, Gazetteer};
use standoff_model::text::{as_name, capitalised, counted, grouped, plural, sentence};
use standoff_model::{Decimal, Score, Threat};
use std::cmp::Reverse;

/// So many places or facilities are named, and the rest counted.
const MOST_NAMED: usize = 4;

/// The first screen's parts, which a perimeter has too.
pub(crate) struct Parts {
    /// Names, with no full stop.
    pub protected: String,
    pub threat: String,
    pub plan: String,
    pub cost: String,
    pub result: String,
    pub limits: &'static str,
}

impl Parts {
    /// Each under its heading. `verb` is that of the plan.
    pub fn headed(self, verb: &'static str) -> Vec<(&'static str, String)> {
        vec![
            ("Protects", phrase::opening(&self.protected) + "."),
            ("From", self.threat),
            (verb, self.plan),
            ("Cost", self.cost),
            ("Result", self.result),
            ("Not covered", self.limits.into()),
        ]
    }
}

/// The first few, and how many more there are.
pub(crate) fn leading(names: impl ExactSizeIterator<Item = String>) -> String {
    let total = names.len();
    some_of(names.map(|name| (name, 1)), total)
}

/// The same for places that may repeat: `High Street (2), Mill Lane and 5 others`.
pub(crate) fn tallied(places: impl Iterator<Item = String>) -> String {
    let mut counts = indexmap::IndexMap::<_, usize>::new();
    places.for_each(|place| *counts.entry(place).or_default() += 1);
    let total = counts.values().sum();
    some_of(counts.into_iter(), total)
}

/// Each name stands for so many of the `total`.
fn some_of(names: impl ExactSizeIterator<Item = (String, usize)>, total: usize) -> String {
    let shown = if names.len() > MOST_NAMED { MOST_NAMED - 1 } else { MOST_NAMED };
    let (mut items, mut rest) = (Vec::new(), total);
    for (name, count) in names.take(shown) {
        items.push(if count == 1 { name } else { format!("{name} ({})", grouped(count)) });
        rest -= count;
    }
    items.extend((rest > 0).then(|| counted(rest, "other")));
    phrase::list(&items, "and")
}

/// What is proven of a plan that is the best found within a budget.
pub(crate) fn assurance(score: Score) -> String {
    match score.bound_in_words().filter(|_| !score.is_optimal()) {
        None => "No plan within the budget does better: that is proven.".into(),
        Some(bound) => format!("It is not proven the best: the best plan gives {bound}."),
    }
}

impl Answer<'_> {
    /// What the plan achieves, with no term that needs explaining.
    pub(super) fn decision(&self) -> String {
        let (assessment, problem) = (self.assessment, self.assessment.problem);
        let (description, score) = (problem.description(), assessment.score());
        let new = if self.is_fortified() { "new " } else { "" };
        let with = match self.ranked().len() {
            0 if description.speaks_of_rights() => "With nothing changed".into(),
            0 => format!("With nothing {new}built"),
            count => format!("With {}", counted(count, &format!("{new}{}", self.words().facility))),
        };
        let before = Some(problem.score(&assessment.undefended())).filter(|&before| before < score);
        let (subject, falls, is) = if self.counts_heads() {
            let starts = plural(&phrase::start_noun(description));
            (format!("the {starts} with a path to {}", phrase::aim(description)), "fall", "number")
        } else {
            (format!("the {}", score.noun()), "falls", "is")
        };
        let gist = match before {
            _ if !score.is_damage() => self.nearness(),
            Some(before) => format!("{subject} {falls} from {before} to {score}."),
            None => format!("{subject} {is} {score}."),
        };
        let missed = problem.required().filter(|&required| score < required).map(|required| {
            let which = if self.search.is_some() { "No plan meets" } else { "That misses" };
            format!(" {which} the required {required}.")
        });
        format!("{with}, {gist}{}", missed.unwrap_or_default())
    }

    /// Whether the score is a number of starts.
    fn counts_heads(&self) -> bool {
        let description = self.assessment.problem.description();
        description.counts_exposure() && description.valued().iter().all(|it| it.1 == Decimal::ONE)
    }

    fn nearness(&self) -> String {
        let (assessment, description) = (self.assessment, self.assessment.problem.description());
        let (attacker, aim) = (self.words().an_attacker(), phrase::aim(description));
        let score = assessment.score();
        if score.is_defeat() {
            return format!("{attacker} is not kept from {aim}.");
        }
        let range =
            if description.threat() == Some(Threat::Vehicle) { " on the streets" } else { "" };
        let far = if description.unit.is_some() { "" } else { "at a distance of " };
        let off = self.way_round_standoff().map(|it| format!(" Off them it gets within {it}."));
        format!("{attacker}{range} is kept {far}{score} from {aim}.{}", off.unwrap_or_default())
    }

    /// `cost` says what the plan takes, and how sure it is that none does better.
    pub(super) fn summary(&self, cost: String) -> Vec<(&'static str, String)> {
        let parts = Parts {
            protected: self.protected(),
            threat: self.threat(),
            plan: sentence(&self.plan()),
            cost,
            result: self.result(),
            limits: self.words().limits,
        };
        parts.headed(self.search.map_or("Plan", |_| self.verb()))
    }

    fn protected(&self) -> String {
        let description = self.assessment.problem.description();
        if description.scenario.objective != Objective::Damage {
            return phrase::targets(description, "and");
        }
        let nodes: Vec<_> = description.valued().into_iter().map(|it| it.0).collect();
        let places =
            (!nodes.is_empty()).then(|| format!("{}: {}", self.tally(&nodes), self.dearest(nodes)));
        let edges = description
            .has_valued_edges()
            .then(|| "The stretches of the network that have a value".into());
        let all: Vec<_> = edges.into_iter().chain(places).collect();
        if all.is_empty() { "Nothing that has a value".into() } else { all.join(", and ") }
    }

    fn dearest(&self, mut places: Vec<NodeId>) -> String {
        let (problem, names) =
            (self.assessment.problem, Gazetteer::new(self.assessment.problem.description()));
        places.sort_by_cached_key(|&place| Reverse(problem.value_of(place)));
        leading(places.into_iter().map(|place| names.brief(place)))
    }

    fn threat(&self) -> String {
        let description = self.assessment.problem.description();
        if let Some(storm) = self.storm() {
            return format!("A storm, in which {}.", phrase::rain(storm));
        }
        let (attacker, starts) =
            (capitalised(&self.words().an_attacker()), phrase::starts(description));
        let range = phrase::powers(description).map(|powers| {
            format!(" Its power, or how far it gets with nothing in its way, is {powers}.")
        });
        let does = match description.threat() {
            Some(Threat::Insider | Threat::Intruder) => "who has taken over",
            Some(Threat::Flood) => "that comes down from",
            _ => "that knows the plan, and sets out from",
        };
        let are_many =
            description.scenario.starts.len() > MOST_NAMED && !description.counts_damage();
        let distances =
            are_many.then(|| self.assessment.own_distances(&description.scenario.starts));
        let nearest = distances.into_iter().flatten().flatten().min();
        let nearest =
            nearest.map(|it| format!(", the nearest {} away", phrase::distance(description, it)));
        format!(
            "{attacker} {does} {starts}{}.{}",
            nearest.unwrap_or_default(),
            range.unwrap_or_default()
        )
    }

    fn plan(&self) -> String {
        let (assessment, description) = (self.assessment, self.assessment.problem.description());
        let (names, sites) = (Gazetteer::new(description), self.ranked());
        let sites = sites.iter().map(|it| it.0);
        let count = self.words().count(sites.len());
        match sites.len() {
            0 => "nothing".into(),
            _ if description.speaks_of_rights() => {
                let brief = |site| changes::in_words(assessment, site, names.short_name(site));
                format!("{count}: {}", leading(sites.map(brief)))
            }
            _ => {
                let barriers = self.barrier_edges();
                let place = |site| match barriers.get(&site) {
                    Some(&edge) => names.way(edge).unwrap_or_else(|| names.brief(site)),
                    None => names.brief(site),
                };
                format!("{count}, numbered on the map: {}", tallied(sites.map(place)))
            }
        }
    }

    /// What the plan takes. `of_limits` sets that beside what is allowed.
    pub(crate) fn spending(&self, of_limits: bool) -> String {
        let (assessment, budgets) =
            (self.assessment, &self.assessment.problem.description().budgets);
        let (words, sites) = (self.words(), self.ranked());
        let costs = budgets.iter().enumerate().map(|(index, budget)| {
            let limit = Some(budget.limit).filter(|limit| of_limits && !limit.is_infinite());
            let limit = limit.map(|limit| format!(" of the {limit:#} allowed")).unwrap_or_default();
            if !budget.has_costs() {
                return words.count(sites.len()) + &limit;
            }
            let guessed =
                match sites.iter().filter(|it| budget.costs.get(it.0.index()).is_none()).count() {
                    0 => String::new(),
                    count => format!(", with {} at the default of 1", words.count(count)),
                };
            format!("{}: {:#}{limit}{guessed}", as_name(&budget.name), assessment.used(index))
        });
        let unpriced =
            budgets.iter().all(|it| !it.has_costs()).then(|| "no prices were given".into());
        sentence(&costs.chain(unpriced).collect::<Vec<_>>().join("; "))
    }

    /// How sure it is that no plan does better, if one was searched for.
    pub(super) fn assurance(&self) -> Option<String> {
        self.search?;
        Some(match self.outlay() {
            None => assurance(self.score()),
            Some(outlay) if !outlay.is_met => "No plan does better at any cost.".into(),
            Some(_) if self.is_optimal() => "No cheaper plan will do: that is proven.".into(),
            Some(_) => "It is not proven the cheapest.".into(),
        })
    }

    fn result(&self) -> String {
        let (assessment, problem) = (self.assessment, self.assessment.problem);
        let score = assessment.score();
        if score.is_damage() {
            let weighing = self.storm().filter(|storm| storm.has_chances());
            let weighing =
                weighing.map(|_| "Expected damage is each loss times its chance.".into());
            let lost = Some(assessment.lost()).filter(|lost| !lost.is_empty());
            let state = score.exposure().map_or("at risk", |_| "exposed");
            let lost = lost.map(|lost| format!("Still {state}: {}.", self.dearest(lost)));
            return [self.outcome()]
                .into_iter()
                .chain(lost)
                .chain(weighing)
                .collect::<Vec<_>>()
                .join(" ");
        }
        let how = match problem.instance().measure() {
            _ if assessment.outcome.standoff == Length(0) => "",
            Measure::Straight => " in a straight line",
            _ => " along the network",
        };
        let own = format!("The standoff, or how near it gets, is {score}{how}.");
        [own]
            .into_iter()
            .chain(self.spare_sentence())
            .chain(self.baseline())
            .collect::<Vec<_>>()
            .join(" ")
    }
}

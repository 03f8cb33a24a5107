//! An answer in the few words that go with its map.

use super::{Answer, Numbered, route, tables, water};
use crate::analysis::Assessment;
use standoff_draw::{Brief, Facility, Play};
use standoff_model::phrase::Gazetteer;

/// What a map of the plan shows.
pub(crate) fn play<'a>(assessment: &'a Assessment<'_>) -> Play<'a> {
    let (problem, answer) = (assessment.problem, Answer { assessment, search: None });
    let (description, names) = (problem.description(), Gazetteer::new(problem.description()));
    let facility = |Numbered { site, name, worth, .. }| Facility {
        site,
        name,
        strength: assessment.strength(site),
        without: tables::without(problem, worth),
        frees: worth.filter(|_| description.counts_exposure()).map(|_| {
            assessment.saved_by(site).into_iter().map(|start| names.name(start)).collect()
        }),
    };
    let mut play = Play::new(problem, assessment.outcome, &assessment.route, assessment.powers());
    play.facilities = answer.numbered().into_iter().map(facility).collect();
    (play.approach, play.lost, play.saved) =
        (assessment.approach(), assessment.lost(), assessment.saved());
    play.layers = super::bypass::layers(assessment);
    let places = answer.places();
    let saved = places.iter().filter(|place| place.fate() == "saved").map(|place| place.node);
    play.eased = saved.filter(|place| play.lost.binary_search(place).is_ok()).collect();
    play.water = problem.water(assessment.plan());
    play
}

impl Answer<'_> {
    /// The decision, with what is proven of it and the route.
    pub(crate) fn brief(&self) -> Brief {
        let (assessment, problem) = (self.assessment, self.assessment.problem);
        let cost = [self.spending(true)].into_iter().chain(self.assurance());
        let mut brief = self.brief_at_cost(cost.collect::<Vec<_>>().join(" "));
        brief.details.insert(0, self.headline());
        brief.details.extend(self.preference());
        brief.cautions.splice(..0, self.obstacle().into_iter().chain(self.infeasibility(" ")));
        if !problem.description().counts_damage() {
            brief.tables.push((route::title(assessment), route::table(assessment)));
        }
        brief
    }

    /// For a plan of a curve too, which need not keep the present budgets.
    pub(crate) fn brief_at_cost(&self, cost: String) -> Brief {
        let (assessment, problem) = (self.assessment, self.assessment.problem);
        let tables: Vec<(&str, _)> = if let Some(storm) = self.storm() {
            vec![(water::TITLE, self.water_table(storm))]
        } else if problem.description().counts_exposure() {
            let table = (!assessment.lost().is_empty()).then(|| self.exposed_table());
            table.into_iter().map(|table| (super::exposed::STILL_EXPOSED, table)).collect()
        } else if problem.description().counts_damage() {
            let fates = [("Saved", assessment.saved()), ("Lost", assessment.lost())].into_iter();
            let fates = fates.filter(|(_, nodes)| !nodes.is_empty());
            fates.map(|(fate, nodes)| (fate, tables::values(problem, nodes))).collect()
        } else {
            let targets = tables::targets(assessment).into_iter();
            targets.map(|table| ("Each target, as if it were the only one", table)).collect()
        };
        let details = [
            (!problem.description().counts_damage()).then(|| self.nearest_point()),
            self.ground_sentence(),
            self.overlap_sentence(),
            self.starts_sentence(),
            self.margin_sentence().filter(|_| problem.description().scenario.spare == 0),
        ];
        Brief {
            headline: self.decision(),
            summary: self.summary(cost),
            cautions: self.cautions().into_iter().map(|caution| caution.consequence).collect(),
            details: details.into_iter().flatten().collect(),
            tables: tables.into_iter().map(|(title, table)| (title.into(), table)).collect(),
        }
    }
}

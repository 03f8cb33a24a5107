//! An answer in the few words that go with its map.

use super::{Answer, bill, changes, route, tables, water};
use crate::analysis::Assessment;
use standoff_draw::{Brief, Change, Facility, Play};
use standoff_model::phrase::Gazetteer;

/// What a map of the plan shows.
pub(crate) fn play<'a>(assessment: &'a Assessment<'_>) -> Play<'a> {
    let facility = |(site, worth)| Facility {
        site,
        strength: assessment.strength(site),
        without: tables::without(assessment.problem, worth),
    };
    let Assessment { problem, outcome, route, .. } = assessment;
    let mut play = Play::new(problem, *outcome, route, assessment.powers());
    let numbered = tables::numbered(assessment);
    play.facilities = numbered.iter().copied().map(facility).collect();
    let description = problem.description();
    if description.speaks_of_rights()
        || description.counts_exposure()
        || description.controls().len() > 0
    {
        let names = Gazetteer::new(description);
        let change = |(site, worth): (_, Option<_>)| Change {
            words: changes::in_words(assessment, &names, site),
            frees: worth.filter(|_| description.counts_exposure()).map(|_| {
                assessment.saved_by(site).into_iter().map(|start| names.name(start)).collect()
            }),
        };
        play.changes = numbered.into_iter().map(change).collect();
    }
    (play.approach, play.lost, play.saved) =
        (assessment.approach(), assessment.lost(), assessment.saved());
    play.layers = super::bypass::layers(assessment);
    let places = Answer { assessment, search: None }.places();
    let saved = places.iter().filter(|place| place.fate() == "saved").map(|place| place.node);
    play.eased = saved.filter(|place| play.lost.binary_search(place).is_ok()).collect();
    play.water = problem.water(assessment.plan());
    play
}

impl Answer<'_> {
    /// The decision, with the budgets and the route.
    pub(crate) fn brief(&self) -> Brief {
        let (assessment, problem) = (self.assessment, self.assessment.problem);
        let mut brief = self.brief_without_budgets();
        brief
            .sentences
            .extend(self.preference().into_iter().chain(self.advice().map(String::from)));
        brief.cautions.splice(..0, self.infeasibility(" "));
        if problem.has_limits() {
            brief.tables.insert(0, ("Budgets", tables::budgets(assessment)));
        }
        if !problem.description().counts_damage() {
            brief.tables.push(("The attacker's best route", route::table(assessment)));
        }
        brief
    }

    /// For a plan of a curve, which need not keep the present budgets.
    pub(crate) fn brief_without_budgets(&self) -> Brief {
        let (assessment, problem) = (self.assessment, self.assessment.problem);
        let built = assessment.plan().iter().filter(|&site| problem.instance().can_build(site));
        let action = match &built.collect::<Vec<_>>()[..] {
            [] if problem.description().speaks_of_rights() => "The plan changes nothing.".into(),
            [] => "The plan builds nothing.".into(),
            sites => format!("{} {}.", self.verb(), bill(problem, sites)),
        };
        let tables = if let Some(storm) = self.storm() {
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
        Brief {
            headline: self.headline(),
            sentences: (self.ground_sentence().into_iter().chain(self.obstacle()))
                .chain([action, self.consequence()])
                .chain(self.overlap_sentence())
                .chain(self.starts_sentence())
                .chain(self.margin_sentence())
                .chain(self.storm_limits())
                .collect(),
            cautions: self.cautions().into_iter().map(|caution| caution.text).collect(),
            tables,
        }
    }
}

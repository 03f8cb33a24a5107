//! What an answer says of a storm: the water at each place, with the plan and without.

use super::{Answer, Caution, CautionKind, tables};
use serde::Serialize;
use standoff_core::{NodeId, Plan};
use standoff_draw::table::Heading::{Left, Right};
use standoff_draw::table::Table;
use standoff_model::phrase::{self, Gazetteer};
use standoff_model::text::counted;
use standoff_model::{Decimal, Gauge, Storm};
use std::cmp::Reverse;

pub(super) const TITLE: &str = "The water at each place";

/// The water at one place of value in one storm.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct PlaceWater<'a> {
    /// The place's id.
    pub id: &'a str,
    /// What is lost with it.
    pub value: Decimal,
    /// The storm's runoff in millimetres, unless the water is only that of the inflows.
    pub runoff: Option<Decimal>,
    /// The storm's chance.
    pub chance: Decimal,
    /// The most water that the place takes unharmed.
    pub threshold: Decimal,
    /// What arrives with the plan.
    pub water: Decimal,
    /// What would arrive without it.
    pub water_without: Decimal,
    #[serde(skip)]
    pub(super) node: NodeId,
}

impl PlaceWater<'_> {
    /// `lost`, `saved`, or `safe` if it needs no plan.
    pub fn fate(&self) -> &'static str {
        match [self.water, self.water_without].map(|water| water > self.threshold) {
            [true, _] => "lost",
            [false, true] => "saved",
            [false, false] => "safe",
        }
    }
}

impl<'a> Answer<'a> {
    pub(super) fn storm(self) -> Option<&'a Storm> {
        self.assessment.problem.description().scenario.storm.as_ref()
    }

    /// In a storm, each place of value, once for each size of storm.
    pub fn places(self) -> Vec<PlaceWater<'a>> {
        let (Some(storm), problem) = (self.storm(), self.assessment.problem) else {
            return Vec::new();
        };
        let sizes = storm.sizes();
        let entry = |(with, without): (&Gauge, Gauge)| PlaceWater {
            id: problem.id(with.place),
            value: problem.value_of(with.place),
            runoff: storm.runoffs.get(with.storm).map(|it| it.depth),
            chance: sizes[with.storm].chance,
            threshold: with.threshold,
            water: with.water,
            water_without: without.water,
            node: with.place,
        };
        self.assessment.gauges().iter().zip(problem.gauges(Plan::EMPTY)).map(entry).collect()
    }

    /// What each storm does.
    pub(super) fn storm_sentences(self, storm: &Storm) -> String {
        let (places, count) = (self.places(), storm.sizes().len());
        let of_storm = |number: usize| {
            let own = places.iter().skip(number).step_by(count);
            let [saved, lost] = ["saved", "lost"].map(|fate| {
                own.clone().filter(|it| it.fate() == fate).map(|it| it.node).collect::<Vec<_>>()
            });
            let outcome = match (saved.is_empty(), lost.is_empty()) {
                (true, true) => "no place floods".into(),
                (true, false) => format!("the water takes {}", self.tally(&lost)),
                (false, true) => {
                    format!("the plan saves {}, and nothing is lost", self.tally(&saved))
                }
                (false, false) => format!(
                    "the plan saves {}, and loses {}",
                    self.tally(&saved),
                    self.tally(&lost)
                ),
            };
            match storm.runoffs.get(number) {
                Some(runoff) => format!("At {:#} mm {outcome}.", runoff.depth),
                None => format!("In this storm {outcome}."),
            }
        };
        (0..count).map(of_storm).collect::<Vec<_>>().join(" ")
    }

    /// The place that is nearest to flooding.
    pub(super) fn room_sentence(self) -> Option<String> {
        let (description, storm) = (self.assessment.problem.description(), self.storm()?);
        let (tightest, room) = self.assessment.least_room()?;
        let runoff = storm.runoffs.get(tightest.storm).filter(|_| storm.runoffs.len() > 1);
        Some(format!(
            "The margin is {}: any more water would flood {}{}.",
            phrase::volume(description, room),
            self.place(tightest.place),
            runoff.map(|it| format!(" at {:#} mm", it.depth)).unwrap_or_default()
        ))
    }

    /// The dearest places first.
    pub(super) fn water_table(self, storm: &Storm) -> Table {
        let description = self.assessment.problem.description();
        let (places, names) = (self.places(), Gazetteer::new(description));
        let mut places: Vec<_> = places.chunks(storm.sizes().len()).collect();
        places.sort_by_key(|storms| Reverse(storms[0].value));
        let (shown, rest) = places.split_at(tables::shown(places.len()));
        let has_several = storm.runoffs.len() > 1;
        let threshold = if storm.areas.is_empty() { "threshold" } else { "threshold, m³" };
        let columns =
            [Left("place"), Right("value"), Right(threshold), Right("no plan"), Right("this plan")];
        let mut table = Table::new(columns.into_iter().chain((!has_several).then_some(Left(""))));
        let figure = |water| phrase::water(description, water);
        let waters = |at: &PlaceWater<'_>| [at.water_without, at.water].map(figure);
        for storms in shown {
            let at = &storms[0];
            let place = [names.name(at.node), format!("{:#}", at.value), figure(at.threshold)];
            if !has_several {
                table.row(place.into_iter().chain(waters(at)).chain([at.fate().into()]));
                continue;
            }
            // A row for each storm keeps the table narrow enough for a report's column.
            table.row(place.into_iter().chain([String::new(), String::new()]));
            for at in *storms {
                let storm = format!("  {} at {:#} mm", at.fate(), at.runoff.unwrap_or_default());
                table.row([storm, String::new(), String::new()].into_iter().chain(waters(at)));
            }
        }
        if !rest.is_empty() {
            let total: Decimal = rest.iter().map(|storms| storms[0].value).sum();
            table.row([counted(rest.len(), "other"), format!("{total:#}")]);
        }
        table
    }

    pub(super) fn storm_cautions(self) -> impl Iterator<Item = Caution> {
        let (problem, description) =
            (self.assessment.problem, self.assessment.problem.description());
        let places = self.places();
        let storms = places.chunk_by(|a, b| a.node == b.node);
        let dry = storms.filter(|storms| storms.iter().all(|it| it.water_without == Decimal::ZERO));
        let dry: Vec<_> = dry.map(|storms| storms[0].node).collect();
        let dry = (!dry.is_empty()).then(|| {
            let text = format!(
                "No water gets to {} even with nothing built. A reach's rain enters at its lower end, so \
                 check that each is on the stream that threatens it.",
                phrase::places(description, &dry, "or")
            );
            Caution::new(CautionKind::Input, format!("no water gets to {}", counted(dry.len(), "place")), text)
        });
        let nodes = problem.bypassed_sites().to_vec();
        let braid = (!nodes.is_empty() && !self.assessment.lost().is_empty()).then(|| {
            let text = format!(
                "The river parts above {} and meets again below, so all of it could go round, and only \
                 what enters on that branch is held there.",
                phrase::places(description, &nodes, "and")
            );
            let short = format!("water goes round {}", counted(nodes.len(), "site"));
            let cure = "Put such a site above the fork or below the braid, or leave out the branch that carries little.";
            Caution::new(CautionKind::Braid, short, text).cure(cure).about(nodes)
        });
        dry.into_iter().chain(braid)
    }
}

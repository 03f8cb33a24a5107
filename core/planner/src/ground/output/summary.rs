//! A perimeter for someone who knows neither the program nor its model: the first screen of a report.

use crate::ground::{Perimeter, length_text, standoff_text};
use crate::output::answer::{Parts, leading, tallied};
use standoff_model::Decimal;
use standoff_model::text::{as_name, counted, grouped};

pub(super) const LIMITS: &str = "Crash ratings, slopes, kerbs, emergency access, and how far a blast does \
    harm. Every building on the map is taken to stop the vehicle.";

impl Perimeter {
    /// What the plan achieves, with no term that needs explaining.
    pub(super) fn decision(&self) -> String {
        let with = match self.barriers() {
            [] => "With nothing built".into(),
            _ => format!("With {} of barrier", length_text(self.length())),
        };
        let aim = match &self.ground.shared.source.scenario.protected[..] {
            [only] if only.has_name() => as_name(&only.name),
            [_] => "the protected site".into(),
            _ => "every protected place".into(),
        };
        let kept = match self.standoff() {
            Decimal::ZERO => "not kept".into(),
            standoff => format!("kept {}", standoff_text(standoff)),
        };
        let missed = self.ground.required.filter(|_| !self.meets_requirement());
        let missed = missed.map(|required| format!(" That misses the required {required:#} m."));
        format!("{with}, a vehicle is {kept} from {aim}.{}", missed.unwrap_or_default())
    }

    pub(super) fn summary(&self) -> Vec<(&'static str, String)> {
        let (ground, lines) = (&self.ground, self.barriers());
        let street = |name: &str| as_name(name.split_once(", ").map_or(name, |it| it.0)).into();
        let streets = tallied(lines.iter().map(|line| street(&line.name)));
        let allowed = ground.budget.map(|budget| format!(", of the {budget:#} m allowed"));
        let assurance = match (&self.search, self.is_optimal()) {
            (None, _) => "",
            _ if lines.is_empty() => "",
            (_, true) => " Other lines might save a few per cent.",
            (_, false) => " It is not proven the shortest.",
        };
        let standoff = standoff_text(self.standoff());
        let own = format!("The standoff, or how near it gets, is {standoff} in a straight line.");
        let parts = Parts {
            protected: leading(ground.protected().into_iter()),
            threat: format!(
                "A vehicle that starts {} m or more away, and takes any street, yard or gap of {} m.",
                grouped(ground.site().beyond),
                ground.shared.gap
            ),
            plan: match lines.len() {
                0 => "Nothing.".into(),
                count => format!("{}, numbered on the map: {streets}.", counted(count, "barrier")),
            },
            cost: format!(
                "{} of barrier{}.{assurance}",
                length_text(self.length()),
                allowed.unwrap_or_default()
            ),
            result: [own].into_iter().chain(self.baseline()).collect::<Vec<_>>().join(" "),
            limits: LIMITS,
        };
        parts.headed(if self.search.is_some() { "Build" } else { "Plan" })
    }
}

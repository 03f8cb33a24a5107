//! The curve over power, for people.

use super::{Level, Series, chart, ending};
use crate::analysis::curve::{Over, PowerCurve, PowerPoint};
use crate::output::answer::Margin;
use standoff_draw::table::Heading::{Left, Right};
use standoff_draw::table::Table;
use standoff_model::phrase::{self, Vocabulary, every_target};
use standoff_model::text::{counted, grouped, wrapped};
use standoff_model::{Decimal, Problem};
use std::fmt;

pub(crate) struct PowerReport<'a> {
    pub problem: &'a Problem,
    pub curve: &'a PowerCurve,
    pub seconds: f64,
}

impl PowerReport<'_> {
    pub(super) fn series(&self) -> Series {
        let points = &self.curve.points;
        let level = |(index, point): (usize, &PowerPoint)| {
            let before = &points[index.saturating_sub(1)];
            Level {
                power: Some(point.power),
                bound_before: before.bound.value(),
                is_jump: point.differs_from(before),
                is_present: index == self.curve.present,
                present_plan: Some(point.present_plan.value()),
                ..Level::new(
                    self.problem,
                    (point.power.to_f64(), self.power(point)),
                    (point.bounded_score(), point.standoff),
                    &point.facilities,
                )
            }
        };
        let levels = points.iter().enumerate().map(level).collect();
        Series {
            present_facilities: self.curve.present_plan.clone(),
            margin: Margin::new(self.curve.margin),
            undone: self.undone().map(|(key, _)| key).collect(),
            ..Series::new(
                self.problem,
                Over::Power,
                self.findings(),
                self.curve.is_proven(),
                levels,
            )
        }
    }

    /// What the present plan achieves, where it fails, and what planning for more would give.
    fn findings(&self) -> Vec<String> {
        let (problem, name) = (self.problem, self.curve.points[0].score.indefinite_name());
        let (now, stronger) =
            (&self.curve.points[self.curve.present], &self.curve.points[self.curve.present..]);
        let mut findings = vec![format!(
            "Against the present power, {}, the plan gives {name} of {}.",
            self.power(now),
            now.present_plan
        )];
        let words = Vocabulary::of(problem.description());
        let harm = match now.score.exposure() {
            Some(_) => "gets to a target from more starts",
            None => now.score.either("reaches a target", "does more damage"),
        };
        findings.extend(match self.curve.margin {
            None | Some(Some(Decimal::ZERO)) => None,
            Some(Some(margin)) => Some(format!(
                "Against that plan, {} with {} more power {harm}.",
                words.an_attacker(),
                phrase::distance(problem.description(), margin)
            )),
            Some(None) => {
                Some(format!("Against that plan no {}, however strong, {harm}.", words.attacker))
            }
        });
        findings.extend(stronger.iter().find(|point| point.score != point.present_plan).map(
            |point| {
                format!(
                    "At a power of {} it gives {}, where a plan made for that power gives {}.",
                    self.power(point),
                    point.present_plan,
                    point.score
                )
            },
        ));
        let hopeless = self.curve.points.iter().find(|point| point.bound.is_defeat());
        findings.extend(hopeless.map(|point| {
            format!(
                "At a power of {} or more, no affordable plan keeps the {} from {}.",
                self.power(point),
                words.attacker,
                every_target(problem.description())
            )
        }));
        findings.extend(self.undone().map(|(_, sentence)| sentence));
        findings
    }

    /// What there was no time for: its name for scripts, and a sentence.
    fn undone(&self) -> impl Iterator<Item = (&'static str, String)> {
        let PowerCurve { missing, margin, lacks_preference, .. } = *self.curve;
        let levels = format!("There was no time for {} of power.", counted(missing, "more level"));
        let preference = "The present plan is not proven to be the preferred one.";
        let parts = [
            (missing > 0, "levels", levels),
            (margin.is_none(), "margin", "There was no time to work out the margin.".into()),
            (lacks_preference, "preference", preference.into()),
        ];
        parts.into_iter().filter(|part| part.0).map(|(_, key, sentence)| (key, sentence))
    }

    fn table(&self) -> Table {
        let any = self.curve.points[0].score;
        let bound = (!self.curve.is_proven()).then_some(Right(any.at_best()));
        let facilities = Vocabulary::of(self.problem.description()).facilities();
        let first = [Right("power"), Right(any.name())].into_iter().chain(bound);
        let mut table =
            Table::new(first.chain([Right(&facilities), Right("the present plan"), Left("")]));
        for (index, point) in self.curve.points.iter().enumerate() {
            let mut row = vec![self.power(point), point.score.to_string()];
            row.extend(bound.and(point.bounded_score().shown_bound()));
            row.extend([grouped(point.facilities.len()), point.present_plan.to_string()]);
            row.extend((index == self.curve.present).then(|| "now".into()));
            table.row(row);
        }
        table
    }

    fn power(&self, point: &PowerPoint) -> String {
        phrase::distance(self.problem.description(), point.power)
    }
}

impl fmt::Display for PowerReport<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (series, name) = (self.series(), self.curve.points[0].score.name());
        writeln!(f, "{}\n", wrapped(&phrase::heading(self.problem)))?;
        if let Some(chart) = chart::draw(self.problem, &series) {
            writeln!(f, "The best {name}, by {}\n{chart}", series.axis_title().to_lowercase())?;
        }
        writeln!(
            f,
            "The best plan against each power, and how the present plan fares\n{}",
            self.table()
        )?;
        writeln!(f, "{}\n", wrapped(&series.findings.join("\n")))?;
        writeln!(f, "{}", ending(series.is_proven, "shown", self.seconds))
    }
}

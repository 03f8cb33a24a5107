//! The curve over power, for people.

use super::{Level, Series, chart, ending};
use crate::analysis::curve::{Over, PowerCurve, PowerPoint};
use crate::analysis::{Merit, is_of_damage};
use crate::output::answer::{name_of_objective, shown, shown_bound, shown_length};
use standoff_draw::table::Column::{Left, Right};
use standoff_draw::table::Table;
use standoff_model::phrase::{self, every_target};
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
                x: point.power.to_f64(),
                label: self.power(point),
                power: Some(point.power),
                value: point.merit.amount(),
                value_label: self.value(point.merit),
                bound: point.bound.amount(),
                bound_before: before.bound.amount(),
                is_jump: point.differs_from(before),
                is_present: index == self.curve.present,
                facilities: point.facilities.clone(),
                present_plan: Some(point.present_plan.amount()),
            }
        };
        let levels = points.iter().enumerate().map(level).collect();
        Series::new(self.problem, Over::Power, self.findings(), self.curve.is_proven(), levels)
    }

    /// What the present plan achieves, where it fails, and what planning for more would give.
    fn findings(&self) -> Vec<String> {
        let (problem, name) = (self.problem, name_of_objective(self.problem));
        let (now, stronger) =
            (&self.curve.points[self.curve.present], &self.curve.points[self.curve.present..]);
        let mut findings = vec![format!(
            "Against the present power, {}, the plan gives a {name} of {}.",
            self.power(now),
            self.value(now.present_plan)
        )];
        let harm = if is_of_damage(problem) { "does more damage" } else { "reaches a target" };
        findings.extend(match self.curve.margin {
            None | Some(Some(Decimal::ZERO)) => None,
            Some(Some(margin)) => Some(format!(
                "Against that plan, an attacker with {} more power {harm}.",
                shown_length(problem, margin)
            )),
            Some(None) => Some(format!("Against that plan no attacker, however strong, {harm}.")),
        });
        findings.extend(stronger.iter().find(|point| point.merit != point.present_plan).map(
            |point| {
                format!(
                    "At a power of {} it gives {}, where a plan made for that power gives {}.",
                    self.power(point),
                    self.value(point.present_plan),
                    self.value(point.merit)
                )
            },
        ));
        let hopeless = self.curve.points.iter().find(|point| point.bound == Merit::NO_STANDOFF);
        findings.extend(hopeless.map(|point| {
            format!(
                "At a power of {} or more, no affordable plan keeps the attacker from {}.",
                self.power(point),
                every_target(problem.description())
            )
        }));
        findings.extend(self.undone().map(|(_, sentence)| sentence));
        findings
    }

    /// What there was no time for: its name for scripts, and a sentence.
    pub(super) fn undone(&self) -> impl Iterator<Item = (&'static str, String)> {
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
        let at_best = if is_of_damage(self.problem) { "at least" } else { "at most" };
        let bound = (!self.curve.is_proven()).then_some(Right(at_best));
        let first =
            [Right("power"), Right(name_of_objective(self.problem))].into_iter().chain(bound);
        let mut table =
            Table::new(first.chain([Right("facilities"), Right("the present plan"), Left("")]));
        for (index, point) in self.curve.points.iter().enumerate() {
            let mut row = vec![self.power(point), self.value(point.merit)];
            row.extend(
                bound
                    .map(|_| shown_bound(self.problem, point.merit.amount(), point.bound.amount())),
            );
            row.extend([grouped(point.facilities.len()), self.value(point.present_plan)]);
            row.extend((index == self.curve.present).then(|| "now".into()));
            table.row(row);
        }
        table
    }

    fn power(&self, point: &PowerPoint) -> String {
        shown_length(self.problem, point.power)
    }

    fn value(&self, merit: Merit) -> String {
        shown(self.problem, merit)
    }
}

impl fmt::Display for PowerReport<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (series, name) = (self.series(), name_of_objective(self.problem));
        writeln!(f, "{}\n", wrapped(&phrase::heading(self.problem)))?;
        if let Some(chart) = chart::draw(self.problem, &series) {
            writeln!(f, "The best {name}, by the attacker's power\n{chart}")?;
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

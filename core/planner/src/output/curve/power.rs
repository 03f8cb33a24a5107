//! The curve over power, for people.

use super::{Level, Series, chart, ending};
use crate::analysis::curve::{Over, PowerCurve, PowerPoint};
use crate::analysis::is_of_damage;
use crate::model::{Decimal, Problem};
use crate::output::answer::{name_of_objective, shown_bound, shown_length, shown_value};
use crate::output::phrase::{self, every_target};
use crate::output::table::Column::{Left, Right};
use crate::output::table::Table;
use crate::text::{grouped, wrapped};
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
                value: point.value,
                value_label: self.value(point.value),
                bound: point.bound,
                bound_before: before.bound,
                is_jump: point.value != before.value,
                is_present: index == self.curve.present,
                facilities: point.facilities.clone(),
                present_plan: Some(point.present_plan),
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
            Some(Decimal::ZERO) => None,
            Some(margin) => Some(format!(
                "Against that plan, an attacker with {} more power {harm}.",
                shown_length(problem, margin)
            )),
            None => Some(format!("Against that plan no attacker, however strong, {harm}.")),
        });
        findings.extend(stronger.iter().find(|point| point.value != point.present_plan).map(
            |point| {
                format!(
                    "At a power of {} it gives {}, where a plan made for that power gives {}.",
                    self.power(point),
                    self.value(point.present_plan),
                    self.value(point.value)
                )
            },
        ));
        let hopeless = self.curve.points.iter().find(|point| point.bound == Decimal::ZERO);
        findings.extend(hopeless.filter(|_| !is_of_damage(problem)).map(|point| {
            format!(
                "At a power of {} or more, no affordable plan keeps the attacker from {}.",
                self.power(point),
                every_target(problem.description())
            )
        }));
        findings
    }

    fn table(&self) -> Table {
        let at_best = if is_of_damage(self.problem) { "at least" } else { "at most" };
        let bound = (!self.curve.is_proven()).then_some(Right(at_best));
        let first =
            [Right("power"), Right(name_of_objective(self.problem))].into_iter().chain(bound);
        let mut table =
            Table::new(first.chain([Right("facilities"), Right("the present plan"), Left("")]));
        for (index, point) in self.curve.points.iter().enumerate() {
            let mut row = vec![self.power(point), self.value(point.value)];
            row.extend(bound.map(|_| shown_bound(self.problem, point.value, point.bound)));
            row.extend([grouped(point.facilities.len()), self.value(point.present_plan)]);
            row.extend((index == self.curve.present).then(|| "now".into()));
            table.row(row);
        }
        table
    }

    fn power(&self, point: &PowerPoint) -> String {
        shown_length(self.problem, point.power)
    }

    fn value(&self, value: Decimal) -> String {
        shown_value(self.problem, value)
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

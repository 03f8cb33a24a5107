//! The curve over budget, for people.

use super::{Report, chart, ending, used};
use crate::analysis::curve::Share;
use crate::analysis::off_the_streets;
use crate::output::answer::bill;
use standoff_draw::table::Heading::{Left, Right};
use standoff_draw::table::Table;
use standoff_model::error::quoted;
use standoff_model::phrase::{self, every_target};
use standoff_model::text::{self, wrapped};
use standoff_model::{Decimal, Objective};
use std::fmt;

impl Report<'_> {
    /// What the present budget buys, what more would, and the least that keeps the attacker out.
    pub fn findings(&self) -> Vec<String> {
        let present = format!(
            "The present budget gives {} of {}.",
            self.curve.utmost.indefinite_name(),
            self.curve.at(Share::PRESENT).score().range()
        );
        let doubt = off_the_streets(self.problem).map(|_| {
            "All that is along the streets. A vehicle that leaves them may get nearer: give --ground."
                .into()
        });
        [present, self.more(), self.least()].into_iter().chain(doubt).collect()
    }

    fn more(&self) -> String {
        let curve = self.curve;
        let (now, more) = (curve.at(Share::PRESENT), curve.at(Share::TENTH_MORE));
        if now.best.score == curve.utmost {
            let mut budgets = self.problem.description().budgets.iter();
            return match budgets.find(|budget| budget.limit == Decimal::ZERO) {
                Some(budget) => format!(
                    "No larger share would do better, but the limit of {} is 0 at any share.",
                    quoted(&budget.name)
                ),
                None => "No larger budget would do better.".into(),
            };
        }
        let improve = now.score().either("raise", "lower");
        if more.best.score > now.best.score {
            return format!("10% more would {improve} it to {}.", more.score().range());
        }
        let tenth = match more.bound == now.best.score {
            true => "10% more would buy nothing".into(),
            false => format!(
                "10% more is not known to help, and gives {}",
                more.score().bound_in_words().unwrap_or_default()
            ),
        };
        match curve.steps().iter().find(|step| step.share > Share::PRESENT) {
            Some(next) => format!(
                "{tenth}; {} of the budget would {improve} it to {}.",
                next.share, next.score
            ),
            None => format!("{tenth}."),
        }
    }

    fn least(&self) -> String {
        let (curve, problem) = (self.curve, self.problem);
        let target = match curve.utmost.objective() {
            Objective::Damage => "everything of value",
            _ => every_target(problem.description()),
        };
        match curve.keeping_out() {
            Some(step) if step.share == Share::NONE => {
                format!("The attacker is kept from {target} at no cost.")
            }
            Some(step) => format!(
                "The least {} the attacker from {target} is {} of the budget: {}.",
                if curve.is_cheapest(step) { "that keeps" } else { "known to keep" },
                step.share,
                bill(problem, &step.facilities)
            ),
            None if curve.keeps_out(curve.utmost) => format!(
                "No plan within {} of the budget is known to keep the attacker from {target}.",
                curve.top()
            ),
            None if curve.utmost.is_damage() => {
                let name = curve.utmost.name();
                format!("No share of the budget brings the {name} below {}.", curve.utmost)
            }
            None => format!(
                "No share of the budget keeps the attacker from {target}. To save as much as can be \
                 saved, give --objective damage."
            ),
        }
    }

    /// The jumps, and the levels that planners ask about.
    fn table(&self) -> Table {
        let (curve, budgets) = (self.curve, &self.problem.description().budgets);
        let priced = || budgets.iter().enumerate().filter(|(_, budget)| !budget.costs.is_empty());
        let bound = (!curve.is_proven()).then_some(Right(curve.utmost.at_best()));
        let columns = [Right("level"), Right(self.curve.utmost.name())]
            .into_iter()
            .chain(bound)
            .chain([Right(if self.problem.description().speaks_of_rights() {
                "changes"
            } else {
                "facilities"
            })]);
        let headings: Vec<_> = priced().map(|(_, budget)| text::as_name(&budget.name)).collect();
        let mut table = Table::new(
            columns.chain(headings.iter().map(|heading| Right(heading))).chain([Left("")]),
        );
        for point in curve.points() {
            let remark = match point.share {
                share if share == Share::PRESENT => "now",
                share if share == Share::TENTH_MORE => "10% more",
                share if point.is_jump() || share == Share::NONE || share == curve.top() => "",
                _ => continue,
            };
            let used = used(self.problem, &point.best.facilities);
            let mut row = vec![point.share.to_string(), point.score().to_string()];
            row.extend(bound.and(point.score().shown_bound()));
            row.push(text::grouped(point.best.facilities.len()));
            row.extend(priced().map(|(index, _)| format!("{:#}", used[index])));
            row.push(remark.into());
            table.row(row);
        }
        table
    }
}

impl fmt::Display for Report<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let series = self.series();
        writeln!(f, "{}\n", wrapped(&phrase::heading(self.problem)))?;
        if let Some(chart) = chart::draw(self.problem, &series) {
            let subject = self.curve.utmost.best_name();
            writeln!(f, "The {subject}, by share of every budget\n{chart}")?;
        }
        writeln!(f, "The levels at which it jumps, and what each plan uses\n{}", self.table())?;
        writeln!(f, "{}\n", wrapped(&series.findings.join("\n")))?;
        let top = format!("up to {}", self.curve.top());
        writeln!(f, "{}", ending(series.is_proven, &top, self.seconds))
    }
}

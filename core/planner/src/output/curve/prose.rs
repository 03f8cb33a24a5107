//! The curve for people.

use super::{Report, chart};
use crate::analysis::curve::{Point, Share, Step};
use crate::error::quoted;
use crate::model::Decimal;
use crate::output::phrase::{self, every_target};
use crate::output::table::Column::{Left, Right};
use crate::output::table::Table;
use crate::output::text::{self, counted, for_terminal, wrapped};
use standoff_core::Length;
use std::fmt;

impl Report<'_> {
    /// What the present budget buys, what more would, and the least that keeps the attacker out.
    pub fn findings(&self) -> Vec<String> {
        let present = format!(
            "The present budget gives a standoff of {}.",
            self.value(self.curve.at(Share::PRESENT))
        );
        [present, self.more(), self.least()].into()
    }

    fn more(&self) -> String {
        let curve = self.curve;
        let (now, more) = (curve.at(Share::PRESENT), curve.at(Share::TENTH_MORE));
        if now.best.standoff == curve.ceiling() {
            let mut budgets = self.problem.description().budgets.iter();
            return match budgets.find(|budget| budget.limit == Decimal::ZERO) {
                Some(budget) => format!(
                    "No larger share would do better, but the limit of {} is 0 at any share.",
                    quoted(&budget.name)
                ),
                None => "No larger budget would do better.".into(),
            };
        }
        if more.best.standoff > now.best.standoff {
            return format!("10% more would raise it to {}.", self.value(more));
        }
        let tenth = match more.upper_bound == now.best.standoff {
            true => "10% more would buy nothing".into(),
            false => format!(
                "10% more is not known to help, and gives at most {}",
                self.length(more.upper_bound)
            ),
        };
        match curve.steps().iter().find(|step| step.share > Share::PRESENT) {
            Some(next) => format!(
                "{tenth}; {} of the budget would raise it to {}.",
                next.share,
                self.length(next.standoff)
            ),
            None => format!("{tenth}."),
        }
    }

    fn least(&self) -> String {
        let (curve, target) = (self.curve, every_target(self.problem.description()));
        match curve.keeping_out() {
            Some(step) if step.share == Share::NONE => {
                format!("The attacker is kept from {target} at no cost.")
            }
            Some(step) => format!(
                "The least {} the attacker from {target} is {} of the budget: {}.",
                if curve.is_cheapest(step) { "that keeps" } else { "known to keep" },
                step.share,
                self.bill(step)
            ),
            None if curve.ceiling() == Length(0) => {
                format!("No share of the budget keeps the attacker from {target}.")
            }
            None => format!(
                "No plan within {} of the budget is known to keep the attacker from {target}.",
                curve.top()
            ),
        }
    }

    /// `5 facilities (money: 8.9; crews: 6)`.
    fn bill(&self, step: &Step) -> String {
        let budgets = self.problem.description().budgets.iter().zip(self.used(step));
        let priced = budgets.filter(|(budget, _)| !budget.costs.is_empty());
        let costs: Vec<_> = priced
            .map(|(budget, used)| format!("{}: {used:#}", for_terminal(&budget.name)))
            .collect();
        let facilities = counted(step.facilities.len(), "facility");
        if costs.is_empty() { facilities } else { format!("{facilities} ({})", costs.join("; ")) }
    }

    /// The jumps, and the levels that planners ask about.
    fn table(&self) -> Table {
        let (curve, budgets) = (self.curve, &self.problem.description().budgets);
        let priced = || budgets.iter().enumerate().filter(|(_, budget)| !budget.costs.is_empty());
        let bound = (!curve.is_proven()).then_some(Right("at most"));
        let columns = [Right("level"), Right("standoff")]
            .into_iter()
            .chain(bound)
            .chain([Right("facilities")]);
        let mut table = Table::new(
            columns.chain(priced().map(|(_, budget)| Right(&budget.name))).chain([Left("")]),
        );
        for point in curve.points() {
            let remark = match point.share {
                share if share == Share::PRESENT => "now",
                share if share == Share::TENTH_MORE => "10% more",
                share if point.is_jump() || share == Share::NONE || share == curve.top() => "",
                _ => continue,
            };
            let used = self.used(point.best);
            let mut row = vec![point.share.to_string(), self.length(point.best.standoff)];
            row.extend(bound.map(|_| self.length(point.upper_bound)));
            row.push(text::grouped(point.best.facilities.len()));
            row.extend(priced().map(|(index, _)| format!("{:#}", used[index])));
            row.push(remark.into());
            table.row(row);
        }
        table
    }

    fn value(&self, point: Point<'_>) -> String {
        match self.length(point.best.standoff) {
            proven if point.best.standoff == point.upper_bound => proven,
            least => format!("between {least} and {}", self.length(point.upper_bound)),
        }
    }

    fn length(&self, length: Length) -> String {
        phrase::length(self.problem, length)
    }
}

impl fmt::Display for Report<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{}\n", wrapped(&phrase::heading(self.problem)))?;
        if self.curve.at(self.curve.top()).upper_bound > Length(0) {
            writeln!(f, "The best standoff, by share of every budget\n{}", chart::draw(self))?;
        }
        writeln!(f, "The levels at which it jumps, and what each plan uses\n{}", self.table())?;
        writeln!(f, "{}\n", wrapped(&self.findings().join("\n")))?;
        let (top, seconds) = (self.curve.top(), text::seconds(self.seconds));
        if self.curve.is_proven() {
            return writeln!(f, "Proven at every level up to {top}, in {seconds}.");
        }
        writeln!(
            f,
            "Not proven at every level after {seconds}: dots mark what is still possible."
        )?;
        writeln!(f, "Allow more time with --time-limit SECONDS, or 0 for no limit.")
    }
}

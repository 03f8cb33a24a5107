//! The curve over budget, for people.

use super::{Report, chart, counted_budget, ending, level_in_words, level_label, used};
use crate::analysis::curve::{Share, Step};
use crate::analysis::off_the_streets;
use crate::output::answer::{Caution, CautionKind, bill, write_cautions};
use standoff_draw::table::Heading::{Left, Right};
use standoff_draw::table::Table;
use standoff_model::error::quoted;
use standoff_model::phrase::{self, Vocabulary, every_target};
use standoff_model::text::{self, wrapped};
use standoff_model::{Budget, Decimal};
use std::fmt;

/// A step is useful if it has this share of all that the curve gains.
const USEFUL: f64 = 0.1;

impl Report<'_> {
    /// What the present budget buys, what more would, what nothing does, and the first step that is
    /// worth taking.
    pub fn findings(&self) -> Vec<String> {
        let cautions = self.cautions().into_iter().map(|caution| caution.consequence);
        self.gist().into_iter().chain(cautions).collect()
    }

    fn gist(&self) -> Vec<String> {
        let (problem, utmost) = (self.problem, self.curve.utmost);
        let count =
            counted_budget(problem).map(|_| format!(", {},", level_label(problem, Share::PRESENT)));
        let present = format!(
            "The present budget{} gives {} of {}.",
            count.unwrap_or_default(),
            utmost.indefinite_name(),
            self.curve.at(Share::PRESENT).score().range()
        );
        let done = if problem.description().speaks_of_rights() { "changed" } else { "built" };
        let nothing = problem.score(&problem.undefended());
        let nothing = format!("With nothing {done} the {} is {nothing}.", utmost.noun());
        [present, self.more(), nothing]
            .into_iter()
            .chain(self.first_step())
            .chain(self.floor())
            .collect()
    }

    fn cautions(&self) -> Vec<Caution> {
        let description = self.problem.description();
        let hopeless = self.curve.utmost.is_defeat().then(|| {
            let (attacker, target) =
                (Vocabulary::of(description).attacker, every_target(description));
            Caution::try_damage(format!(
                "No {} keeps the {attacker} from {target}.",
                self.any_budget()
            ))
        });
        let off = off_the_streets(self.problem).map(|_| {
            let text = "All that is along the streets. A vehicle that leaves them may get nearer.";
            Caution::new(CautionKind::OpenGround, "only along the streets", text.into())
                .cure("To plan for that, give --ground.")
        });
        hopeless.into_iter().chain(off).collect()
    }

    /// One that stays at 0, whatever the share.
    fn empty_budget(&self) -> Option<&Budget> {
        self.problem.description().budgets.iter().find(|budget| budget.limit == Decimal::ZERO)
    }

    /// What the curve has tried all of.
    fn any_budget(&self) -> &'static str {
        self.empty_budget().map_or("budget", |_| "share of the budget")
    }

    fn more(&self) -> String {
        let (curve, problem) = (self.curve, self.problem);
        let (now, more) = (curve.at(Share::PRESENT), curve.at(Share::TENTH_MORE));
        if now.best.score == curve.utmost {
            return match self.empty_budget() {
                Some(budget) => format!(
                    "No larger share would do better, but the limit of {} is 0 at any share.",
                    quoted(&budget.name)
                ),
                None => "No larger budget would do better.".into(),
            };
        }
        let improve = now.score().either("raise", "lower");
        let next = curve.steps().iter().find(|step| step.share > Share::PRESENT).map(|next| {
            format!("{} would {improve} it to {}.", level_in_words(problem, next.share), next.score)
        });
        // A tenth of a count is seldom a whole facility.
        if counted_budget(problem).is_some() {
            let most = level_label(problem, curve.top());
            return next
                .unwrap_or_else(|| format!("No plan of up to {most} is known to do better."));
        }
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
        next.map_or(format!("{tenth}."), |next| format!("{tenth}; {next}"))
    }

    /// The cheapest plan that gains a fair part of all that the curve does.
    fn first_step(&self) -> Option<String> {
        let (curve, problem) = (self.curve, self.problem);
        let nothing = problem.score(&problem.undefended()).value().to_f64();
        let gain = |step: &Step| (step.score.value().to_f64() - nothing).abs();
        let most = gain(curve.steps().last()?);
        if most == 0.0 {
            let top = level_in_words(problem, curve.top());
            let could_help = curve.utmost > curve.steps()[0].score;
            return could_help.then(|| format!("No plan within {top} is known to help."));
        }
        let index = curve.steps().iter().position(|step| gain(step) >= USEFUL * most)?;
        let (step, before) = (&curve.steps()[index], &curve.steps()[index.saturating_sub(1)]);
        let known = if curve.is_cheapest(step) { "" } else { " that is known" };
        let lesser = (index > 0 && gain(before) > 0.0)
            .then(|| format!(" The step before it gives only {}.", before.score));
        Some(format!(
            "The first useful step{known} takes {}, and gives {}.{}",
            self.price(step),
            step.score,
            lesser.unwrap_or_default()
        ))
    }

    /// `9 barriers`, or `87.5% of the budget: 3 defences (money: 21)`.
    fn price(&self, step: &Step) -> String {
        let bill = bill(self.problem, &step.facilities);
        counted_budget(self.problem)
            .map_or(format!("{} of the budget: {bill}", step.share), |_| bill)
    }

    /// How low a damage can be brought.
    fn floor(&self) -> Option<String> {
        let (curve, name) = (self.curve, self.curve.utmost.noun());
        curve.utmost.damage()?;
        Some(match curve.keeping_out() {
            Some(step) if step.facilities.is_empty() => return None,
            Some(step) => format!(
                "The least {} the {name} to 0 is {}.",
                if curve.is_cheapest(step) { "that brings" } else { "known to bring" },
                self.price(step)
            ),
            None if curve.utmost.is_perfect() => {
                let top = level_in_words(self.problem, curve.top());
                format!("No plan within {top} is known to bring the {name} to 0.")
            }
            None => format!("No {} brings the {name} below {}.", self.any_budget(), curve.utmost),
        })
    }

    /// The jumps, and the levels that planners ask about.
    fn table(&self) -> Table {
        let (curve, budgets) = (self.curve, &self.problem.description().budgets);
        let priced = || budgets.iter().enumerate().filter(|(_, budget)| !budget.costs.is_empty());
        let bound = (!curve.is_proven()).then_some(Right(curve.utmost.at_best()));
        let count = counted_budget(self.problem);
        let facilities = Vocabulary::of(self.problem.description()).facilities();
        let columns = [Right(count.map_or("level", |_| &facilities)), Right(curve.utmost.noun())]
            .into_iter()
            .chain(bound)
            .chain(count.is_none().then_some(Right(&facilities)));
        let headings: Vec<_> = priced().map(|(_, budget)| text::as_name(&budget.name)).collect();
        let mut table = Table::new(
            columns.chain(headings.iter().map(|heading| Right(heading))).chain([Left("")]),
        );
        for point in curve.points() {
            let remark = match point.share {
                share if share == Share::PRESENT => "now",
                share if share == Share::TENTH_MORE && count.is_none() => "10% more",
                share if point.is_jump() || share == Share::NONE || share == curve.top() => "",
                _ => continue,
            };
            let used = used(self.problem, &point.best.facilities);
            let level =
                count.map_or(point.share.to_string(), |it| text::grouped(point.share.buys(it)));
            let mut row = vec![level, point.score().to_string()];
            row.extend(bound.and(point.score().shown_bound()));
            row.extend(count.is_none().then(|| text::grouped(point.best.facilities.len())));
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
            writeln!(f, "The {subject}, by {}\n{chart}", series.axis_title().to_lowercase())?;
        }
        writeln!(f, "The levels at which it jumps, and what each plan uses\n{}", self.table())?;
        writeln!(f, "{}", wrapped(&self.gist().join("\n")))?;
        write_cautions(&self.cautions(), f)?;
        let top = format!("up to {}", level_label(self.problem, self.curve.top()));
        writeln!(f, "\n{}", ending(series.is_proven, &top, self.seconds))
    }
}

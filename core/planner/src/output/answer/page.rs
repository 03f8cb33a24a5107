//! The answer as it is printed.

use super::{Answer, Caution, Summary, route, tables, water};
use standoff_model::phrase;
use standoff_model::text::{self, broken, counted, wrapped};
use std::fmt;

pub(crate) fn write_cautions(cautions: &[Caution], f: &mut fmt::Formatter<'_>) -> fmt::Result {
    if !cautions.is_empty() {
        writeln!(f, "\nCaution")?;
    }
    cautions.iter().try_for_each(|it| writeln!(f, "  ! {}", broken(&it.text, 76).join("\n    ")))
}

pub(crate) fn write_limits(limits: &str, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    writeln!(
        f,
        "{}",
        wrapped(&format!("Not covered: {}{}", limits[..1].to_lowercase(), &limits[1..]))
    )
}

impl fmt::Display for Answer<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (assessment, problem) = (self.assessment, self.assessment.problem);
        writeln!(f, "{}\n", wrapped(&phrase::heading(problem)))?;
        let asides = [self.margin_sentence(), self.preference(), self.advice().map(String::from)];
        let gist = [
            Some(self.headline()),
            self.ground_sentence(),
            self.obstacle(),
            Some(self.consequence()),
            self.overlap_sentence(),
            self.starts_sentence(),
        ];
        for sentence in gist.into_iter().chain(asides).flatten() {
            writeln!(f, "{}", wrapped(&sentence))?;
        }
        if problem.description().threat().is_some() {
            write_limits(self.words().limits, f)?;
        }
        let cautions = self.cautions();
        write_cautions(&cautions, f)?;
        if let Some(faults) = self.infeasibility("\n") {
            writeln!(f, "\n{}", wrapped(&faults))?;
        }

        let facilities = self.words().count(assessment.plan().len());
        if !assessment.plan().is_empty() {
            writeln!(f, "\n{} {facilities}", self.verb())?;
            if problem.description().counts_exposure() && problem.description().speaks_of_rights() {
                self.write_list_of_changes(f)?;
            } else {
                write!(f, "{}", tables::facilities(assessment))?;
            }
        }
        if problem.has_limits() {
            write!(f, "\nBudgets\n{}", tables::budgets(assessment))?;
        }
        if let Some(storm) = self.storm() {
            write!(f, "\n{}\n{}", water::TITLE, self.water_table(storm))?;
        } else if problem.description().counts_exposure() {
            self.write_exposed(f)?;
        } else if problem.description().counts_damage() {
            for (title, nodes) in [("Saved", assessment.saved()), ("Lost", assessment.lost())] {
                if !nodes.is_empty() {
                    write!(f, "\n{title}\n{}", tables::values(problem, nodes))?;
                }
            }
        } else {
            if let Some(targets) = tables::targets(assessment) {
                write!(f, "\nEach target, as if it were the only one\n{targets}")?;
            }
            write!(f, "\n{}\n{}", route::title(assessment), route::table(assessment))?;
            if let Some(last_step) = self.last_step() {
                writeln!(f, "{}", wrapped(&last_step))?;
            }
        }

        // A long answer scrolls its headline away, so the last line has the result again.
        let Some(Summary { algorithm, seed, progress, seconds, .. }) = self.search else {
            return Ok(());
        };
        let score = self.score();
        let bound = match problem.required() {
            Some(required) => format!("required {required}"),
            None => format!("bound {}", score.shown_bound().unwrap_or_default()),
        };
        let warning = match cautions.len() {
            0 => String::new(),
            count => format!(" See {} above.", counted(count, "caution")),
        };
        writeln!(
            f,
            "\n{} {score}, {bound}, {facilities}: {algorithm}, seed {seed}, {} in {}.{warning}",
            score.title(),
            counted(progress.steps as usize, "step"),
            text::seconds(seconds),
        )
    }
}

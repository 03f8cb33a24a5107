//! A perimeter in sentences and tables.

use super::summary::LIMITS;
use crate::ground::doubts::those;
use crate::ground::{Ground, Perimeter, PerimeterLine, at_least, length_text, standoff_text};
use crate::output::answer::{Ending, write_cautions, write_limits};
use standoff_draw::Brief;
use standoff_draw::table::Heading::{Left, Right};
use standoff_draw::table::Table;
use standoff_model::Decimal;
use standoff_model::text::{self, as_name, counted, grouped, wrapped};
use std::fmt;

impl Ground {
    /// The scenario, each part under its heading.
    pub(super) fn terms(&self) -> Vec<(&'static str, String)> {
        let (site, survey) = (self.site(), &self.site().survey);
        let ground = [
            Some(counted(survey.buildings, "building")),
            (survey.waters > 0).then(|| "water".into()),
            (survey.walls > 0).then(|| counted(survey.walls, "wall")),
            (!site.installed.is_empty())
                .then(|| counted(site.installed.len(), "installed barrier")),
        ];
        let ground =
            standoff_model::phrase::list(&ground.into_iter().flatten().collect::<Vec<_>>(), "and");
        let (beyond, gap) = (grouped(site.beyond), self.shared.gap);
        vec![
            ("Map", format!("Open ground with {ground}.")),
            (
                "Vehicle",
                format!(
                    "The vehicle starts anywhere {beyond} m or more away, and passes any gap of {gap} m."
                ),
            ),
        ]
    }
}

impl Perimeter {
    /// The result in one sentence.
    pub fn headline(&self) -> String {
        let (standoff, length) = (standoff_text(self.standoff()), length_text(self.length()));
        let required = self.ground.required.map(|it| format!("{it:#} m"));
        let Some(search) = &self.search else {
            let verdict = if self.meets_requirement() { "meets" } else { "misses" };
            let verdict = required.map(|it| format!(", which {verdict} the required {it}"));
            return format!("Standoff {standoff} with this plan{}.", verdict.unwrap_or_default());
        };
        let claim = match (required, self.ground.budget) {
            (Some(required), _) if !self.meets_requirement() => {
                let verb = if search.bound.is_some() { "gives" } else { "was found for" };
                return format!(
                    "No plan {verb} the required standoff of {required}. The best found is {standoff}, for {length} of barrier."
                );
            }
            _ if self.barriers().is_empty() && self.is_optimal() && search.bound.is_none() => {
                return format!("Standoff {standoff} with nothing built.");
            }
            (Some(_), _) => "shortest".into(),
            (None, budget) => format!("best for {:#} m", budget.unwrap_or_default()),
        };
        let proof = if self.is_optimal() { "proven" } else { "not proven" };
        format!("Standoff {standoff} for {length} of barrier, {proof} {claim} on the mesh.")
    }

    /// What the plan achieves, and how sure that is.
    pub fn sentences(&self) -> Vec<String> {
        let with = |sentence: Option<String>, cure: &str| sentence.map(|it| it + cure);
        let other =
            if self.ground.required.is_some() { "" } else { " --require asks for another." };
        let consequence = [self.nearest_point()].into_iter().chain(self.baseline());
        let all = [
            with(self.obstacle(), " See --keep-clear, --start-beyond, and where the map ends."),
            Some(consequence.collect::<Vec<_>>().join(" ")),
            with(self.leaks(), other),
            self.method(),
            self.advice(),
        ];
        all.into_iter().flatten().collect()
    }

    fn obstacle(&self) -> Option<String> {
        (self.status() == "impossible").then(|| {
            "Any more would take a barrier where nothing may be built, or where the vehicle has set out already."
                .into()
        })
    }

    fn nearest_point(&self) -> String {
        let (reach, site) = (self.reach(), self.ground.site());
        let Some([nearest, _]) = reach.sightline else {
            return "The vehicle gets no nearer than it starts.".into();
        };
        if self.standoff() == Decimal::ZERO {
            return "The vehicle reaches what is protected.".into();
        }
        let place = as_name(&site.whereabouts(nearest, reach.is_on_link)).into_owned();
        let position = self.ground.position_text(self.ground.written(nearest));
        format!("The vehicle gets nearest at {position} ({place}).")
    }

    pub(super) fn baseline(&self) -> Option<String> {
        let without =
            Some(at_least(self.ground.undefended())).filter(|&it| it < self.standoff())?;
        Some(format!("Without these barriers the standoff is {}.", standoff_text(without)))
    }

    fn leaks(&self) -> Option<String> {
        (!self.gaps().is_empty()).then(|| {
            format!(
                "For a standoff of {} the plan leaves {}, of {}.",
                standoff_text(at_least(self.closing.standoff)),
                counted(self.gaps().len(), "gap"),
                length_text(self.closing.length()),
            )
        })
    }

    pub(super) fn method(&self) -> Option<String> {
        let search =
            self.search.as_ref().filter(|it| it.triangles > 0 && !self.barriers().is_empty())?;
        Some(format!(
            "The mesh has {}; lines off it may be a few per cent shorter. The standoff is measured on the lines themselves.",
            counted(search.triangles, "triangle")
        ))
    }

    fn advice(&self) -> Option<String> {
        let search = self.search.as_ref().filter(|_| !self.is_optimal())?;
        let is_unproven = search.ending != Ending::Finished;
        is_unproven.then(|| search.ending.advice().into())
    }

    /// Why the plan is not allowed.
    pub fn faults(&self) -> Vec<String> {
        let over = self.ground.budget.filter(|&budget| self.length() > budget).map(|budget| {
            format!("It takes {:#} m more than the budget.", self.length().saturating_sub(budget))
        });
        let site = self.ground.site();
        let inside = those(&self.lines, |_, it| site.is_kept_clear(&it.line));
        over.into_iter()
            .chain(inside.map(|it| format!("It has {it} where nothing may be built.")))
            .collect()
    }

    fn lines_table(&self, lines: &[PerimeterLine], last: &str) -> Table {
        let mut table =
            Table::new([Right(""), Left("place, and ends"), Right("length"), Right(last)]);
        for line in lines {
            let caption = self.caption(line);
            let [from, to] = caption.ends;
            table.row([line.number.to_string(), caption.name, caption.length, caption.without]);
            table.row([String::new(), format!("  {from} to {to}")]);
        }
        table
    }

    /// Those that a map does not have already.
    fn tables(&self) -> Vec<(&'static str, Table)> {
        let places = &self.ground.shared.source.scenario.protected;
        let gaps = (!self.gaps().is_empty())
            .then(|| ("Gaps", self.lines_table(self.gaps(), "lets it within")));
        let each = (places.len() > 1).then(|| {
            let mut table = Table::new([Left("place"), Right("standoff")]);
            let mut rows: Vec<_> =
                self.reach().standoffs.iter().zip(self.ground.protected()).collect();
            rows.sort();
            rows.into_iter().take(20).for_each(|(it, name)| table.row([name, standoff_text(*it)]));
            ("Each protected place, the nearest first", table)
        });
        gaps.into_iter().chain(each).collect()
    }

    fn infeasibility(&self) -> Option<String> {
        let faults = self.faults();
        (!faults.is_empty()).then(|| format!("This plan is not feasible. {}", faults.join(" ")))
    }

    pub(super) fn brief(&self) -> Brief {
        let cautions = self.cautions().into_iter().map(|it| it.consequence);
        let faults = self.obstacle().into_iter().chain(self.infeasibility()).chain(self.leaks());
        let details = [Some(self.headline()), Some(self.nearest_point()), self.method()];
        Brief {
            headline: self.decision(),
            summary: self.summary(),
            cautions: faults.chain(cautions).collect(),
            details: details.into_iter().flatten().collect(),
            tables: self.tables().into_iter().map(|(title, table)| (title.into(), table)).collect(),
        }
    }
}

impl fmt::Display for Perimeter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let terms: Vec<_> = self.ground.terms().into_iter().map(|term| term.1).collect();
        writeln!(f, "{}\n\n{}", wrapped(&terms.join(" ")), wrapped(&self.headline()))?;
        self.sentences().iter().try_for_each(|sentence| writeln!(f, "{}", wrapped(sentence)))?;
        write_limits(LIMITS, f)?;
        let cautions = self.cautions();
        write_cautions(&cautions, f)?;
        self.infeasibility().iter().try_for_each(|faults| writeln!(f, "\n{}", wrapped(faults)))?;
        let built = format!(
            "{}, {}",
            counted(self.barriers().len(), "barrier"),
            length_text(self.length())
        );
        if !self.barriers().is_empty() {
            let verb = if self.search.is_some() { "Build" } else { "The plan has" };
            write!(f, "\n{verb} {built}\n{}", self.lines_table(self.barriers(), "without it"))?;
        }
        self.tables().iter().try_for_each(|(title, table)| write!(f, "\n{title}\n{table}"))?;
        let Some(search) = &self.search else { return Ok(()) };
        let warning = (!cautions.is_empty())
            .then(|| format!(" See {} above.", counted(cautions.len(), "caution")));
        let (standoff, seconds) = (standoff_text(self.standoff()), text::seconds(search.seconds));
        writeln!(
            f,
            "\nStandoff {standoff}, {built}: found in {seconds}.{}",
            warning.unwrap_or_default()
        )
    }
}

//! A curve of perimeters as text, data and figures.

use super::data::VERSION;
use crate::file;
use crate::ground::{PerimeterCurve, PerimeterLevel, at_least, length_text, standoff_text};
use crate::output::answer::{Ending, write_cautions};
use crate::output::curve::{CurveFile, CurveFormat};
use rayon::prelude::*;
use serde_json::json;
use standoff_draw::html::{self, PlanSection, Slider};
use standoff_draw::svg::{At, Chart};
use standoff_draw::table::Heading::{Left, Right};
use standoff_draw::table::Table;
use standoff_draw::{Scene, png};
use standoff_model::error::{BadInput, Error};
use standoff_model::phrase::list;
use standoff_model::text::{self, counted, wrapped};
use std::fmt;
use std::io::Write;
use std::path::Path;

/// About so many levels are printed, and are positions of a report's slider.
const SHOWN: usize = 12;
const BAR: f64 = 30.0;

fn point(level: &PerimeterLevel) -> At {
    [level.length.to_f64(), level.standoff.to_f64()]
}

fn bargain(level: &PerimeterLevel) -> String {
    format!("{} for {}", standoff_text(level.standoff), length_text(level.length))
}

impl PerimeterCurve {
    /// What the curve shows, in a few sentences.
    pub fn findings(&self) -> Vec<String> {
        let steps: Vec<_> = self.levels.iter().filter(|it| it.is_step).map(bargain).collect();
        let steps = match steps.len() {
            0 => "No line is much cheaper than its neighbours: the length rises steadily with the standoff.".into(),
            count => format!(
                "The town offers {}, beyond which each metre of standoff is dearer: {} of barrier.",
                counted(count, "cheap line"),
                list(&steps, "and")
            ),
        };
        let nothing = standoff_text(at_least(self.ground.undefended()));
        let present = self.levels.iter().find(|it| it.is_present);
        present
            .map(|it| format!("What is asked gives {} of barrier.", bargain(it)))
            .into_iter()
            .chain([format!("With nothing built the standoff is {nothing}."), steps])
            .collect()
    }

    fn title(&self) -> String {
        format!("{}: what each metre of barrier buys", self.ground.title())
    }

    fn footnote(&self) -> String {
        let more = match self.ending {
            Ending::Finished => "Levels between them were not tried",
            _ => "The search was cut short, so steps may be missing",
        };
        format!(
            "Each of the {} is proven shortest on its mesh. {more}.",
            counted(self.levels.len(), "plan")
        )
    }

    /// The places of the steps, the present level and the ends, with others spread evenly.
    fn shown(&self) -> Vec<usize> {
        let (last, mut before) = (self.levels.len() - 1, f64::MIN);
        let stride = self.levels[last].standoff.to_f64() / SHOWN as f64;
        let is_shown = |&index: &usize| {
            let level = &self.levels[index];
            let is_due = level.standoff.to_f64() >= before + stride;
            let is_shown = is_due || level.is_step || level.is_present || index == last;
            before = if is_shown { level.standoff.to_f64() } else { before };
            is_shown
        };
        (0..=last).filter(is_shown).collect()
    }

    /// What `--json` prints.
    pub fn to_json(&self) -> Result<String, Error> {
        let json = json!({
            "version": VERSION, "ground": true, "over": "budget", "measure": "straight", "objective": "standoff",
            "proven": self.ending == Ending::Finished, "status_of": "mesh", "points": self.levels,
            "cautions": self.ground.shared.cautions, "solver_seconds": self.seconds,
        });
        Ok(format!("{json:#}\n"))
    }

    /// Writes the curve in the format that the extension names, wholly or not at all.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        let path = path.as_ref();
        let destination = CurveFile::new(path.into())
            .map_err(|why| BadInput::new(why).in_file(path.display()))?;
        file::check(path, &self.ground.inputs())?;
        let draw = |out: &mut dyn Write| {
            self.chart().write(&self.title(), &self.findings(), &self.footnote(), out)
        };
        Ok(file::write_with(path, |out| match destination.format() {
            CurveFormat::Json => Ok(out.write_all(self.to_json()?.as_bytes())?),
            CurveFormat::Csv => {
                let mut csv = csv::Writer::from_writer(out);
                csv.write_record(["length", "standoff", "barriers", "jump"])?;
                for PerimeterLevel { length, standoff, barriers, is_step, .. } in &self.levels {
                    csv.write_record([
                        length.to_string(),
                        standoff.to_string(),
                        barriers.to_string(),
                        is_step.to_string(),
                    ])?;
                }
                Ok(csv.flush()?)
            }
            CurveFormat::Svg => Ok(draw(out)?),
            CurveFormat::Png => png::write(draw, out),
            CurveFormat::Html => self.write_html(out),
        })?)
    }

    fn chart(&self) -> Chart {
        // A plan holds from its length onwards, and nothing is claimed of what lies between.
        let stairs =
            self.levels.array_windows().flat_map(|[a, b]| [point(a), [point(b)[0], point(a)[1]]]);
        let steps = self.levels.iter().filter(|it| it.is_step && !it.is_present);
        Chart {
            x_title: "Barrier (m)".into(),
            y_title: "Standoff (m)".into(),
            best: stairs.chain(self.levels.last().map(point)).collect(),
            changes: steps.map(|it| (point(it), bargain(it))).collect(),
            present: self
                .levels
                .iter()
                .find(|it| it.is_present)
                .map(|it| (point(it), format!("Now: {}", bargain(it)))),
            ..Chart::default()
        }
    }

    fn write_html(&self, out: &mut dyn Write) -> anyhow::Result<()> {
        let (shown, scene) = (self.shown(), Scene::on_ground(self.ground.picture()));
        let drawn = |&level: &usize| self.perimeter(level).map(|it| (it.picture(), it.brief()));
        let drawn: Vec<_> = shown.par_iter().filter_map(drawn).collect();
        let plans: Vec<_> =
            drawn.iter().map(|(plan, brief)| PlanSection::on_ground(&scene, plan, brief)).collect();
        let levels = || shown.iter().map(|&it| &self.levels[it]);
        let first =
            levels().position(|it| it.is_present).or_else(|| levels().position(|it| it.is_step));
        let slider = Slider {
            chart: self.chart(),
            title: &self.title(),
            findings: &self.findings(),
            footnote: self.footnote(),
            positions: levels()
                .map(|it| (point(it), format!("With {} of barrier", length_text(it.length))))
                .collect(),
            first: first.unwrap_or(shown.len() / 2),
        };
        Ok(html::write(&scene, &plans, Some(&slider), &self.ground.provenance, out)?)
    }
}

impl fmt::Display for PerimeterCurve {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{}\n", wrapped(&self.title()))?;
        self.findings().iter().try_for_each(|finding| writeln!(f, "{}", wrapped(finding)))?;
        write_cautions(&self.ground.shared.cautions, f)?;
        let longest = self.levels.last().map_or(0.0, |it| it.length.to_f64()).max(1.0);
        let mut table =
            Table::new([Right("standoff"), Right("barrier"), Right("lines"), Left(""), Left("")]);
        for level in self.shown().into_iter().map(|it| &self.levels[it]) {
            let remarks = [
                level.is_step.then_some("a cheap line"),
                level.is_present.then_some("what is asked"),
            ];
            table.row([
                standoff_text(level.standoff),
                length_text(level.length),
                level.barriers.to_string(),
                "█".repeat((BAR * level.length.to_f64() / longest).ceil() as usize),
                remarks.into_iter().flatten().collect::<Vec<_>>().join("; "),
            ]);
        }
        writeln!(
            f,
            "\n{table}\n{}",
            wrapped(&format!(
                "{} --budget or --require gives any level. It took {}.",
                self.footnote(),
                text::seconds(self.seconds)
            ))
        )
    }
}

//! A curve as a chart, and as a report whose slider moves the plan.

use super::{AnyReport, Level, Series};
use crate::analysis::Assessment;
use crate::analysis::curve::Over;
use crate::output::Provenance;
use crate::output::answer::{Answer, assurance, play};
use standoff_draw::Scene;
use standoff_draw::html::{self, PlanSection, Slider};
use standoff_draw::svg::{At, Chart};
use standoff_model::Problem;
use standoff_model::choice::Choice;
use standoff_model::phrase::Vocabulary;
use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::io::{self, Write};

/// Each position of the slider adds a plan to the file.
const MOST_POSITIONS: usize = 40;

/// Shows the assessment of a level's plan to a closure. It may pass over any level but the present.
pub(crate) type Assess<'a> =
    &'a mut dyn FnMut(&Level, &mut dyn FnMut(&Assessment<'_>)) -> anyhow::Result<()>;

impl AnyReport<'_> {
    pub(super) fn write_svg(&self, out: &mut dyn Write) -> io::Result<()> {
        let series = self.series();
        chart(self.problem(), &series).write(&series.title, &series.findings, &series.footnote, out)
    }

    pub(super) fn write_html(
        &self,
        provenance: &Provenance,
        assess: Assess<'_>,
        out: &mut dyn Write,
    ) -> anyhow::Result<()> {
        let (problem, series) = (self.problem(), self.series());
        let scene = Scene::new(problem, problem.undefended().stopped_at);
        let (wanted, are_all) = positions(&series);
        // If the time runs out, the slider has the present level and others spread evenly.
        let mut order: Vec<_> = (0..wanted.len()).collect();
        order.sort_by_key(|&index| Reverse((wanted[index].is_present, index.trailing_zeros())));
        let mut made = BTreeMap::new();
        for index in order {
            assess(wanted[index], &mut |assessment| {
                made.insert(index, plan(&scene, assessment, &series, wanted[index]));
            })?;
        }
        let (levels, plans): (Vec<_>, Vec<_>) =
            made.into_iter().map(|(index, plan)| (wanted[index], plan)).unzip();
        let are_all = are_all && levels.len() == wanted.len();
        let thinned = if are_all { "" } else { " The slider stops at some of the levels only." };
        let slider = Slider {
            chart: chart(problem, &series),
            title: &series.title,
            findings: &series.findings,
            footnote: format!("{}{thinned}", series.footnote),
            positions: levels
                .iter()
                .map(|level| (point(&series, level), caption(&series, level)))
                .collect(),
            first: levels.iter().position(|level| level.is_present).unwrap_or(0),
        };
        Ok(html::write(&scene, &plans, Some(&slider), provenance, out)?)
    }
}

/// The levels at which the slider stops, and whether they are all that differ.
fn positions(series: &Series) -> (Vec<&Level>, bool) {
    let differs = |&(index, level): &(usize, &Level)| {
        index == 0 || level.is_jump || level.is_present || series.over == Over::Power
    };
    let levels: Vec<_> =
        series.levels.iter().enumerate().filter(differs).map(|(_, level)| level).collect();
    let (count, stride) = (levels.len(), levels.len().div_ceil(MOST_POSITIONS));
    let kept = (levels.into_iter().enumerate())
        .filter(|(index, level)| index % stride == 0 || index + 1 == count || level.is_present);
    (kept.map(|(_, level)| level).collect(), stride == 1)
}

fn plan(
    scene: &Scene<'_>,
    assessment: &Assessment<'_>,
    series: &Series,
    level: &Level,
) -> PlanSection {
    let answer = Answer { assessment, search: None };
    let mut brief =
        answer.brief_at_cost(format!("{} {}", answer.spending(false), assurance(level.score)));
    let change = (!level.is_present).then(|| change(assessment.problem, series, level));
    brief.summary.splice(..0, change.map(|change| ("Shown", change)));
    PlanSection::new(scene, &play(assessment), &brief)
}

/// How a level's plan differs from the present one, which it replaces on the map.
fn change(problem: &Problem, series: &Series, level: &Level) -> String {
    let (description, present) = (problem.description(), &series.present_facilities);
    let words = Vocabulary::of(description);
    let kept = level.facilities.iter().filter(|site| present.contains(site)).count();
    let added = level.facilities.len() - kept;
    if kept == present.len() && added == 0 {
        return "The present plan, which is the best here too.".into();
    }
    let held = level.present_plan.map(|value| {
        let value = description.score(value);
        format!(
            " Against this {} the present plan gives {} of {value}.",
            words.attacker,
            value.indefinite_name()
        )
    });
    format!(
        "Another plan, made for this {}. It keeps {kept} of the present plan's {}, and adds {added}.{}",
        series.over.name(),
        words.count(present.len()),
        held.unwrap_or_default()
    )
}

fn caption(series: &Series, level: &Level) -> String {
    let label = &level.label;
    match (series.over, level.is_present, series.is_in_percent()) {
        (Over::Budget, true, true) => "At the present budget".into(),
        (Over::Budget, true, false) => format!("At the present budget, {label}"),
        (Over::Budget, false, true) => format!("At {label} of the budget"),
        (Over::Budget, false, false) => format!("With a budget of {label}"),
        (Over::Power, true, _) => format!("At the present power, {label}"),
        (Over::Power, false, _) => format!("The best plan for a power of {label}"),
    }
}

fn point(series: &Series, level: &Level) -> At {
    [series.position(level), level.value.to_f64()]
}

fn chart(problem: &Problem, series: &Series) -> Chart {
    let (levels, is_budget) = (&series.levels, series.over == Over::Budget);
    // Over budget, a plan holds from its level onwards, and a bound from its level backwards.
    let line = |flat: &dyn Fn(&[Level]) -> f64, at: &dyn Fn(&Level) -> f64| -> Vec<At> {
        let stairs = levels
            .windows(2)
            .flat_map(|pair| [0, 1].map(|end| [series.position(&pair[end]), flat(pair)]));
        let mut points = levels.iter().map(|level| [series.position(level), at(level)]);
        if is_budget { stairs.chain(points.next_back()).collect() } else { points.collect() }
    };
    let unit =
        problem.description().unit.map_or(String::new(), |unit| format!(" ({})", unit.symbol()));
    let y_unit = levels[0].score.either(unit.as_str(), "");
    let changes = levels.iter().filter(|level| level.is_jump && !level.is_present);
    Chart {
        x_title: format!("{}{}", series.axis_title(), if is_budget { "" } else { &unit }),
        y_title: format!("{}{y_unit}", series.y_title),
        x_suffix: if series.is_in_percent() { "%" } else { "" },
        is_x_whole: is_budget,
        best: line(&|pair| pair[0].value.to_f64(), &|level| level.value.to_f64()),
        possible: match series.is_proven {
            true => Vec::new(),
            false => line(&|pair| pair[1].bound_before.to_f64(), &|level| level.bound.to_f64()),
        },
        present_plan: levels
            .iter()
            .filter_map(|level| Some([series.position(level), level.present_plan?.to_f64()]))
            .collect(),
        changes: changes.map(|level| (point(series, level), level.value_label.clone())).collect(),
        present: levels.iter().find(|level| level.is_present).map(|level| {
            let value = format!("{} {}", series.y_title.to_lowercase(), level.value_label);
            (point(series, level), format!("Now: {value}"))
        }),
    }
}

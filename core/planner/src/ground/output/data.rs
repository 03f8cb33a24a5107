//! A perimeter for scripts and spreadsheets. Keys may be added, but never renamed or removed.

use crate::ground::{Perimeter, PerimeterLine, at_least};
use crate::output::answer::{Caution, Ending, Outlay};
use serde::Serialize;
use standoff_model::Decimal;
use standoff_model::error::Error;
use standoff_model::text::for_csv;
use std::io::Write;

/// The first version of a result that has lines.
pub(super) const VERSION: u64 = 3;

#[derive(Serialize)]
struct PerimeterJson<'a> {
    version: u64,
    ground: bool,
    measure: &'static str,
    objective: &'static str,
    standoff: Decimal,
    length: Decimal,
    #[serde(flatten)]
    outlay: Option<Outlay>,
    #[serde(flatten)]
    search: Option<SearchJson>,
    feasible: bool,
    barriers: &'a [PerimeterLine],
    #[serde(skip_serializing_if = "Option::is_none")]
    gaps: Option<Vec<GapJson<'a>>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    way_in: Option<Vec<[f64; 2]>>,
    budgets: Vec<BudgetJson>,
    targets: Vec<TargetJson>,
    nearest: Option<[f64; 2]>,
    cautions: Vec<Caution>,
}

#[derive(Serialize)]
struct SearchJson {
    upper_bound: Option<Decimal>,
    status: &'static str,
    status_of: &'static str,
    triangles: usize,
    ending: Ending,
    algorithm: &'static str,
    seed: u64,
    solver_seconds: f64,
}

#[derive(Serialize)]
struct GapJson<'a> {
    #[serde(flatten)]
    line: &'a PerimeterLine,
    way_in: Vec<[f64; 2]>,
}

#[derive(Serialize)]
struct BudgetJson {
    name: &'static str,
    used: Decimal,
    limit: Decimal,
}

#[derive(Serialize)]
struct TargetJson {
    id: String,
    standoff: Decimal,
}

impl Perimeter {
    /// What the plan costs beside what is required, if anything is. The bound is of the mesh.
    pub fn outlay(&self) -> Option<Outlay> {
        let is_met = self.meets_requirement();
        let cost = match self.ground.budget.filter(|&budget| budget > Decimal::ZERO) {
            Some(budget) => {
                Decimal::new((1e6 * self.length().to_f64() / budget.to_f64()).ceil() as u64, -6)
            }
            None => self.length(),
        };
        let bound = |share: f64| at_least(share * cost.to_f64());
        let cost_bound =
            self.search.as_ref().filter(|_| is_met).map(|it| it.proven_share.map_or(cost, bound));
        Some(Outlay { required: self.ground.required?, is_met, cost, cost_bound })
    }

    pub(super) fn status(&self) -> &'static str {
        match self.search.as_ref().and_then(|it| it.bound) {
            Some(_) if !self.meets_requirement() => "impossible",
            _ if self.is_optimal() => "optimal",
            _ => "feasible",
        }
    }

    /// What `--json` prints.
    pub fn to_json(&self) -> Result<String, Error> {
        let (ground, reach) = (&self.ground, self.reach());
        let route = |index: usize| {
            self.ways_in
                .get(index)
                .into_iter()
                .flatten()
                .map(|&at| ground.written(at))
                .collect::<Vec<_>>()
        };
        let gaps = self
            .gaps()
            .iter()
            .enumerate()
            .map(|(index, line)| GapJson { line, way_in: route(index) });
        let nearest = (0..self.gaps().len()).min_by_key(|&it| self.gaps()[it].standoff_without);
        let targets = ground.place_names().into_iter().zip(&reach.standoffs);
        let json = PerimeterJson {
            version: VERSION,
            ground: true,
            measure: "straight",
            objective: "standoff",
            standoff: self.standoff(),
            length: self.length(),
            outlay: self.outlay(),
            search: self.search.as_ref().map(|search| SearchJson {
                upper_bound: search.bound.map(|bound| bound.max(self.standoff())),
                status: self.status(),
                status_of: "mesh",
                triangles: search.triangles,
                ending: search.ending,
                algorithm: search.options.algorithm.name(),
                seed: search.options.seed,
                solver_seconds: search.seconds,
            }),
            feasible: self.is_feasible(),
            barriers: self.barriers(),
            gaps: self.search.is_none().then(|| gaps.collect()),
            way_in: self.search.is_none().then(|| route(nearest.unwrap_or(0))),
            budgets: Vec::from_iter(ground.budget.map(|limit| BudgetJson {
                name: "length",
                used: self.length(),
                limit,
            })),
            targets: targets.map(|(id, &standoff)| TargetJson { id, standoff }).collect(),
            nearest: reach.sightline.map(|[at, _]| ground.written(at)),
            cautions: self.cautions(),
        };
        Ok(serde_json::to_string_pretty(&json).map_err(anyhow::Error::from)? + "\n")
    }

    /// A row for each barrier and each gap.
    pub(super) fn write_csv(&self, out: &mut dyn Write) -> anyhow::Result<()> {
        let mut csv = csv::Writer::from_writer(out);
        let ends = ["from_x", "from_y", "to_x", "to_y"];
        csv.write_record(
            [
                &["kind", "number", "name", "length", "link", "standoff_without"][..],
                &ends,
                &["WKT"],
            ]
            .concat(),
        )?;
        for (kind, lines) in [("barrier", self.barriers()), ("gap", self.gaps())] {
            for it in lines {
                let ends = [it.line[0], it.line[it.line.len() - 1]]
                    .concat()
                    .into_iter()
                    .map(|it| it.to_string());
                let points: Vec<_> = it.line.iter().map(|[x, y]| format!("{x} {y}")).collect();
                let cells = [
                    kind.into(),
                    it.number.to_string(),
                    for_csv(&it.name).into(),
                    it.length.to_string(),
                    it.link.to_string(),
                    it.standoff_without.map(|it| it.to_string()).unwrap_or_default(),
                ];
                csv.write_record(
                    cells
                        .into_iter()
                        .chain(ends)
                        .chain([format!("LINESTRING ({})", points.join(", "))]),
                )?;
            }
        }
        Ok(csv.flush()?)
    }
}

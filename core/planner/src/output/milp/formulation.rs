//! The programme as it is put together: its plan, its budgets and its objective.

use super::scaling::{Scaling, Signed, greatest_common_divisor};
use super::{Constraint, Milp, Term, Variable};
use standoff_core::{Instance, NodeId};
use standoff_model::Problem;
use standoff_model::choice::Choice;
use standoff_model::text::for_terminal;

/// Solvers tell two numbers apart only if they differ within their first six or seven digits.
const DISCERNIBLE: i128 = 1_000_000;

pub(super) struct Formulation<'p> {
    pub problem: &'p Problem,
    pub instance: &'p Instance<'p>,
    milp: Milp,
    /// The column of each site that some row uses.
    build: Vec<Option<usize>>,
    is_blurred: bool,
}

/// A column that is part of the objective.
pub(super) struct ObjectiveTerm {
    pub column: usize,
    pub unit: Scaling,
    pub maximises: bool,
    /// The least difference that matters between two of its values, and the greatest, in counts.
    pub step: i128,
    pub range: i128,
}

/// What the sites that can be built take from one budget.
pub(super) struct Spending {
    pub costs: Vec<(usize, i128)>,
    pub limit: i128,
    /// Every cost is a multiple of this.
    pub step: i128,
}

impl<'p> Formulation<'p> {
    pub fn new(problem: &'p Problem) -> Self {
        let (instance, milp) = (problem.instance(), Milp::default());
        let build = vec![None; instance.shape().nodes()];
        Self { problem, instance, milp, build, is_blurred: false }
    }

    pub fn binary(&mut self, name: String) -> usize {
        self.milp.columns.push(Variable { name, range: None });
        self.milp.columns.len() - 1
    }

    pub fn continuous(&mut self, name: String, unit: Scaling, range: [i128; 2]) -> usize {
        self.milp.columns.push(Variable { name, range: Some(range.map(|end| unit.of(end))) });
        self.milp.columns.len() - 1
    }

    /// A column that users read. If the rows need it in another unit, it gets a twin for them.
    pub fn result(&mut self, name: &str, unit: Scaling, range: [i128; 2]) -> usize {
        if unit.shift == 0 {
            return self.continuous(name.into(), unit, range);
        }
        let scaled = self.continuous(format!("scaled_{name}"), unit, range);
        let factor = Signed::power_of_ten(unit.shift);
        self.milp.comments.push(format!("scaled_{name} is {factor} times the {name}."));
        // Beyond that, the twin would be lost in a solver's tolerances, and take the answer with it.
        if unit.shift.abs() <= 6 {
            let column = self.continuous(name.into(), unit.unshifted(), range);
            let terms = vec![(column, factor), (scaled, -Signed::ONE)];
            self.milp.rows.push(Constraint { terms, is_equation: true, bound: Signed::default() });
        }
        scaled
    }

    pub fn at_most(&mut self, mut terms: Vec<Term>, bound: Signed) {
        terms.retain(|&(_, coefficient)| coefficient != Signed::default());
        self.milp.rows.push(Constraint { terms, is_equation: false, bound });
    }

    /// Notes that the answer may turn on a difference of `finest` in `largest`.
    pub fn discern(&mut self, finest: i128, largest: i128) {
        self.is_blurred |= largest / finest > DISCERNIBLE;
    }

    /// The column of a site or of its control, unless no plan can build there. Ids may hold anything, so
    /// it is named by the node's place.
    pub fn build(&mut self, site: NodeId) -> Option<usize> {
        let site = self.instance.builder_of(site);
        if self.build[site.index()].is_none() && self.is_affordable(site) {
            self.build[site.index()] = Some(self.binary(format!("build_{}", site.0 + 1)));
        }
        self.build[site.index()]
    }

    fn is_affordable(&self, site: NodeId) -> bool {
        let instance = self.instance;
        let fits = |budget| instance.cost(site, budget) <= instance.limit(budget);
        instance.can_build(site) && (0..instance.shape().budgets()).all(fits)
    }

    pub fn spending(&self, budget: usize) -> Spending {
        let sites = self.instance.nodes().zip(&self.build);
        let cost = |site| i128::from(self.instance.cost(site, budget).0);
        let mut costs: Vec<_> =
            sites.filter_map(|(site, &column)| Some((column?, cost(site)))).collect();
        costs.retain(|&(_, cost)| cost > 0);
        let step = greatest_common_divisor(costs.iter().map(|&(_, cost)| cost));
        Spending { costs, limit: self.instance.limit(budget).0.into(), step }
    }

    pub fn budgets(&mut self) {
        for (budget, &scale) in self.problem.scales().budgets.iter().enumerate() {
            let Spending { costs, limit, step } = self.spending(budget);
            if costs.iter().map(|&(_, cost)| cost).sum::<i128>() > limit {
                let unit = Scaling::whole(scale, step, limit);
                let terms = costs.iter().map(|&(column, cost)| (column, unit.of(cost)));
                self.at_most(terms.collect(), unit.of(limit - limit % step));
                self.discern(step, limit);
            }
        }
    }

    /// The objective is the aim in the user's units, unless solvers would not see it, or a step of it
    /// would not outweigh the tie-break. Then it is multiplied by a power of ten.
    pub fn objective(&mut self, aim: &ObjectiveTerm, tie_break: Option<&ObjectiveTerm>) {
        let size = aim.unit.magnitude(aim.range);
        let mut weight = if (-2..12).contains(&size) || aim.range == 0 { 0 } else { 2 - size };
        let mut tie_term = None;
        if let Some(tie) = tie_break {
            // A step of it is worth a thousandth, which is well above the usual absolute gaps.
            let step = tie.step.max(tie.range / DISCERNIBLE);
            let tie_weight = -3 - tie.unit.magnitude(step);
            let needed =
                tie_weight + tie.unit.magnitude(tie.range) + 1 - aim.unit.magnitude(aim.step);
            self.is_blurred |= needed + size > 9;
            // Relative gaps hide that thousandth in a larger objective than need be.
            weight = weight.min(3 - size).max(needed.min(9 - size));
            let factor = Signed::power_of_ten(tie_weight - tie.unit.shift);
            tie_term =
                Some((tie.column, if tie.maximises == aim.maximises { factor } else { -factor }));
        }
        self.milp.maximises = aim.maximises;
        self.milp.objective.push((aim.column, Signed::power_of_ten(weight - aim.unit.shift)));
        self.milp.objective.extend(tie_term);

        let name = self.problem.description().scenario.objective.name();
        let mut meaning = match weight {
            0 => format!("the {name}"),
            _ => format!("{} times the {name}", Signed::power_of_ten(weight)),
        };
        if let Some(tie) = tie_break {
            let what = if tie.maximises { "margin" } else { "load" };
            meaning += &format!(", with a small term for the {what} that breaks ties");
        }
        if weight != 0 || tie_break.is_some() {
            let cure = if tie_break.is_some() { "; solve it to a gap of 0" } else { "" };
            self.milp.caveats.push(format!("the objective is {meaning}{cure}"));
        }
        self.milp.comments.insert(0, format!("The objective is {meaning}."));
    }

    /// Makes one plain column the objective.
    pub fn minimise(&mut self, column: usize, meaning: &str) {
        self.milp.objective.push((column, Signed::ONE));
        self.milp.caveats.push(format!("the objective is {meaning}"));
        self.milp.comments.insert(0, format!("The objective is {meaning}."));
    }

    pub fn finish(mut self) -> Milp {
        let Milp { comments, caveats, columns, .. } = &mut self.milp;
        comments.insert(0, format!("Standoff: {}", short(&self.problem.description().name)));
        comments.push("The plan is the build_ columns that are 1:".into());
        for (site, column) in self.instance.nodes().zip(&self.build) {
            let id = || short(self.problem.id(site));
            comments
                .extend(column.map(|column| format!("  {} is \"{}\"", columns[column].name, id())));
        }
        if self.is_blurred {
            caveats.push(
                "the numbers span more digits than solvers keep, so one may claim too much: check its \
                 plan with `standoff evaluate`"
                    .into(),
            );
        }
        self.milp
    }
}

/// Users' text for a comment: one line, and within the 255 bytes that some readers allow.
fn short(text: &str) -> String {
    let text = for_terminal(text);
    text[..text.floor_char_boundary(200)].into()
}

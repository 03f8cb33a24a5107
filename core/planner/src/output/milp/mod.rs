//! The whole problem as one mixed-integer programme, for other people's solvers.
//!
//! The attacker's shortest paths become node potentials: `spent` at a node is at most the least
//! power that it takes to get there. A node is out of reach if its potential can be lifted above the
//! power. The objective then counts on the nodes that are.

mod attack;
mod damage;
mod formulation;
mod lp;
mod mps;
mod preference;
mod requirement;
mod scaling;
mod standoff;

use attack::Attack;
use formulation::Formulation;
use scaling::Signed;
use standoff_core::{Objective, Prefer};
use standoff_model::Problem;
use standoff_model::error::BadInput;

/// A programme whose optimal solutions are the optimal plans.
#[derive(Default)]
pub struct Milp {
    comments: Vec<String>,
    caveats: Vec<String>,
    maximises: bool,
    objective: Vec<Term>,
    columns: Vec<Variable>,
    rows: Vec<Constraint>,
}

/// A column's index and its coefficient.
type Term = (usize, Signed);

struct Variable {
    name: String,
    /// The least and the greatest value, or nothing for a binary.
    range: Option<[Signed; 2]>,
}

/// The sum of the terms is at most the bound, or equals it.
struct Constraint {
    terms: Vec<Term>,
    is_equation: bool,
    bound: Signed,
}

impl Milp {
    /// For a problem that is known to have at most one stop, as all of version 1 do.
    ///
    /// # Panics
    /// Where [`try_new`](Self::try_new) fails.
    pub fn new(problem: &Problem) -> Self {
        Self::try_new(problem).expect("the attacker recharges at most once")
    }

    /// A warning, if the problem's programme has any [`caveats`](Self::caveats).
    pub fn caveat(problem: &Problem) -> Option<&'static str> {
        Self::try_new(problem).is_ok_and(|milp| !milp.caveats().is_empty()).then_some(
            "a solver's answer to this programme needs care: check its plan with `standoff evaluate`",
        )
    }

    /// Fails if the attacker may recharge more than once.
    pub fn try_new(problem: &Problem) -> Result<Self, BadInput> {
        let instance = problem.instance();
        let tires = instance.starts().any(|start| !instance.power_at(start).is_infinite());
        if tires && instance.stops() > 1 && instance.recharges().len() > 1 {
            let stops = instance.stops();
            let why =
                format!("LP and MPS files allow one stop to recharge, but there may be {stops}");
            return Err(BadInput::new(why).hint("give --stops 1, or use `standoff solve`"));
        }
        Ok(formulate(problem))
    }

    /// What the user must know to read a solver's answer rightly.
    pub fn caveats(&self) -> &[String] {
        &self.caveats
    }
}

fn formulate(problem: &Problem) -> Milp {
    let instance = problem.instance();
    let mut model = Formulation::new(problem);
    let (aim, lost) = match instance.objective() {
        Objective::Damage => {
            let attack = Attack::at_its_power(&mut model, 0);
            let (aim, lost) = damage::aim(&mut model, &attack);
            (aim, Some(lost))
        }
        _ => (standoff::aim(&mut model), None),
    };
    if let Some(requirement) = problem.requirement() {
        requirement::least_outlay(&mut model, &aim, requirement);
        return model.finish();
    }
    let tie_break = instance.prefer().and_then(|prefer| match prefer {
        Prefer::Margin => Some(preference::margin(&mut model, lost.as_deref())),
        _ => preference::load(&mut model),
    });
    model.budgets();
    model.objective(&aim, tie_break.as_ref());
    model.finish()
}

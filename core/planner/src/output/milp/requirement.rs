//! `--require`: the standoff or the damage becomes a row, and the cost the objective.

use super::formulation::{Formulation, ObjectiveTerm, Spending};
use super::scaling::{Scaling, Signed};
use standoff_core::exact::Requirement;
use standoff_model::{Decimal, Rounding};

pub(super) fn least_outlay(model: &mut Formulation<'_>, aim: &ObjectiveTerm, asked: Requirement) {
    let (problem, utmost) = (model.problem, model.problem.fortified());
    let (sign, bound) = match asked {
        Requirement::Damage(most) => {
            (Signed::ONE, i128::from(most.max(utmost.damage)).min(aim.range))
        }
        Requirement::Standoff(least) => (-Signed::ONE, -i128::from(least.min(utmost.standoff).0)),
        _ => (Signed::default(), 0),
    };
    model.at_most(vec![(aim.column, sign)], aim.unit.of(bound));

    let name = if problem.has_limits() { "load" } else { "cost" };
    let sites: Vec<_> = model.instance.open_sites().collect();
    let most = problem.outlay(sites.into_iter()).count(0, Rounding::Up).unwrap_or(u64::MAX);
    let column = model.result(name, Scaling::PLAIN, [0, most.into()]);
    // No open site takes from a limit of 0, so its row would be empty.
    let budgets = problem.description().budgets.iter().enumerate();
    for (index, budget) in budgets.filter(|(_, budget)| budget.limit > Decimal::ZERO) {
        let Spending { costs, step, .. } = model.spending(index);
        let dearest = costs.iter().map(|&(_, cost)| cost).max().unwrap_or(step);
        let unit = Scaling::whole(problem.scales().budgets[index], step, dearest);
        let whole = if budget.limit.is_infinite() { Decimal::ONE } else { budget.limit };
        let terms = costs.iter().map(|&(site, cost)| (site, unit.of(cost)));
        model.at_most(terms.chain([(column, -unit.of_quantity(whole))]).collect(), unit.of(0));
        model.discern(step, dearest);
    }
    let verdict = match problem.required().is_some_and(|required| problem.utmost() < required) {
        true => "does as well as any, since none meets the requirement",
        false => "meets the requirement",
    };
    model.minimise(column, &format!("the {name} of a plan that {verdict}"));
}

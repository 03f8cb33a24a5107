//! `--require` and `--spare`, reduced to what the core solves.

use super::Problem;
use super::scale::Scales;
use crate::choice::Choice;
use crate::description::{Budget, Description};
use crate::error::BadInput;
use crate::quantity::{Decimal, Rounding};
use crate::score::Score;
use standoff_core::exact::Requirement;
use standoff_core::{Cost, Length, NodeId, Prefer};

/// The places to which a load is rounded up.
const LOAD_PLACES: i16 = 12;

impl Description {
    /// Fills in what the question implies, and checks that it can be asked.
    pub(super) fn settle_question(&mut self) -> Result<(), BadInput> {
        if self.scenario.require.is_some() {
            self.scenario.prefer = Some(Prefer::Cost);
            if self.budgets.is_empty() {
                self.budgets.push(Budget::new(Budget::FACILITIES, Decimal::INFINITE));
            }
        }
        if self.scenario.anywhere && (self.counts_exposure() || self.controls().len() > 0) {
            return Err(BadInput::new("--defend anywhere knows neither controls nor exposure")
                .hint("give --defend edges"));
        }
        if self.scenario.storm.is_none() {
            self.edges.forget_losses();
        }
        if !self.has_valued_edges() {
            self.edges.forget_values();
        } else if self.scenario.anywhere {
            return Err(BadInput::new("--defend anywhere knows no values on edges").hint(
                "give --defend edges, or put a point in --sites wherever a barrier may stand",
            ));
        }
        if self.counts_exposure() {
            self.settle_exposure()?;
        }
        if self.scenario.spare == 0 {
            return Ok(());
        }
        let scenario = &self.scenario;
        let mut powers = scenario.starts.iter().map(|&start| scenario.power_of(start));
        let mut strengths = self.nodes.strengths().iter().map(|it| it.1).chain(scenario.strength);
        if !powers.all(|it| it == Some(Decimal::INFINITE)) || !strengths.any(Decimal::is_infinite) {
            return Err(BadInput::new("--spare is for walls against unlimited power")
                .hint("give --threat vehicle, or --power inf --strength inf"));
        }
        if self.counts_damage() {
            let objective = scenario.objective.name();
            return Err(BadInput::new(format!(
                "--spare keeps a standoff, and the objective is {objective}"
            ))
            .hint("give --objective standoff, with what must be safe as the targets"));
        }
        // No power breaks a wall, so every plan that holds has the same margin.
        self.scenario.prefer.take_if(|prefer| *prefer == Prefer::Margin);
        Ok(())
    }

    /// The same game with no failures: the attacker has the power to pass just so many walls, and then
    /// still more than any route takes. No route or distance is as long as `horizon`.
    pub(crate) fn with_failures_as_power(&self, horizon: Decimal) -> Self {
        let (mut played, wall) = (self.clone(), horizon * 10.into());
        let scenario = &mut played.scenario;
        scenario.power = Some(wall * u64::from(scenario.spare).into() + horizon * 2.into());
        (scenario.capacity, scenario.spare) = (None, 0);
        scenario.own_powers.clear();
        scenario.set_stops(0);
        played.map_strengths(|strength| if strength.is_infinite() { wall } else { Decimal::ZERO });
        played
    }

    /// Undoes [`Self::with_failures_as_power`].
    pub(crate) fn restore_failures(&mut self, spare: u8) {
        let scenario = &mut self.scenario;
        (scenario.power, scenario.stops, scenario.spare) = (Some(Decimal::INFINITE), None, spare);
        self.map_strengths(|it| if it > Decimal::ZERO { Decimal::INFINITE } else { it });
    }

    fn map_strengths(&mut self, change: impl Fn(Decimal) -> Decimal) {
        self.scenario.strength = self.scenario.strength.map(&change);
        for (node, strength) in self.nodes.strengths().clone().iter() {
            self.nodes.set_strength(NodeId(node as u32), change(strength));
        }
    }
}

/// A round length above every route and every one of the `straight` distances.
pub(super) fn horizon(description: &Description, straight: &[Decimal]) -> Decimal {
    let longest = straight.iter().copied().fold(description.edges.total_length(), Decimal::max);
    let digits = longest.digits().checked_ilog10().map_or(0, |log| log as i16 + 1);
    // Twice the next power of ten, which leaves room for rounding.
    Decimal::new(2, longest.exponent() + digits)
}

/// The limits as the core counts them. Under a requirement they are large enough for any plan, and in
/// the proportions of the user's, so that the least load is the same plan's.
pub(super) fn limits(
    description: &Description,
    scales: &Scales,
    totals: &[u64],
) -> Result<Vec<u64>, BadInput> {
    let scaled = |factor: Decimal| {
        let budgets = description.budgets.iter().zip(&scales.budgets).zip(totals);
        budgets.map(move |((budget, scale), &total)| match budget.limit {
            limit if limit.is_infinite() => [total; 3],
            Decimal::ZERO => [0; 3],
            limit => {
                let [down, up] =
                    [Rounding::Down, Rounding::Up].map(|it| scale.to_core(limit * factor, it));
                [down, up, total]
            }
        })
    };
    let counts = |factor| scaled(factor).map(|[count, ..]| count).collect();
    if description.scenario.require.is_none() {
        return Ok(counts(Decimal::ONE));
    }
    let factors = (-40..=40).map(|exponent| Decimal::new(1, exponent));
    let mut enough = factors.filter(|&factor| {
        scaled(factor).all(|[count, _, total]| (total..u64::MAX / 2).contains(&count))
    });
    let whole = enough.clone().find(|&factor| scaled(factor).all(|[down, up, _]| down == up));
    whole.or_else(|| enough.next_back()).map(counts).ok_or_else(|| {
        BadInput::new("--require: beside their costs, the budgets' limits are too far apart")
            .hint("give only the budgets that could bind")
    })
}

impl Problem {
    /// What `--require` asks for.
    pub fn required(&self) -> Option<Score> {
        Some(self.description.score(self.description.scenario.require?))
    }

    /// The same in the core's units, rounded so that it asks no less.
    pub fn requirement(&self) -> Option<Requirement> {
        let required = self.required()?;
        Some(match required.damage() {
            Some(most) => Requirement::Damage(self.scales.value.to_core(most, Rounding::Down)),
            None => {
                let least = self.scales.length.to_core(required.value(), Rounding::Up);
                Requirement::Standoff(Length(least))
            }
        })
    }

    /// What `--require` keeps least: the cost of building on `sites` if no limit is given, and else its load.
    pub fn outlay(&self, sites: impl Iterator<Item = NodeId> + Clone) -> Decimal {
        let paid = sites.filter(|&site| self.instance().can_build(site));
        let share =
            |budget: &Budget| match (paid.clone().map(|it| budget.cost(it)).sum(), budget.limit) {
                (used, limit) if limit.is_infinite() => used,
                (_, Decimal::ZERO) => Decimal::ZERO,
                (used, limit) => Decimal::divided_up(used, limit, LOAD_PLACES),
            };
        self.description.budgets.iter().map(share).max().unwrap_or_default()
    }

    /// The least [outlay](Self::outlay) of a plan that exceeds one of these `limits`.
    #[doc(hidden)]
    pub fn least_outlay_beyond(&self, limits: &[Cost]) -> Decimal {
        let budgets = self.description.budgets.iter().zip(limits).enumerate();
        let outlay = |(index, (budget, limit)): (usize, (&Budget, &Cost))| {
            let more = self.cost(index, Cost(limit.0 + 1));
            match budget.limit {
                whole if whole.is_infinite() => Some(more),
                Decimal::ZERO => None,
                whole => Some(more.divided_up(whole, LOAD_PLACES)),
            }
        };
        budgets.filter_map(outlay).min().unwrap_or_default()
    }

    /// Refuses a requirement for `work` that has no use for one, such as a curve.
    pub fn check_budgeted(&self, work: &str) -> Result<(), BadInput> {
        self.required().map_or(Ok(()), |_| {
            Err(BadInput::new(format!(
                "{work} is of the best plans within a budget, not of --require"
            ))
            .hint("give a --budget in its place, such as the cost that `solve` finds"))
        })
    }

    /// Whether [`Self::outlay`] is a load.
    pub fn has_limits(&self) -> bool {
        self.description.budgets.iter().any(|budget| !budget.limit.is_infinite())
    }
}

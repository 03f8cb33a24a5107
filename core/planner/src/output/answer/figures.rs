//! The parts of an answer, by id and in the user's units. Its JSON is made of these.

use super::Answer;
use serde::Serialize;
use standoff_core::NodeId;
use standoff_model::Decimal;

/// What a plan takes from one budget.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct BudgetUse<'a> {
    /// The budget's name.
    pub name: &'a str,
    /// What the plan's facilities cost together.
    pub used: Decimal,
    /// The most that they may cost.
    pub limit: Decimal,
}

/// How near the attacker gets to one target, as if it were the only one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct TargetStandoff<'a> {
    /// The target's id.
    pub id: &'a str,
    /// Absent if no way leads to it.
    pub standoff: Option<Decimal>,
}

/// One of the user's own nodes on the attacker's best route.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Waypoint<'a> {
    /// The node's id.
    pub id: &'a str,
    /// After any facility or recharge there.
    pub power_left: Decimal,
}

/// What a plan would come to without one of its facilities.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct FacilityWorth<'a> {
    /// The id of its site.
    pub id: &'a str,
    /// The standoff without it.
    pub standoff_without: Decimal,
    /// The damage without it, if that is the objective.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub damage_without: Option<Decimal>,
    /// The places that would then be lost too.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub saves: Option<Vec<&'a str>>,
}

/// How much more power the attacker needs, to reach a target or to do more damage.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Margin {
    /// So much. It is 0 if the attacker reaches a target as it is.
    Power(Decimal),
    /// No power is enough.
    Unbreakable,
    /// The time ran out before it was worked out.
    Unknown,
}

impl Margin {
    pub(crate) fn new(known: Option<Option<Decimal>>) -> Self {
        known.map_or(Self::Unknown, |margin| margin.map_or(Self::Unbreakable, Self::Power))
    }

    pub(crate) fn is_unknown(&self) -> bool {
        *self == Self::Unknown
    }
}

/// A number, or null if no power is enough. So one that is unknown must be left out.
impl Serialize for Margin {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Power(power) => power.serialize(serializer),
            _ => serializer.serialize_none(),
        }
    }
}

impl<'a> Answer<'a> {
    pub(crate) fn ids(self, nodes: impl IntoIterator<Item = NodeId>) -> Vec<&'a str> {
        nodes.into_iter().map(|node| self.assessment.problem.id(node)).collect()
    }

    pub(crate) fn margin(self) -> Margin {
        let (problem, known) = (self.assessment.problem, self.assessment.known_margin());
        Margin::new(known.map(|margin| margin.map(|margin| problem.length(margin))))
    }

    pub(crate) fn budgets(self) -> Vec<BudgetUse<'a>> {
        let budgets = self.assessment.problem.description().budgets.iter().enumerate();
        let used = |index| self.assessment.used(index);
        budgets
            .filter(|(_, budget)| !budget.limit.is_infinite())
            .map(|(index, it)| BudgetUse { name: &it.name, used: used(index), limit: it.limit })
            .collect()
    }

    pub(crate) fn targets(self) -> Vec<TargetStandoff<'a>> {
        let (problem, targets) = (self.assessment.problem, self.assessment.target_standoffs());
        let target = |(node, standoff)| TargetStandoff { id: problem.id(node), standoff };
        targets.into_iter().map(target).collect()
    }

    pub(crate) fn route(self) -> Vec<Waypoint<'a>> {
        let (problem, stops) = (self.assessment.problem, self.assessment.junctions());
        stops
            .map(|stop| Waypoint {
                id: problem.id(stop.node),
                power_left: problem.length(stop.power),
            })
            .collect()
    }

    pub(crate) fn worth(self) -> Vec<FacilityWorth<'a>> {
        let (assessment, problem) = (self.assessment, self.assessment.problem);
        let known = assessment.known_worth().into_iter().filter_map(|(_, known)| known);
        known
            .map(|worth| FacilityWorth {
                id: problem.id(worth.site),
                standoff_without: problem.length(worth.standoff_without),
                damage_without: worth.damage_without,
                saves: worth.damage_without.map(|_| self.ids(assessment.saved_by(worth.site))),
            })
            .collect()
    }
}

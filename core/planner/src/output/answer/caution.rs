//! What a caution is: its kinds, and its words for a reader and for whoever runs the program.

use serde::Serialize;
use standoff_core::NodeId;
use standoff_model::Doubt;
use standoff_model::text::sentence;

/// Something that whoever relies on a plan must know.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Caution {
    /// What it is about.
    pub kind: CautionKind,
    /// A few words, for a narrow panel.
    #[serde(skip)]
    pub short: String,
    /// What it means for the plan, in words for any reader. It names no flag.
    #[serde(skip)]
    pub consequence: String,
    /// That, and then the cure.
    pub text: String,
    /// The sites that it concerns, if any.
    #[serde(skip)]
    pub nodes: Vec<NodeId>,
}

/// What a [`Caution`] is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum CautionKind {
    /// The attacker gets nearer along an edge than the standoff says.
    Approach,
    /// The plan does worse if the attacker goes against one-way edges.
    OneWay,
    /// A facility stands on a target.
    BuildsOnTarget,
    /// The standoff is 0, and saving what can be saved may be the better question.
    TryDamage,
    /// No plan within the budgets does better than building nothing, and a larger budget would.
    BudgetTooSmall,
    /// There was no time for the margin, the worths, or the check of one-way edges.
    Undone,
    /// The network that was read may differ from the real place, or something lies off it.
    Input,
    /// A facility of the user's plan stands outside the starts, so the attacker sets out behind it.
    BeyondStarts,
    /// A barrier is in a tunnel.
    Underground,
    /// A barrier is on a secondary road, or a greater one.
    MainRoad,
    /// A barrier is on a street that buses use.
    BusRoute,
    /// The vehicle gets nearer once it leaves the streets.
    OpenGround,
    /// The plan takes from a start a right that it has on a target itself, as an administrator does.
    OwnRight,
    /// Floods that are each played alone would do more harm together.
    Together,
    /// A storm's water can go round a site, which therefore holds little of it.
    Braid,
    /// The plan leaves customers with no way to a tank or a reservoir.
    CutOff,
}

impl Caution {
    pub(crate) fn new(kind: CautionKind, short: impl Into<String>, consequence: String) -> Self {
        Self {
            kind,
            short: short.into(),
            text: consequence.clone(),
            consequence,
            nodes: Vec::new(),
        }
    }

    /// Adds what to give the program, in whole sentences.
    pub(crate) fn cure(self, cure: impl AsRef<str>) -> Self {
        Self { text: format!("{} {}", self.text, cure.as_ref()), ..self }
    }

    pub(crate) fn about(self, nodes: Vec<NodeId>) -> Self {
        Self { nodes, ..self }
    }

    /// `why` says that the standoff is 0.
    pub(crate) fn try_damage(why: String) -> Self {
        Self::new(CautionKind::TryDamage, "standoff 0: try the objective damage", why)
            .cure("To save as much as can be saved, give --objective damage.")
    }

    /// A doubt's first clause says what it is about.
    pub(crate) fn of_input(doubt: &Doubt) -> Self {
        let fact = &doubt.consequence;
        let clause = [": ", ", ", "; ", " ("].iter().filter_map(|mark| fact.find(mark)).min();
        let caution =
            Self::new(CautionKind::Input, &fact[..clause.unwrap_or(fact.len())], sentence(fact));
        Self { text: sentence(&doubt.to_string()), ..caution }
    }
}

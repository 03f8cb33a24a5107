//! Kinds of attacker, each a set of defaults for the other flags. `Options::with_threat` sets them.

use standoff_model::choice::Choice;

/// A kind of attacker.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Threat {
    /// It never tires, ignores one-way signs, and does harm in a straight line.
    Vehicle,
    /// One wave, which runs downstream until it is spent.
    Flood,
    /// It takes whatever of value it can reach.
    Intruder,
    /// It holds an account already, and uses the rights that come with it.
    Insider,
    /// Rain on the whole catchment, whose water adds up.
    Storm,
}

impl Choice for Threat {
    const ALL: &[(Self, &str, &str)] = &[
        (Self::Vehicle, "vehicle", Self::Vehicle.flags()),
        (Self::Flood, "flood", Self::Flood.flags()),
        (Self::Storm, "storm", Self::Storm.flags()),
        (Self::Intruder, "intruder", Self::Intruder.flags()),
        (Self::Insider, "insider", Self::Insider.flags()),
    ];
}

impl Threat {
    /// The flags that it stands for.
    pub const fn flags(self) -> &'static str {
        match self {
            Self::Vehicle => {
                "--measure straight --undirected --defend edges --power inf --strength inf --prefer cost"
            }
            Self::Flood => "--measure edges --directed --stops 64 --prefer margin",
            Self::Storm => "--objective damage --directed --prefer cost",
            Self::Intruder => "--objective damage --defend both --prefer margin",
            Self::Insider => {
                "--objective exposure --directed --defend edges --power inf --strength inf --prefer cost"
            }
        }
    }
}

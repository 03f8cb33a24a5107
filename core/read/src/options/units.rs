//! Flags that are given with a unit, as in `--power 20km`. What that comes to is known only once the
//! file has been read.

use super::Options;
use standoff_model::error::BadInput;
use standoff_model::{Decimal, Description, Objective, Suffix, Unit};

/// Those that take one, as [`Options::NAMES`] has them.
const FLAGS: [&str; 9] = [
    "power",
    "capacity",
    "strength",
    "recharge",
    "start_beyond",
    "require",
    "budget",
    "gap",
    "snap",
];

impl Options {
    /// Keeps the unit of a flag's value, and returns the rest.
    pub(super) fn take_unit<'t>(&mut self, flag: &str, text: &'t str) -> &'t str {
        let Some(flag) = FLAGS.into_iter().find(|&known| known == flag) else { return text };
        let (number, unit) = Suffix::split(text);
        match unit {
            Some(unit) => _ = self.units.insert(flag, unit),
            // It is repeatable.
            None if flag == "budget" => {}
            None => _ = self.units.remove(flag),
        }
        number
    }

    fn length_unit(&self, flag: &str) -> Option<Unit> {
        if let Suffix::Length(unit) = *self.units.get(flag)? { Some(unit) } else { None }
    }

    /// Its own, or else `--unit`. With neither it is in the unit of the map.
    pub(crate) fn unit_of_snap(&self) -> Option<Unit> {
        self.length_unit("snap").or(self.unit)
    }

    pub(crate) fn gap_in_metres(&self) -> Option<f64> {
        Some(self.gap?.to_f64() * self.length_unit("gap").map_or(1.0, Unit::metres))
    }

    /// These options with their numbers in the unit of the answer.
    pub(crate) fn in_unit_of(&self, description: &Description) -> Result<Self, BadInput> {
        let mut options = self.clone();
        let objective = self.objective.unwrap_or(description.scenario.objective);
        for (&flag, &unit) in &self.units {
            let refusal = |why: &str| Err(BadInput::new(why).hint("give the number alone"));
            let is_length = matches!(unit, Suffix::Length(_));
            let convert = |number| match flag {
                "budget" if !self.ground => refusal("only on open ground is a budget a length"),
                "require" if objective != Objective::Standoff => {
                    refusal("only a standoff has a unit")
                }
                "snap" if description.metres_per_step().is_none() => {
                    refusal("the map's unit is not known")
                }
                // The catchment is laid out later.
                "strength" if !is_length && self.catchment.is_some() => Ok(number),
                "gap" | "snap" if is_length => Ok(number),
                _ if self.ground || matches!(flag, "gap" | "snap") => unit
                    .convert(number, Suffix::Length(Unit::Metre))
                    .map_or_else(|| refusal("it is a length"), Ok),
                _ => description.in_own_unit(number, unit),
            };
            for number in options.numbers(flag) {
                let about = |error: BadInput| error.about(format!("--{}", flag.replace('_', "-")));
                *number = convert(*number).map_err(about)?;
            }
        }
        options.units.retain(|&flag, _| matches!(flag, "gap" | "snap"));
        Ok(options)
    }

    fn numbers(&mut self, flag: &str) -> Vec<&mut Decimal> {
        Vec::from_iter(match flag {
            "budget" => return self.budget.iter_mut().map(|it| &mut it.limit).collect(),
            "power" => &mut self.power,
            "capacity" => &mut self.capacity,
            "strength" => &mut self.strength,
            "recharge" => &mut self.recharge,
            "start_beyond" => &mut self.start_beyond,
            "require" => &mut self.require,
            "gap" => &mut self.gap,
            _ => &mut self.snap,
        })
    }
}

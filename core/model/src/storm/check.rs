//! What a storm needs of its description.

use crate::description::Description;
use crate::description::scenario::Scenario;
use crate::description::storm::Storm;
use crate::error::BadInput;
use crate::phrase;
use crate::quantity::Decimal;
use standoff_core::{NodeId, Objective, Site};

/// Each storm is a copy of the game.
const MOST_STORMS: usize = 32;

impl Description {
    /// Checks that the storm can be played, if there is one.
    pub(crate) fn settle_storm(&mut self) -> Result<(), BadInput> {
        let Some(storm) = &self.scenario.storm else { return Ok(()) };
        self.check_attacker()?;
        check_rain(storm)?;
        let places: Vec<_> = self.valued().into_iter().map(|(place, _)| place).collect();
        if places.is_empty() {
            return Err(BadInput::new("the storm threatens no place of value")
                .hint("give --sites with a `value` for each town, or name one with --target"));
        }
        let is_bare = |place: &NodeId| storm.thresholds.get(place.index()).is_none();
        let bare: Vec<_> = places.iter().copied().filter(is_bare).collect();
        if !bare.is_empty() && storm.threshold.is_none() {
            let names = phrase::places(self, &bare, "or");
            return Err(BadInput::new(format!("no threshold is given for {names}")).hint(
                match storm.areas.is_empty() {
                    true => {
                        "give the most water that each takes unharmed, as `threshold` in --sites"
                    }
                    false => {
                        "give the runoff that the channels hold, as in --threshold 25mm, or \
                              each place's own cubic metres as `threshold` in --sites"
                    }
                },
            ));
        }
        let mut sites = self.junctions().chain(self.middles());
        if let Some(site) = sites.find(|&site| self.is_installed(site) && self.holds_no_water(site))
        {
            let site = phrase::node(self, site);
            return Err(BadInput::new(format!("the facility at {site} has no strength"))
                .hint("give the water that it holds, as `strength` in --sites"));
        }
        if self.scenario.targets.is_empty() {
            self.scenario.targets = places;
        }
        Ok(())
    }

    /// Whether a plan may build on `site`, as far as the site itself says. In a storm it needs a strength.
    pub fn takes_facility(&self, site: NodeId) -> bool {
        self.nodes.site(site) == Site::Open && !self.holds_no_water(site)
    }

    /// Whether only that keeps a plan from building there.
    pub fn lacks_strength(&self, site: NodeId) -> bool {
        self.nodes.site(site) == Site::Open && self.holds_no_water(site)
    }

    fn holds_no_water(&self, site: NodeId) -> bool {
        self.scenario.storm.is_some() && self.strength(site).is_none() && !self.is_control(site)
    }

    fn check_attacker(&self) -> Result<(), BadInput> {
        const INFLOW: &str = "water that enters at a node is its `inflow`";
        let scenario @ Scenario { starts, power, capacity, .. } = &self.scenario;
        let misfits = [
            ("starts", !starts.is_empty(), INFLOW),
            ("power", power.or(*capacity).is_some(), INFLOW),
            ("recharges", scenario.recharges().next().is_some(), INFLOW),
            (
                "objective but damage",
                scenario.objective != Objective::Damage,
                "give --objective damage",
            ),
            ("--spare", scenario.spare > 0, "`evaluate` gives the damage without each facility"),
            (
                "--defend anywhere",
                scenario.anywhere,
                "put a point in --sites wherever one may stand",
            ),
            ("values on edges", !self.edges.values().is_empty(), "give values to nodes or places"),
            (
                "edges that lead both ways",
                !self.directed,
                "draw each downstream, and give --directed",
            ),
        ];
        misfits.into_iter().find(|misfit| misfit.1).map_or(Ok(()), |(what, _, cure)| {
            Err(BadInput::new(format!("a storm has no {what}")).hint(cure))
        })
    }
}

fn check_rain(storm: &Storm) -> Result<(), BadInput> {
    let has_depths = !storm.runoffs.is_empty() || storm.threshold.is_some();
    let chances: Decimal = storm.runoffs.iter().map(|runoff| runoff.chance).sum();
    let (fault, cure) = if storm.areas.is_empty() && has_depths {
        (
            "a depth of runoff needs the area that it comes from".into(),
            "name the attribute with each reach's own drainage area, as in --catchment AreaSqKM",
        )
    } else if storm.areas.is_empty() && storm.inflows.is_empty() {
        (
            "no water enters the river".into(),
            "give each reach's own drainage area and a storm, as in --catchment AreaSqKM --runoff \
             50mm, or an `inflow` for nodes in --sites",
        )
    } else if !storm.areas.is_empty() && storm.runoffs.is_empty() {
        ("no runoff is given for the catchment".into(), "for example, add --runoff 50mm")
    } else if chances > Decimal::ONE {
        (
            format!("the chances of the storms add up to {chances}, which is over 1"),
            "give each the chance that it is the year's worst, as in --runoff 35mm:0.1 --runoff \
             70mm:0.01; one without a chance counts as certain",
        )
    } else if storm.runoffs.len() > MOST_STORMS {
        (format!("there are more than {MOST_STORMS} storms"), "merge those of a like size")
    } else {
        return Ok(());
    };
    Err(BadInput::new(fault).hint(cure))
}

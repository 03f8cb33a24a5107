//! Playing the attacker against a plan of the user's.

use super::{Planner, Solution, barriers, stored_plan};
use standoff_core::NodeId;
use standoff_model::error::{BadInput, Error};
use standoff_model::{Description, Problem};
use std::path::Path;
use std::sync::Arc;

impl Planner {
    /// The attacker's best reply to facilities at these places: ids, unique labels, the names of
    /// single streets or pipes, or `@LON,LAT`. One at a position stands just there, so the solution
    /// may have a [planner](Solution::planner) of its own, with more nodes. A plan that breaks a
    /// budget is played all the same, and reported as not feasible.
    pub fn evaluate(
        &self,
        places: impl IntoIterator<Item = impl AsRef<str>>,
    ) -> Result<Solution, Error> {
        let places: Vec<_> = places.into_iter().map(|place| place.as_ref().to_owned()).collect();
        let stated = self.problem().stated();
        let (sites, mut changed) = barriers::set_down(stated, &places)?;
        if stated.scenario.anywhere {
            // The user has said where the barriers stand.
            changed.get_or_insert_with(|| stated.clone()).scenario.anywhere = false;
        }
        let Some(description) = changed else { return Ok(self.evaluate_sites(sites)) };
        let mut problem = Problem::new(description)?;
        if stated.scenario.anywhere {
            problem = problem.chosen_in(Arc::clone(&self.problem));
        }
        Ok(Self { problem: problem.into(), ..self.clone() }.evaluate_sites(sites))
    }

    /// The same for sites of this very [problem](Self::problem).
    pub fn evaluate_sites(&self, sites: impl IntoIterator<Item = NodeId>) -> Solution {
        Solution::new(self, sites)
    }

    /// The places in a list with commas between, as `--facilities` takes it.
    pub fn places_in_list(&self, list: &str) -> Vec<String> {
        listed(self.problem().stated(), list)
    }

    /// The places of the plan in a JSON result. Each is on this network. A barrier is given by its
    /// position wherever its id now means another place, or none.
    pub fn places_in_result(&self, path: impl AsRef<Path>) -> Result<Vec<String>, BadInput> {
        let path = path.as_ref();
        stored_plan::places(path, self.problem().stated()).map_err(|it| it.in_file(path.display()))
    }

    /// The sites that are nearest to [`Self::places_in_list`]. Only [`Self::evaluate`] puts a
    /// facility between two sites.
    pub fn sites_in_list(&self, list: &str) -> Result<Vec<NodeId>, BadInput> {
        self.nearest_sites(&self.places_in_list(list)).map_err(|error| error.about("--facilities"))
    }

    /// The same for [`Self::places_in_result`].
    pub fn sites_in_result(&self, path: impl AsRef<Path>) -> Result<Vec<NodeId>, BadInput> {
        self.nearest_sites(&self.places_in_result(path)?)
    }

    fn nearest_sites(&self, places: &[String]) -> Result<Vec<NodeId>, BadInput> {
        places.iter().map(|it| barriers::nearest_site(self.problem().description(), it)).collect()
    }
}

/// A name with a comma in it is given alone, in a flag of its own.
fn listed(description: &Description, list: &str) -> Vec<String> {
    let nodes = &description.nodes;
    if nodes.iter().any(|node| nodes.id(node) == list || nodes.label(node) == Some(list)) {
        return vec![list.into()];
    }
    let mut items = list.split(',').map(str::trim).filter(|item| !item.is_empty());
    let mut places = Vec::new();
    while let Some(item) = items.next() {
        let is_longitude = item.starts_with('@') && nodes.find(item).is_none();
        places.push(match is_longitude.then(|| items.next()).flatten() {
            Some(latitude) => format!("{item},{latitude}"),
            None => item.into(),
        });
    }
    places
}

//! From a street map to a report: which six streets keep a truck farthest from the market square?

use standoff_planner::{Error, Options, Planner, SolveOptions};
use std::ops::ControlFlow::Continue;

const MAP: &str =
    concat!(env!("CARGO_MANIFEST_DIR"), "/../../fixtures/walkthroughs/old-town.geojson");

fn main() -> Result<(), Error> {
    let mut options = Options::default();
    options.set("threat", "vehicle")?.set("protect", "@5.2206,52.5538")?;
    options.set("start-beyond", "900")?.set("budget", "6")?;
    let planner = Planner::read(MAP, &options)?;

    let solution = planner.solve(&SolveOptions::default(), |_| Continue(()))?;
    let proof = if solution.is_optimal() { "proven optimal" } else { "the best found" };
    println!("The truck is kept {} away, which is {proof}. Close:", solution.score());
    for place in solution.facility_names() {
        println!("  {place}");
    }
    for caution in solution.cautions() {
        println!("Caution: {}", caution.text);
    }

    solution.save("cordon.html")?;
    println!("The report is in cordon.html.");
    Ok(())
}

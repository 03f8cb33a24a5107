//! What programs wrote against earlier releases, and must compile for ever. `.ci/run` also compiles two
//! whole programs of a release.

use standoff_planner::Algorithm;
use standoff_planner::analysis::Assessment;
use standoff_planner::analysis::curve::Known;
use standoff_planner::generate::example;
use standoff_planner::input::{Loaded, Options};
use standoff_planner::output::answer::{Answer, Ending, Summary};
use standoff_planner::search::Session;
use standoff_planner::step::{Settings, Solver};

#[test]
fn types_that_were_released_whole_can_be_built_and_taken_apart() {
    let options = Options { power: Some(55.into()), ..Options::default() };
    let Loaded { description, file, format, notes, gaps, crossings } =
        example::load(&options).unwrap();
    let problem =
        Loaded { description, file, format, notes, gaps, crossings }.into_problem().unwrap();

    let mut session = Session::new(&problem, &Settings::new(Algorithm::Exact), 0, None).unwrap();
    let progress = session.run_until(&mut |_| false);
    let known = Known { facilities: session.plan().iter().collect(), progress };
    let ending @ (Ending::Finished | Ending::TimeLimit | Ending::StepLimit | Ending::Interrupted) =
        Ending::Finished;
    let search = Some(Summary { algorithm: "exact", seed: 0, progress, seconds: 0.0, ending });
    let assessment = &Assessment::new(&problem, known.facilities);
    assert!(Answer { assessment, search }.headline().ends_with("proven optimal."));
}

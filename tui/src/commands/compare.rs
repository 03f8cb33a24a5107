//! `standoff compare`: many seeded runs of several algorithms.

use super::{load, subject};
use crate::flags;
use crate::flags::algorithm;
use crate::studies::conduct::{Conduct, Planned};
use crate::studies::outputs::Outputs;
use standoff_planner::Algorithm;
use standoff_planner::BadInput;
use standoff_planner::error::quoted;
use standoff_planner::step::Settings;
use standoff_study::comparison::Comparison;
use standoff_study::design::{Design, Entrant, Purpose, Subject};
use std::path::{Path, PathBuf};

/// The exact solver is limited by steps and not by time, so that a study can be repeated.
const EXACT_STEPS: u64 = 100_000;

#[derive(clap::Args)]
#[command(after_long_help = algorithm::parameters())]
pub struct Args {
    /// Instances or networks. Over several, runs are compared by their gap to the optimum
    #[arg(value_name = "FILE", required_unless_present = "merge", value_hint = clap::ValueHint::FilePath)]
    files: Vec<PathBuf>,
    /// Which to compare, `exact` included. One may have settings of its own, as in ga,ga:population=50
    #[arg(
        long,
        value_name = "A,B",
        value_delimiter = ',',
        default_value = "ga,aco,abc,babc-de,mts",
        requires = "files"
    )]
    algorithms: Vec<String>,
    /// The runs of each algorithm on each instance
    #[arg(long, value_name = "N", default_value_t = 30, value_parser = clap::value_parser!(u32).range(1..), requires = "files")]
    runs: u32,
    /// The first run's seed; each later run takes the next
    #[arg(long, value_name = "N", default_value_t = 0, requires = "files")]
    seed: u64,
    /// A parameter, for every algorithm that has it; --help lists them (repeatable)
    #[arg(long, value_name = "NAME=VALUE", requires = "files")]
    set: Vec<String>,
    /// Stop each run after so many steps [default: its iterations; for `exact`, as --proof-steps has by default]
    #[arg(long, value_name = "N", requires = "files")]
    steps: Option<u64>,
    /// The exact solver's steps to find each optimum. Where they do not prove it, the report says so
    #[arg(long, value_name = "N", default_value_t = EXACT_STEPS, requires = "files")]
    proof_steps: u64,
    #[command(flatten)]
    options: flags::Options,
    #[command(flatten)]
    conduct: Conduct,
    #[command(flatten)]
    outputs: Outputs,
}

pub fn run(args: Args) -> anyhow::Result<()> {
    let Args { files, options, conduct, outputs, .. } = &args;
    let inputs: Vec<_> = files.iter().map(|file| subject::input(file, options)).collect();
    outputs.check(
        &inputs.iter().flat_map(load::inputs).chain(conduct.journals()).collect::<Vec<_>>(),
    )?;
    let planned = (!files.is_empty()).then(|| args.plan()).transpose()?;
    conduct.carry_out("compare", planned, outputs.is_json(), |study| {
        outputs.deliver(&Comparison::new(study))
    })
}

impl Args {
    fn plan(&self) -> anyhow::Result<Planned> {
        let entrants = self.entrants()?;
        let (mut instances, mut problems) = (Vec::new(), Vec::new());
        for file in &self.files {
            let problem = subject::problem(&subject::input(file, &self.options))?;
            instances.push(Subject::new(self.short_name(file), &problem));
            problems.push(problem);
        }
        let prover = Entrant::new(
            "optimum".into(),
            &Settings::new(Algorithm::Exact),
            Some(self.proof_steps),
        );
        let purpose = Purpose::Compare { prover };
        let design =
            Design { purpose, instances, entrants, repeats: self.runs as usize, seed: self.seed };
        Ok((design.checked()?, problems))
    }

    /// Without its folder where that is unambiguous, since shards may keep it in different ones.
    fn short_name(&self, file: &Path) -> String {
        let namesakes =
            self.files.iter().filter(|other| other.file_name() == file.file_name()).count();
        file.file_name()
            .filter(|_| namesakes == 1)
            .unwrap_or(file.as_os_str())
            .display()
            .to_string()
    }

    fn entrants(&self) -> Result<Vec<Entrant>, BadInput> {
        let (mut entrants, mut unused) = (Vec::<Entrant>::new(), self.set.clone());
        for text in &self.algorithms {
            let refusal = |why: &dyn std::fmt::Display| {
                BadInput::new(why).about(format!("--algorithms {}", quoted(text)))
            };
            let mut parts = text.split(':').map(|part| part.trim().to_owned());
            let algorithm: Algorithm =
                parts.next().unwrap_or_default().parse().map_err(|error| refusal(&error))?;
            let own: Vec<_> = parts.collect();
            let applies = |set: &String| {
                set.split_once('=').is_none_or(|(name, _)| algorithm.parameter(name).is_ok())
            };
            let assignments: Vec<_> =
                self.set.iter().filter(|set| applies(set)).chain(&own).cloned().collect();
            unused.retain(|set| !applies(set));

            let name = [vec![algorithm.name().to_owned()], own].concat().join(":");
            if entrants.iter().any(|entrant| entrant.name == name) {
                return Err(refusal(&"it is named twice"));
            }
            let step_limit = self.steps.or((algorithm == Algorithm::Exact).then_some(EXACT_STEPS));
            entrants.push(Entrant::new(
                name,
                &algorithm::settings(algorithm, &assignments)?,
                step_limit,
            ));
        }
        match unused.first() {
            None => Ok(entrants),
            Some(set) => Err(BadInput::new("none of the algorithms has this parameter")
                .about(format!("--set {}", quoted(set)))
                .hint("`standoff compare --help` lists them")),
        }
    }
}

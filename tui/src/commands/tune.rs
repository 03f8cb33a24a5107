//! `standoff tune`: an algorithm's parameters, by Taguchi's method.

use super::{load, subject};
use crate::flags;
use crate::flags::algorithm;
use crate::studies::conduct::{Conduct, Planned};
use crate::studies::outputs::Outputs;
use standoff_planner::Algorithm;
use standoff_planner::BadInput;
use standoff_planner::error::quoted;
use standoff_planner::step::Parameter;
use standoff_planner::step::Value;
use standoff_study::design::{Design, Purpose, Subject};
use standoff_study::tuning::{self, Factor, LEVELS, MOST_FACTORS, Tuning};
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
#[command(after_long_help = algorithm::parameters())]
pub struct Args {
    /// An instance or a network
    #[arg(required_unless_present = "merge", requires = "algorithm", value_hint = clap::ValueHint::FilePath)]
    file: Option<PathBuf>,
    /// The algorithm to tune: any but `exact`
    #[arg(long, value_name = "NAME", ignore_case = true, value_parser = algorithm::parser(), requires = "file")]
    algorithm: Option<Algorithm>,
    /// Two to five values of a parameter to try, in place of the paper's (repeatable)
    #[arg(long, value_name = "NAME=A,B,C,D,E", requires = "file")]
    levels: Vec<String>,
    /// Fix a parameter, and leave it out of the tuning; --help lists them (repeatable)
    #[arg(long, value_name = "NAME=VALUE", requires = "file")]
    set: Vec<String>,
    /// The runs of each of the 25 experiments
    #[arg(long, visible_alias = "runs", value_name = "N", default_value_t = 3, requires = "file")]
    #[arg(value_parser = clap::value_parser!(u32).range(1..))]
    repeats: u32,
    /// The first run's seed; each later run takes the next
    #[arg(long, value_name = "N", default_value_t = 0, requires = "file")]
    seed: u64,
    #[command(flatten)]
    options: flags::Options,
    #[command(flatten)]
    conduct: Conduct,
    #[command(flatten)]
    outputs: Outputs,
}

pub fn run(args: Args) -> anyhow::Result<()> {
    let Args { file, options, conduct, outputs, .. } = &args;
    let inputs: Vec<_> = file.iter().map(|file| subject::input(file, options)).collect();
    outputs.check(
        &inputs.iter().flat_map(load::inputs).chain(conduct.journals()).collect::<Vec<_>>(),
    )?;
    let planned =
        file.as_ref().zip(args.algorithm).map(|(file, algorithm)| args.plan(file, algorithm));
    conduct.carry_out("tune", planned.transpose()?, outputs.is_json(), |study| {
        outputs.deliver(&Tuning::new(study)?)
    })
}

impl Args {
    fn plan(&self, file: &Path, algorithm: Algorithm) -> anyhow::Result<Planned> {
        let fixed = algorithm::settings(algorithm, &self.set)?;
        let factors = self.factors(algorithm)?;
        let entrants = tuning::experiments(&fixed, &factors)?;
        let problem = subject::problem(&subject::input(file, &self.options))?;
        let name = file.file_name().unwrap_or(file.as_os_str()).display().to_string();
        let design = Design {
            purpose: Purpose::Tune { factors },
            instances: vec![Subject::new(name, &problem)],
            entrants,
            repeats: self.repeats as usize,
            seed: self.seed,
        };
        Ok((design.checked()?, vec![problem]))
    }

    fn factors(&self, algorithm: Algorithm) -> Result<Vec<Factor>, BadInput> {
        let chosen = self.levels.iter().map(|text| {
            levels(algorithm, text)
                .map_err(|error| error.about(format!("--levels {}", quoted(text))))
        });
        let chosen = chosen.collect::<Result<Vec<_>, _>>()?;
        let mut factors = Vec::new();
        for parameter in algorithm.parameters() {
            let names = self.set.iter().filter_map(|set| Some(set.split_once('=')?.0));
            let is_fixed = names.into_iter().any(|name| algorithm.parameter(name) == Ok(parameter));
            let own: Vec<_> = chosen.iter().filter(|(chosen, _)| *chosen == parameter).collect();
            let levels = match (&own[..], is_fixed) {
                ([], true) => &[],
                ([], false) => parameter.levels(),
                ([(_, levels)], false) => &levels[..],
                _ => {
                    return Err(BadInput::new(format!(
                        "{} is given twice by --levels and --set",
                        parameter.name()
                    )));
                }
            };
            if !levels.is_empty() {
                factors.push(Factor {
                    name: parameter.name().into(),
                    levels: levels.iter().map(Value::to_string).collect(),
                });
            }
        }
        match factors.len() {
            0 if algorithm.parameters().is_empty() => {
                Err(BadInput::new(format!("{algorithm} has no parameters to tune"))
                    .hint("choose ga, aco, abc, babc-de or mts"))
            }
            0 => Err(BadInput::new("--set fixes every parameter, so none is left to tune")),
            1..=MOST_FACTORS => Ok(factors),
            _ => {
                Err(BadInput::new(format!("an L25 array tunes at most {MOST_FACTORS} parameters"))
                    .hint("fix one with --set"))
            }
        }
    }
}

fn levels(algorithm: Algorithm, text: &str) -> Result<(&'static Parameter, Vec<Value>), BadInput> {
    let (name, values) =
        text.split_once('=').ok_or_else(|| BadInput::new("write it as NAME=A,B,C,D,E"))?;
    let parameter = algorithm.parameter(name).map_err(BadInput::new)?;
    let values: Vec<_> = values
        .split(',')
        .map(|value| parameter.parse(value))
        .collect::<Result<_, _>>()
        .map_err(BadInput::new)?;
    let distinct = || (1..values.len()).all(|index| !values[..index].contains(&values[index]));
    if !(2..=LEVELS).contains(&values.len()) || !distinct() {
        return Err(BadInput::new("give two to five different values")
            .hint("--set fixes a parameter at one"));
    }
    Ok((parameter, values))
}

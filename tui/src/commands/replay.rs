//! `standoff replay`: a recorded search, run again and checked.

use crate::console;
use crate::live::Live;
use serde::Serialize;
use standoff_draw::table::Heading::Right;
use standoff_draw::table::Table;
use standoff_planner::step::record::{Difference, Milestone, Record};
use standoff_planner::step::replay;
use standoff_planner::words::{counted, for_terminal, grouped};
use standoff_planner::{BadInput, Decimal, Score, ScoreKeys};
use std::collections::BTreeMap;
use std::path::PathBuf;
use std::time::Instant;

#[derive(clap::Args)]
pub struct Args {
    /// A record from `solve --record`
    #[arg(value_hint = clap::ValueHint::FilePath)]
    record: PathBuf,
    /// List each step that changed the best plan or the bound
    #[arg(long)]
    history: bool,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
    /// Show no progress
    #[arg(short, long)]
    quiet: bool,
}

#[derive(Serialize)]
struct ReplayJson<'r> {
    verified: bool,
    /// `steps` if the search was run again, `plans` if only its stored plans were evaluated.
    checked: &'static str,
    first_difference: Option<u64>,
    #[serde(flatten)]
    result: Figures,
    facilities: Vec<&'r str>,
    digest: String,
    algorithm: &'r str,
    team: bool,
    revision: u32,
    parameters: BTreeMap<String, Decimal>,
    seed: u64,
    steps: u64,
    history: Vec<Moment>,
}

#[derive(Serialize)]
struct Moment {
    step: u64,
    #[serde(flatten)]
    figures: Figures,
}

/// What the search had shown at one step.
#[derive(Serialize)]
struct Figures {
    #[serde(skip)]
    score: Score,
    #[serde(flatten)]
    keys: ScoreKeys,
}

impl Figures {
    fn new(record: &Record<'_>, milestone: Milestone<'_>) -> Self {
        let score = replay::score(record, &milestone);
        Self { score, keys: score.keys(replay::length(record, milestone.standoff)) }
    }
}

pub fn run(args: Args) -> anyhow::Result<()> {
    let name = args.record.display().to_string();
    let bytes = std::fs::read(&args.record).map_err(|error| BadInput::new(error).in_file(&name))?;
    let record = replay::open(&name, &bytes)?;

    let (began, mut live) = (Instant::now(), Live::new(args.quiet));
    let difference = replay::verify(&record, move |step| {
        if live.is_due(began.elapsed()) {
            live.show(began.elapsed(), format!("step {}", grouped(step)));
        }
    })?;

    let report = ReplayJson::new(&record, difference);
    if args.json {
        console::print_json(&report)?;
    } else if report.verified {
        console::print(report.prose(&record, args.history))?;
    }
    if let Some(difference) = difference {
        anyhow::bail!("{name} does not hold: {}", replay::describe(&record, &difference));
    }
    if args.json && !replay::is_replayable(&record) {
        console::note(&what_was_checked(&record));
    }
    Ok(())
}

impl<'r> ReplayJson<'r> {
    fn new(record: &Record<'r>, difference: Option<Difference>) -> Self {
        let (result, ids) = (record.result(), record.file().ids().collect::<Vec<_>>());
        let parameters = record.parameters();
        let history = record.history().map(|milestone| Moment {
            step: milestone.step,
            figures: Figures::new(record, milestone),
        });
        Self {
            verified: difference.is_none(),
            checked: if replay::is_replayable(record) { "steps" } else { "plans" },
            first_difference: difference.map(|difference| difference.step),
            result: Figures::new(record, result),
            facilities: result.facilities().map(|node| ids[node.index()]).collect(),
            digest: record.digest().to_string(),
            algorithm: replay::algorithm(record).map_or(record.algorithm(), |known| known.name()),
            team: replay::is_of_team(record),
            revision: record.revision(),
            parameters: parameters
                .map(|(name, value)| (name.into(), Decimal::new(value.millionths(), -6)))
                .collect(),
            seed: record.seed(),
            steps: record.steps(),
            history: history.collect(),
        }
    }

    fn prose(&self, record: &Record<'_>, with_history: bool) -> String {
        let Self { algorithm, seed, digest, .. } = self;
        let score = self.result.score;
        let [achieved, bound] = score.and_bound().map(Score::value);
        let name =
            Some(record.file().name()).filter(|name| !name.is_empty()).unwrap_or("A network");
        let settings: String =
            self.parameters.iter().map(|(name, value)| format!(", {name}={value}")).collect();
        let team = if self.team { " with --threads" } else { "" };
        let ending = if record.finished() { "ran to its end in" } else { "was stopped after" };
        let lines = [
            format!("{name}: {algorithm}{team}, seed {seed}{settings}."),
            format!("It {ending} {}, with digest {digest}.", counted(self.steps as usize, "step")),
            format!(
                "{} {achieved:#} with {}; {} {bound:#}.",
                score.title(),
                counted(self.facilities.len(), "facility"),
                score.bound_name()
            ),
            format!("Verified: {}.", what_was_checked(record)),
        ];
        let mut prose: String =
            lines.iter().map(|line| for_terminal(line).into_owned() + "\n").collect();
        if with_history {
            let mut table =
                Table::new([Right("step"), Right(score.name()), Right(score.bound_name())]);
            for Moment { step, figures } in &self.history {
                let [achieved, bound] =
                    figures.score.and_bound().map(|figure| grouped(figure.value()));
                table.row([grouped(step), achieved, bound]);
            }
            prose += &format!("\n{table}");
        }
        prose
    }
}

fn what_was_checked(record: &Record<'_>) -> String {
    if replay::is_replayable(record) {
        return "the search was run again, and every step is the same".into();
    }
    let why = match replay::algorithm(record) {
        Some(algorithm) if algorithm.revision() != record.revision() => format!(
            "the record is from revision {} of {algorithm} and this release has revision {}",
            record.revision(),
            algorithm.revision()
        ),
        _ => "this release does not know the record's algorithm or one of its parameters".into(),
    };
    format!(
        "the evaluator checked the budgets and the standoff of {}. The steps and the bounds were not checked, since {why}",
        counted(record.history().len(), "stored plan")
    )
}

//! Joining the journals of a study's shards.

use super::design::{Design, Study};
use super::journal::Contents;
use super::shard::Shard;
use standoff_planner::BadInput;
use standoff_planner::words::listed;
use std::collections::BTreeMap;
use std::path::PathBuf;

/// Requires each shard of one study exactly once, and finished. If the user has described the study
/// again, it must be that one.
pub fn merge(paths: &[PathBuf], expected: Option<Design>) -> Result<Study, BadInput> {
    let mut model = expected.map(|design| (design, "the command line".to_owned()));
    let mut shards: BTreeMap<u32, (&PathBuf, Contents)> = BTreeMap::new();
    for path in paths {
        let contents = Contents::read(path)?;
        let (shard, refusal) =
            (contents.shard, |why: String| BadInput::new(why).in_file(path.display()));
        let (design, source) =
            model.get_or_insert_with(|| (contents.design.clone(), path.display().to_string()));
        if let Some(aspect) = design.difference(&contents.design) {
            return Err(refusal(format!(
                "its study does not match that of {source}: it differs in its {aspect}"
            )));
        }
        if let Some((other, first)) =
            shards.values().next().filter(|(_, first)| first.shard.of != shard.of)
        {
            let why = format!(
                "shard {shard} does not match shard {} in {}",
                first.shard,
                other.display()
            );
            return Err(refusal(why).hint("every shard needs the same N"));
        }
        let (kept, due) = (contents.runs.len(), shard.tasks(design.tasks()).len());
        if kept < due {
            let why = format!(
                "shard {shard} is unfinished: {} of its {due} runs are missing",
                due - kept
            );
            return Err(refusal(why).hint("run its command again, and it resumes"));
        }
        if let Some((other, _)) = shards.insert(shard.number, (path, contents)) {
            return Err(refusal(format!(
                "shard {shard} is doubled: it is also in {}",
                other.display()
            )));
        }
    }

    let of = shards.values().next().map_or(1, |(_, first)| first.shard.of);
    let missing: Vec<_> = (1..=of).filter(|number| !shards.contains_key(number)).collect();
    match model.filter(|_| missing.is_empty()) {
        Some((design, _)) => Ok(Study {
            design,
            runs: shards.into_values().flat_map(|(_, shard)| shard.runs.into_values()).collect(),
        }),
        None => {
            let names = missing.into_iter().map(|number| Shard { number, of }.to_string());
            Err(BadInput::new(format!("shards are missing: {}", listed(names))))
        }
    }
}

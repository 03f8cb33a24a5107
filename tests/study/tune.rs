use crate::support::Folder;
use crate::{assert_close, numbers, run, run_in, words_of};
use standoff_study::tuning;

const TUNING: &str = "tune @river-town.json --algorithm babc-de --levels IT=2,3,4,5,6";

#[test]
fn the_winner_has_the_best_mean_ratio_and_its_flags_work() {
    let folder = Folder::new();
    let tuning =
        run_in(&folder, &format!("{TUNING} --set CR=0.75 -o a.svg -o a.csv -o a.txt --json"))
            .json();
    let experiments = tuning["experiments"].as_array().unwrap();
    assert!(
        experiments.len() == 25
            && experiments.iter().all(|experiment| numbers(&experiment["values"]).len() == 3)
    );
    assert_eq!(folder.read("a.csv").lines().count(), 1 + 75);

    let best = experiments
        .iter()
        .flat_map(|experiment| numbers(&experiment["values"]))
        .fold(0.0, f64::max);
    let ratio = |experiment: &serde_json::Value| {
        let rpds: Vec<_> = numbers(&experiment["values"])
            .iter()
            .map(|value| 100.0 * (best - value) / best)
            .collect();
        tuning::signal_to_noise(&rpds)
    };
    let words = words_of(&folder.read("a.svg"));
    for name in ["iterations", "food-sources", "w-start", "w-end", "abandonment"] {
        let total = |level| {
            experiments.iter().filter(|e| e["parameters"][name] == level).map(ratio).sum::<f64>()
        };
        let winner = total(tuning["best"][name].clone());
        assert!(
            experiments.iter().all(|e| total(e["parameters"][name].clone()) <= winner + 1e-6),
            "{name}"
        );
        assert!(words.contains(&name.into()));
    }

    let flags = tuning["flags"].as_str().unwrap();
    assert!(flags.contains("--set crossover-rate=0.75") && folder.read("a.txt").contains(flags));
    assert_eq!(
        run(&format!("solve @river-town.json {flags} --json")).json()["steps"],
        tuning["best"]["iterations"]
    );
}

#[test]
fn threads_and_shards_change_nothing() {
    let (folder, whole) = (Folder::new(), run(&format!("{TUNING} --threads 1 --json")).json());
    for shard in ["1/2", "2/2"] {
        run_in(&folder, &format!("{TUNING} --threads 3 --shard {shard}")).text();
    }
    assert_eq!(
        run_in(&folder, "tune --json --merge shard-1-of-2.jsonl shard-2-of-2.jsonl").json(),
        whole
    );
}

#[test]
fn what_cannot_be_tuned_is_refused() {
    let refused =
        |flags: &str, phrases: &[&str]| run(&format!("{TUNING} {flags}")).refused(phrases);
    refused("--budget money=0", &["every run gives a standoff of 0"]);
    refused("--levels CR=0.5,1.5", &["crossover-rate must be a number from 0 to 1"]);
    refused("--levels CR=0.5", &["two to five"]);
    refused("--levels CR=0.5,0.50", &["different"]);
    refused("--levels all-components=0,1", &["at most 6"]);
    refused("--set iterations=4", &["twice"]);
    run("tune @river-town.json --algorithm exact").refused(&["no parameters"]);
    run("tune @river-town.json").refused(&["--algorithm"]);
}

#[test]
fn under_damage_the_least_is_the_best() {
    let flags = "--algorithm abc --set IT=1 --levels SN=2,3 --repeats 1 --json";
    let tuning = run(&format!("tune @river-valley.json {flags}")).json();
    let experiments = tuning["experiments"].as_array().unwrap();
    let column = |key| experiments.iter().map(|row| numbers(&row[key])[0]).collect::<Vec<_>>();
    let (damages, least) = (column("values"), tuning["damage"].as_f64().unwrap());
    assert_eq!(damages.iter().copied().reduce(f64::min), Some(least));
    assert!(damages.iter().any(|&damage| damage > least) && tuning["standoff"].is_null());
    for (damage, rpd) in damages.into_iter().zip(column("rpd")) {
        assert_close(rpd, 100.0 * (damage - least) / damage);
    }
}

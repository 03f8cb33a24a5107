use crate::support::{Folder, fixture};
use crate::{assert_close, numbers, run, run_in, untimed, words_of};
use serde_json::json;

const STUDY: &str = "compare @river-town.json --runs 4 --steps 6 --seed 5";

#[test]
fn each_run_is_the_one_that_solve_gives_for_its_seed() {
    let study =
        run(&format!("{STUDY} --algorithms ga:population=8,aco --set ants=9 --json")).json();
    assert_eq!(
        study["instances"][0],
        json!({"name": "river-town.json", "standoff": 7.9, "upper_bound": 7.9, "status": "optimal"})
    );
    for (index, flags) in ["ga --set population=8", "aco --set ants=9"].into_iter().enumerate() {
        let solve = |seed| {
            run(&format!(
                "solve @river-town.json --steps 6 --seed {seed} --algorithm {flags} --json"
            ))
            .json()
        };
        let solved: Vec<_> = (5..9).map(solve).collect();
        let values: Vec<_> = solved.iter().map(|run| run["standoff"].as_f64().unwrap()).collect();
        let mean = values.iter().sum::<f64>() / 4.0;
        let row = &study["algorithms"][index];
        let number = |key: &str| row[key].as_f64().unwrap();
        assert_eq!(numbers(&row["values"]), values);
        assert_eq!(number("best"), values.iter().copied().fold(0.0, f64::max));
        assert_eq!(number("worst"), values.iter().copied().fold(9.0, f64::min));
        assert_close(number("mean"), mean);
        assert_close(
            number("sd"),
            (values.iter().map(|value| (value - mean).powi(2)).sum::<f64>() / 3.0).sqrt(),
        );
        assert_close(number("mean_gap"), 100.0 * (1.0 - mean / 7.9));
        assert_eq!(row["recharges"], solved.iter().filter(|run| run["recharged"] == true).count());
    }
}

#[test]
fn any_number_of_threads_gives_the_same_results() {
    let [one, many] =
        [1, 7].map(|threads| untimed(run(&format!("{STUDY} --threads {threads} --json")).json()));
    assert_eq!(one, many);
    assert_eq!(one["pairs"].as_array().unwrap().len(), 10);
}

#[test]
fn several_instances_are_compared_by_gap() {
    let flags = "--algorithms abc,mts --runs 3 --steps 2 --json";
    let both = run(&format!("compare @river-town.json @eight-nodes.json {flags}")).json();
    assert_eq!(both["measure"], "gap");
    let mut gaps = numbers(&both["algorithms"][1]["values"]).into_iter();
    for file in ["@river-town.json", "@eight-nodes.json"] {
        let alone = run(&format!("compare {file} {flags}")).json();
        let optimum = alone["instances"][0]["standoff"].as_f64().unwrap();
        for standoff in numbers(&alone["algorithms"][1]["values"]) {
            assert_close(gaps.next().unwrap(), 100.0 * (optimum - standoff) / optimum);
        }
    }
    assert!(both["algorithms"][1]["best"].as_f64() < both["algorithms"][1]["worst"].as_f64());
}

#[test]
fn an_optimum_that_is_not_proven_is_not_called_one() {
    let text = run(&format!("{STUDY} --proof-steps 0")).text().replace('\n', " ");
    assert!(text.contains("The optimum is not proven") && !text.contains("at optimum"), "{text}");
}

#[test]
fn degenerate_studies_have_a_report_and_a_figure() {
    for flags in [
        "--runs 1 --steps 2",
        "--algorithms exact --runs 2",
        "--budget money=0 --steps 2",
        "--steps 0",
    ] {
        let folder = Folder::new();
        let study =
            run_in(&folder, &format!("compare @river-town.json {flags} -o a.svg -o a.txt --json"))
                .json();
        assert!(study["algorithms"][0]["group"].as_str().is_some_and(|group| !group.is_empty()));
        assert!(words_of(&folder.read("a.svg")).contains(&"Standoff".into()));
    }
}

#[test]
fn every_output_has_the_findings_and_keeps_a_name_as_text() {
    let (folder, name) = (Folder::new(), "=<b>|&.json");
    folder.write(name, std::fs::read(fixture("river-town.json")).unwrap());
    let outputs = "-o a.csv -o a.md -o a.svg -o a.json";
    let printed = run_in(
        &folder,
        &format!("compare {name} @eight-nodes.json --runs 2 --steps 3 {outputs} --format json"),
    );
    assert_eq!(printed.text(), folder.read("a.json"));

    let table = folder.read("a.csv");
    assert_eq!(table.lines().count(), 1 + 2 * 5 * 2);
    assert!(table.lines().nth(2).unwrap().starts_with("'=<b>|&.json,ga,1,"));
    assert!(folder.read("a.md").contains("\n| =\\<b>\\|\\&.json | 7.9 | "));
    let words = words_of(&folder.read("a.svg"));
    assert_eq!(words.iter().filter(|word| *word == "babc-de").count(), 2, "a box and a curve");
}

#[test]
fn mistakes_are_refused_before_any_run() {
    let refused = |flags: &str, phrases: &[&str]| {
        run(&format!("compare @river-town.json {flags}")).refused(phrases)
    };
    refused("--algorithms ga,gaa", &["\"gaa\"", "babc-de"]);
    refused("--algorithms ga,GA", &["twice"]);
    refused("--algorithms ga,mts --set ants=4", &["ants", "none of the algorithms"]);
    refused("--set population=1", &["from 2 to 10000"]);
    refused("--runs 0", &["--runs"]);
    refused("--runs 4000000000", &["at most 1,000,000 runs"]);
    refused("--shard 0/4", &["K from 1 to N"]);
    refused("--shard 1/4 -o a.csv", &["--shard"]);
    refused("-o a.pdf", &[".svg"]);
    refused("-o a.csv -o ./a.csv", &["two outputs"]);
    run("compare @river-town.json --runs 99999 -o nowhere/a.csv").failed(1, &["nowhere"]);
}

#[test]
fn under_damage_less_is_better() {
    let (folder, scenario) = (Folder::new(), "@river-valley.json");
    let flags =
        "--algorithms abc:SN=2,exact --runs 10 --set IT=1 -o a.svg -o a.csv -o a.txt --json";
    let study = run_in(&folder, &format!("compare {scenario} {flags}")).json();
    let optimum = run(&format!("solve {scenario} --json")).json()["damage"].clone();
    let instance = &study["instances"][0];
    assert_eq!((&instance["damage"], &instance["lower_bound"]), (&optimum, &optimum));
    assert_eq!((&study["measure"], &instance["status"]), (&json!("damage"), &json!("optimal")));

    let solve = |seed| {
        let flags = "--algorithm abc --set SN=2 --set IT=1 --json";
        run(&format!("solve {scenario} {flags} --seed {seed}")).json()["damage"].as_f64().unwrap()
    };
    let (damages, optimum): (Vec<_>, _) = ((0..10).map(solve).collect(), optimum.as_f64().unwrap());
    let [abc, exact] = [0, 1].map(|row| &study["algorithms"][row]);
    assert_eq!(numbers(&abc["values"]), damages);
    assert_eq!(abc["best"].as_f64(), damages.iter().copied().reduce(f64::min));
    let gaps = damages.iter().map(|damage| 10.0 * (damage - optimum) / damage);
    assert_close(abc["mean_gap"].as_f64().unwrap(), gaps.sum());
    assert_eq!([&exact["group"], &abc["group"]], ["A", "B"]);

    assert!(folder.read("a.txt").replace('\n', " ").contains("The proven optimum is a damage of"));
    assert!(folder.read("a.csv").lines().nth(1).unwrap().ends_with(&format!(",{}", damages[0])));
    assert!(words_of(&folder.read("a.svg")).contains(&"Damage".into()));
}

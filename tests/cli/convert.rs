//! LP and MPS are also solved by HiGHS, CBC and GLPK, in `.ci/checks`.

use crate::support::Folder;
use crate::{bridges, holding, words};

#[test]
fn an_instance_survives_each_format_with_its_flags() {
    let folder = holding(&bridges());
    folder.run(&words("convert in.json direct.json --power 11.5")).text();
    folder.run(&words("convert in.json packed.STANDOFF --power 11.5")).text();
    folder.run(&words("convert packed.STANDOFF back.json")).text();
    assert!(folder.read("direct.json").contains("11.5"));
    assert_eq!(folder.read("back.json"), folder.read("direct.json"));
}

#[test]
fn a_bare_network_becomes_json_but_not_a_programme() {
    let folder = Folder::new();
    folder.write("roads.csv", "from,to,length\na,b,2\nb,c,3\n");
    folder.run(&words("convert roads.csv roads.json")).text();
    let solve = "solve roads.json --start a --target c --power 5 --strength 4 --budget 1 --json";
    assert_eq!(folder.run(&words(solve)).json()["standoff"], 5);
    folder.run(&words("convert roads.csv roads.lp")).refused(&["--start"]);
    assert!(!folder.path("roads.lp").exists());
    folder.run(&words("convert roads.csv roads.txt")).refused(&[".standoff"]);
}

#[test]
fn a_programme_keeps_names_inside_short_comments() {
    let name = format!(r"x\nEnd\r\n{}", "é".repeat(400));
    let folder = holding(&bridges().to_string().replace("north", &name).parse().unwrap());
    for (file, comment) in [("out.lp", '\\'), ("out.mps", '*')] {
        folder.run(&["convert", "in.json", file]).text();
        let text = folder.read(file);
        assert!(text.contains(r#"build_2 is "x\nEnd\r\néé"#));
        assert!(
            text.lines()
                .all(|line| line.len() <= 255 && (line.is_ascii() || line.starts_with(comment)))
        );
    }
}

#[test]
fn a_programme_allows_one_stop() {
    let folder = holding(&bridges());
    let two = "--recharge-at depot --recharge-at south --recharge 4";
    for file in ["out.lp", "out.mps"] {
        let convert = format!("convert in.json {file}");
        folder.run(&words(&format!("{convert} {two} --stops 2"))).refused(&["--stops 1"]);
        assert!(!folder.path(file).exists());
        folder.run(&words(&format!("{convert} {two} --stops 1"))).text();
        // With one node there is no second stop to make.
        folder.run(&words(&format!("{convert} --stops 64"))).text();
    }
}

#[test]
fn an_objective_that_is_not_the_plain_standoff_says_so() {
    let folder = holding(&bridges());
    let plain = folder.run(&words("convert in.json out.mps"));
    assert_eq!(plain.stderr, "");
    let text = folder.read("out.mps");
    assert!(text.contains("standoff objective -1\n") && !text.contains("OBJSENSE"), "{text}");

    let preferring = folder.run(&words("convert in.json out.lp --prefer cost"));
    assert!(preferring.stderr.contains("the load"), "{preferring:?}");
    assert!(folder.read("out.lp").contains("objective: +1 standoff -0.1 load\n"));
}

//! Tables of attack steps that would mislead if they were read as streets are.

use crate::support::{read, read_among};

fn says(table: &str, flags: &str, phrase: &str) -> bool {
    read("a.csv", table, flags).loaded().notes.iter().any(|note| note.text.contains(phrase))
}

#[test]
fn a_chance_is_no_length_unless_a_flag_says_so() {
    let names = [
        "probability",
        "Prob",
        "p",
        "chance",
        "Likelihood (%)",
        "risk_value",
        "cvss3",
        "baseScore",
        "confidence_weight",
    ];
    for name in names {
        let table = format!("from,to,{name}\na,b,0.9\nb,c,0.1\n");
        assert_eq!(
            read("a.csv", &table, "").warned("not modelled").edges(),
            "a-b 1, b-c 1",
            "{name}"
        );
        assert_eq!(read("a.csv", &table, "--length 3").edges(), "a-b 0.9, b-c 0.1", "{name}");
    }
    let both = "from,to,risk,hours\na,b,7,2\n";
    assert_eq!(read("a.csv", both, "").warned("not modelled").edges(), "a-b 2");
    assert!(!says(both, "--defend edges --cost risk", "not modelled"));
    assert_eq!(read("a.csv", "from,to,brisk_walk\na,b,7\n", "").edges(), "a-b 7");
    let graph =
        r#"{"nodes": [{"id": "a"}], "links": [{"source": "a", "target": "a", "risk_weight": 3}]}"#;
    assert_eq!(read("a.json", graph, "").warned("not modelled").edges(), "a-a 1");
}

#[test]
fn names_that_suggest_a_direction_get_a_warning_under_damage() {
    const WARNING: &str = "suggest a direction";
    for header in
        ["source,destination", "src_ip,dst_ip", "child,parent", "FromHost,ToHost", "client,server"]
    {
        let table = format!("{header},length\nnet,web,1\ndb,web,1\n");
        for flags in ["--threat intruder", "--objective damage"] {
            read("a.csv", &table, flags).warned(WARNING).warned("give --directed");
        }
        for flags in ["", "--threat intruder --directed", "--objective damage --undirected"] {
            assert!(!says(&table, flags, WARNING), "{header} {flags}");
        }
    }
    for header in ["u,v\n", "node1,node2\n", ""] {
        assert!(!says(&format!("{header}net,web\ndb,web\n"), "--threat intruder", WARNING));
    }
}

#[test]
fn the_tables_of_mulval_are_refused_and_others_are_not() {
    const VERTICES: &str = "1,\"execCode(db,root)\",\"OR\",0\n2,\"RULE 2 (exploit)\",\"AND\",0\n\
        3,\"hacl(web,db,tcp,5432)\",\"LEAF\",1\n";
    let (named, arcs) = (["MulVAL", "AND nodes"], "1,2,-1\n2,3,-1\n2,4,-1\n");
    read("a.csv", VERTICES, "").refused(&named);
    read("a.csv", arcs, "").refused(&named);
    read("ARCS.CSV", arcs, "--length hops").refused(&named);
    read("AttackGraph.xml", "<attack_graph>\n<arcs></arcs></attack_graph>", "").refused(&named);
    let plain = "1,2,1\n2,3,1\n";
    read_among(&[("ARCS.CSV", plain.as_bytes()), ("VERTICES.CSV", VERTICES.as_bytes())], "")
        .refused(&named);

    let others = [("arcs.csv", plain.as_bytes()), ("vertices.csv", b"1,gate\n2,mill\n")];
    assert_eq!(read_among(&others, "").edges(), "1-2 1, 2-3 1");
    assert_eq!(read("foes.csv", arcs, "--length hops").edges(), "1-2 1, 2-3 1, 2-4 1");
    assert_eq!(read("gates.csv", "1,2,AND\n2,3,OR\n", "").edges(), "1-2 1, 2-3 1");
}

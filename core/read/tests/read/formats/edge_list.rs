//! CSV edge lists.

use crate::support::{ReadResult, read};

fn table(text: &str, flags: &str) -> ReadResult {
    read("edges.csv", text, flags)
}

#[test]
fn tables_as_people_save_them() {
    for text in [
        "from,to,length\n1,2,1.5\n2,3,2000\n",
        "from;to;length\n1;2;1,5\n2;3;2000\n",
        "from;to;length\n1;2;1,5\n2;3;2.000,0\n",
        "from\tto\tlength\n1\t2\t1,5\n2\t3\t2 000\n",
        "from|to|length\n1|2|1.5\n2|3|2'000\n",
        "from,to,length\n1,2,\"1,5\"\n2,3,2e3\n",
        "from,to,length\n1,2,1.5\n2,3,\"2,000.00\"\n",
        "sep=;\nfrom;to;length\n1;2;1.5\n2;3;2000\n",
        " FROM , \"To\" ,\tLength (m) \n 1 , \"2\" , 1.5\n2\u{a0},3,2000 \n",
        "Roads of the valley\n\nfrom,to,length\n1,2,1.5\n2,3,2000\n",
        "Roads, by length;;\nSurveyed;2024;\n;;\nfrom;to;length\n1;2;1,5\n;;\n2;3;2000\n",
        ",,,\n,Source,Target,Weight,\n,1,2,1.5,\n,2,3,2000,\n",
        ",Length,To Node,From Node,note\n0,1.5,2,1,\"a, \"\"b\"\"\nc\"\n1,2000,3,2,5\" pipe\n",
        "from,to,length\n1.0,2,1.5\n2.00,3.0,2000\n",
        "von;nach;Länge\n1,0;2;1,5\n2;3;2000\n",
        "left,right,km\n1,2,1.5\n2,3,2000\n",
        "from,to,length\n1,2,1.5\nfrom,to,length\n2,3,2000\n",
        "# source,target,weight\n1,2,1.5\n# 1,3,7\n2,3,2000\n",
        "1,2,1.5\n2,3,2000",
        "1 2\t1.5\n2 3\t2000",
        "1;2;1,5\n2;3;2000",
        "from,to,length\n1,2,1.5\n2,3,2000\nTotal,,2001.5\n",
        "Roads\n1,2,1.5,\n2,3,2000,\n",
        "# by NetworkX, in 2024\n1 2 1.5\n2   3\t2000 \n",
    ] {
        let edges = table(text, "");
        assert!(edges.0.is_ok(), "{text:?}: {:?}", edges.0);
        assert_eq!(edges.edges(), "1-2 1.5, 2-3 2000", "{text:?}");
    }
}

#[test]
fn a_first_row_of_data_is_never_taken_for_a_header() {
    assert_eq!(table("Ann Lee,Bo Ek\nBo Ek,Cy Po\n", "").edges(), "Ann Lee-Bo Ek 1, Bo Ek-Cy Po 1");
    assert_eq!(table("node1,node2\nnode2,node3\n", "").edges(), "node1-node2 1, node2-node3 1");
    assert_eq!(table("source,target,5\na,b,1\n", "").edges(), "source-target 5, a-b 1");
    assert_eq!(table("start,end,length\nstart,end,2\n", "").edges(), "start-end 2");
    assert_eq!(table("Source,Target\na,b\n", "").edges(), "a-b 1");
    table("a,b,x\nb,c,1\nc,d,2\n", "").refused(&["line 1:", "\"x\" is not a number"]);
    table("a,b,NaN\nc,d,1\n", "").refused(&["line 1:", "NaN"]);
    table("left,right\na,b\n", "").warned("there is no header");
}

#[test]
fn the_length_column_is_never_guessed_silently() {
    let text = "station1,station2,line,time,distance\na,b,1,2,3\n";
    table(text, "").refused(&["\"time\", \"distance\"", "--length"]);
    assert_eq!(table(text, "--length Distance").edges(), "a-b 3");
    assert_eq!(table(text, "--length hops").edges(), "a-b 1");
    table(text, "--length distnace").refused(&["did you mean \"distance\""]);
    table("u,v,length,weight\na,b,1,2\n", "").refused(&["\"length\", \"weight\""]);
    table("a,b,1,2\nb,c,3,4\n", "").refused(&["no header", "--length"]);
    assert_eq!(table("a,b,1,2\nb,c,3,4\n", "--length 4").edges(), "a-b 2, b-c 4");
    assert_eq!(table("u,v,length_m,length\na,b,2000,2\n", "").warned("length_m").edges(), "a-b 2");
    assert_eq!(table("u,v,line,time\na,b,7,2\n", "").warned("\"time\"").edges(), "a-b 2");
    assert_eq!(
        table("u,v,capacity\na,b,7\n", "").warned("\"capacity\"").warned("hops").edges(),
        "a-b 1"
    );
}

#[test]
fn unusual_ends_are_named_by_flags() {
    let text = "pipe,inlet,outlet,length\np1,a,b,2\n";
    table(text, "").refused(&["\"inlet\"", "--from COLUMN --to COLUMN"]);
    assert_eq!(table(text, "--from outlet --to INLET --directed").edges(), "b>a 2");
    assert_eq!(table(text, "--from 2 --to 3").edges(), "a-b 2");
    table(text, "--from inlet --to inlet").refused(&["two different columns"]);
}

#[test]
fn a_number_that_could_be_read_two_ways_is_named() {
    let commas = "from,to,length\na,b,7\nb,c,\"1,234\"\n";
    table(commas, "").refused(&["line 3:", "1.234 or 1234", "--decimal"]);
    assert_eq!(table(commas, "--decimal point").edges(), "a-b 7, b-c 1234");
    assert_eq!(table(commas, "--decimal comma").edges(), "a-b 7, b-c 1.234");
    let points = "from;to;length\na;b;2.500\nb;c;0,5\n";
    table(points, "").refused(&["line 2:", "2.500 or 2500"]);
    assert_eq!(table(points, "--decimal comma").edges(), "a-b 2500, b-c 0.5");
    table(points, "--decimal point").refused(&["line 3:", "\"0,5\""]);
    table("a;b;1.234\n", "").warned("--decimal comma");
    assert_eq!(table("a;b;1,234\n", "").warned("decimal mark").edges(), "a-b 1.234");
}

#[test]
fn broken_rows_are_refused_with_their_line() {
    for (rows, phrase) in [
        ("b,c", "width is 2"),
        ("b,c,1,5", "width is 4"),
        ("b,c,", "length is empty"),
        ("b,,1", "id is empty"),
        ("b,c,12 km", "\"12 km\" is not a number"),
        ("b,c,\"1\nc,d,2", "never closed"),
    ] {
        table(&format!("from,to,length\r\n\r\na,b,1\r\n{rows}\r\n"), "")
            .refused(&["edges.csv, line 4:", phrase]);
    }
    table("to,length\na,1\n", "").refused(&["two ends"]);
    table("from,to,length\n", "").refused(&["no edges"]);
}

#[test]
fn ids_stay_text() {
    assert_eq!(
        table("u,v\n007,7\n1.10,1.1\nNA,1e3\n", "").edges(),
        "007-7 1, 1.10-1.1 1, NA-1e3 1"
    );
    assert_eq!(table("u,v\nö,b\nb,o\u{308}\n", "").edges(), "ö-b 1, b-ö 1");
}

#[test]
fn ids_that_are_probably_slips_get_a_note() {
    for slip in ["Old Gate", "old gate.", "old\u{a0} gate", "ｏｌｄ gate"] {
        table(&format!("u,v\n{slip},b\nb,old gate\n"), "").warned("look alike");
    }
    table("u,v\n5.30171E+07,2\n2,53017091\n", "").warned("a spreadsheet has rewritten");
    let sound = table("u,v\nOld Gate,1.1\n11,2+3\n", "").loaded();
    assert!(sound.notes.iter().all(|note| !note.text.contains(" id")), "{:?}", sound.notes);
}

#[test]
fn a_long_table_keeps_its_nodes_and_edges_in_order() {
    let rows = (0..1000).map(|row| (row / 3, (row * 7) % 400, row));
    let text: String = rows.clone().map(|(a, b, length)| format!("n{a},n{b},{length}\n")).collect();
    let expected: Vec<_> = rows.map(|(a, b, length)| format!("n{a}-n{b} {length}")).collect();
    assert_eq!(table(&text, "").edges(), expected.join(", "));
    assert_eq!(table(&text, "").description().nodes.len(), 400);
}

#[test]
fn a_speed_a_width_a_limit_or_an_id_is_no_length() {
    #[rustfmt::skip]
    let names = [
        "Speed (km/h)", "maxspeed", "kmh", "km/h", "width_meters", "RoadWidth", "weight_limit", "maxweight",
        "maxlength", "Weight (t)", "r_ohm_per_km", "wavelength", "edgeID", "osmid", "distance_id", "Breite",
    ];
    for name in names {
        let alone = read("a.csv", format!("from,to,{name}\na,b,50\nb,c,30\n"), "");
        assert_eq!(alone.warned("hops").edges(), "a-b 1, b-c 1", "{name}");
        let beside = read("a.csv", format!("from,to,{name},dist\na,b,50,7\n"), "");
        assert_eq!(beside.edges(), "a-b 7", "{name}");
        let edge = format!("<edge source='a' target='a'><data key='{name}'>50</data></edge>");
        let graph = format!("<graphml><graph><node id='a'/>{edge}</graph></graphml>");
        assert_eq!(read("a.graphml", graph, "").edges(), "a-a 1", "{name}");
    }
    assert_eq!(read("a.csv", "from,to,speed\na,b,50\n", "--length speed").edges(), "a-b 50");
}

#[test]
fn an_id_may_begin_like_a_comment() {
    for row in ["\"# 2\",c,5", "# 2,c,5"] {
        let text = format!("from,to,length\na,# 2,4\n# a,c,30\n{row}\n\"# so, it ends\",,\n");
        assert_eq!(read("a.csv", text, "").edges(), "a-# 2 4, # 2-c 5");
    }
}

#[test]
fn a_river_ends_where_nothing_is_downstream() {
    for (header, none) in [
        ("id,downstream_id", ""),
        ("HYRIV_ID,NEXT_DOWN", "0"),
        ("LINKNO,DSLINKNO", "-1"),
        ("comid,tocomid", "NA"),
    ] {
        let text = format!("{header},length\n1,2,4\n2,{none},3\n7,{none},\n");
        let read = read("a.csv", text, "--directed").description();
        assert_eq!((read.nodes.len(), read.edges.total_length().to_f64()), (3, 4.0), "{header}");
    }
    assert_eq!(read("a.csv", "id,toid,length\n1,0,4\n0,,\n", "").edges(), "1-0 4");
}

//! GraphML and GML.

use crate::support::{ReadResult, read};
use standoff_core::NodeId;
use standoff_model::Point;

fn graphml(keys: &str, graph: &str, flags: &str) -> ReadResult {
    let text =
        format!("<graphml>{keys}\n<graph edgedefault='directed'>\n{graph}</graph></graphml>");
    read("a.graphml", text, flags)
}

const NODES: &str = "<node id='a'/><node id='b'/>\n";

#[test]
fn keys_have_names_domains_and_defaults() {
    let keys = "<key id='n' for='node' attr.name='weight'><default>9</default></key>\
                <key id='w' attr.name='weight' attr.type='string'><default> 2.5 </default></key>";
    let edges = "<edge source='a' target='b'/><edge source='b' target='a'><data key='w'><![CDATA[4]]></data></edge>";
    assert_eq!(graphml(keys, &format!("{edges}{NODES}"), "").edges(), "a>b 2.5, b>a 4");
}

#[test]
fn length_wins_over_other_attributes_but_not_silently() {
    let edge = |a, b| {
        format!(
            "{NODES}<edge source='a' target='b'><data key='{a}'>1</data><data key='{b}'>2</data></edge>"
        )
    };
    assert_eq!(graphml("", &edge("weight", "length"), "").warned("\"weight\"").edges(), "a>b 2");
    graphml("", &edge("weight", "distance"), "").refused(&["\"weight\", \"distance\"", "--length"]);
    assert_eq!(graphml("", &edge("lanes", "length"), "--length lanes").edges(), "a>b 1");
    graphml("", &edge("lanes", "length"), "--length speed").refused(&["\"speed\"", "\"lanes\""]);
}

#[test]
fn a_missing_weight_is_1_and_a_missing_length_is_an_error() {
    let edges = |key| {
        format!(
            "{NODES}<edge source='a' target='b'><data key='{key}'>3</data></edge>\n<edge source='b' target='a'/>"
        )
    };
    assert_eq!(graphml("", &edges("weight"), "").warned("taken as 1").edges(), "a>b 3, b>a 1");
    graphml("", &edges("length"), "").refused(&["line 5:", "no \"length\""]);
}

#[test]
fn a_mixed_graph_keeps_its_count_of_edges() {
    let graph = format!(
        "{NODES}<edge source='a' target='a'/><edge source='a' target='b' directed='false'/>"
    );
    assert_eq!(graphml("", &graph, "").edges(), "a>a 1, a>b 1, b>a 1");
    assert_eq!(graphml("", &graph, "--undirected").edges(), "a-a 1, a-b 1");
    assert_eq!(graphml("", &graph, "").description().edges.len(), 2);
}

#[test]
fn labels_and_positions_come_from_data_or_from_a_drawing() {
    let graph = "<node id='a'><data key='name'>R&amp;D &#233;</data><data key='x'>586400</data><data key='y'>4515546</data>\
                 <data key='lon'>-73.5</data><data key='lat'>40.5</data></node>";
    let read = graphml("", graph, "").description();
    assert_eq!(read.nodes.label(NodeId(0)), Some("R&D é"));
    assert_eq!(
        (read.geographic, read.nodes.position(NodeId(0))),
        (true, Some(Point { x: -73.5, y: 40.5 }))
    );

    let graph = "<node id='g'><graph><node id='g::a'><data key='d6'><y:ShapeNode><y:Geometry x='3' y='4' width='9'/>\
                 <y:NodeLabel>Gate<y:LabelModel/></y:NodeLabel></y:ShapeNode></data></node></graph></node>";
    let read = graphml("", graph, "").description();
    let node = read.place("Gate").unwrap();
    assert_eq!(
        (read.nodes.id(node), read.nodes.position(node)),
        ("g::a", Some(Point { x: 7.5, y: -4.0 }))
    );
}

#[test]
fn broken_graphml_is_refused_with_its_line() {
    for (element, phrase) in [
        ("<edge source='a' target='bb'/>", "no node \"bb\""),
        ("<edge source='a'/>", "no target"),
        ("<node id='a'/>", "two nodes"),
        ("<hyperedge/>", "hyperedge"),
        ("<node id='c'></edge>", "invalid XML"),
        ("<node id='c'><data key='name'>&secret;</data></node>", "secret"),
    ] {
        graphml("", &format!("{NODES}{element}"), "").refused(&["a.graphml, line 4:", phrase]);
    }
}

#[test]
fn gml_keeps_repeated_edges_and_skips_what_it_does_not_know() {
    let text = r#"Creator "me [1]" # a comment ]
        graph [ directed 1 style [ a [ b 1 ] ]
          node [ id 0 label "K&#246;ln" graphics [ x 0 y 0 fill [ r 1 ] ] ]
          edge [ source 0 target 1 ] edge [ source 0 target 1 id "e1" ]
          node [ id 1 label "A & B" graphics [ x 3.0 y -4.0 ] ] ]"#;
    assert_eq!(read("a.gml", text, "").edges(), "0>1 5, 0>1 5");
    let scenario = read("a.gml", text, "--start Köln").description();
    assert_eq!(
        (scenario.scenario.starts[0], scenario.nodes.label(NodeId(1))),
        (NodeId(0), Some("A & B"))
    );
}

#[test]
fn broken_gml_is_refused_with_its_line() {
    for (item, phrase) in [
        ("edge [ source 0 target 5 ]", "no node \"5\""),
        ("edge [ source 0 ]", "no target"),
        ("node [ id 0 ]", "two nodes"),
        ("node [ id ]", "no value"),
        ("node [ id 1 label \"a ]", "never closed"),
        ("node [ id 1", "ends too soon"),
    ] {
        read("a.gml", format!("graph [\nnode [ id 0 ]\n{item} ]"), "")
            .refused(&["a.gml, line 3:", phrase]);
    }
}

#[test]
fn gml_has_the_entities_of_html() {
    let text = "graph [ node [ id 1 label \"Z&uuml;rich & Gen&#232;ve &amp; R&D\" ] ]";
    assert_eq!(
        read("a.gml", text, "").description().nodes.label(NodeId(0)),
        Some("Zürich & Genève & R&D")
    );
}

#[test]
fn a_diagram_of_yed_means_what_it_shows() {
    let node = |id, x, size| {
        let geometry = format!("<y:Geometry x='{x}' y='{x}' width='{size}' height='{size}'/>");
        format!("<node id='{id}'><data key='d'><y:ShapeNode>{geometry}</y:ShapeNode></data></node>")
    };
    let edge = |source, target| {
        let arrows = format!("<y:Arrows source='{source}' target='{target}'/>");
        format!(
            "<edge source='a' target='b'><data key='e'><y:PolyLineEdge>{arrows}</y:PolyLineEdge></data></edge>"
        )
    };
    let diagram = |edge: String| {
        let group = format!(
            "<node id='g' yfiles.foldertype='group'><graph>{}</graph></node>",
            node("a", 40.25, 2)
        );
        graphml("", &format!("{group}{}{edge}", node("b", 36.25, 10)), "")
    };
    assert_eq!(diagram(edge("none", "standard")).edges(), "a>b 0");
    assert_eq!(diagram(edge("standard", "none")).edges(), "b>a 0");
    assert_eq!(diagram(edge("none", "none")).edges(), "a-b 0");
    let read_in = diagram(edge("delta", "delta")).description();
    assert_eq!((read_in.nodes.len(), read_in.directed, read_in.geographic), (2, false, false));

    let text = "Creator \"yFiles\" graph [ directed 1 node [ id 0 isGroup 1 ] node [ id 1 gid 0 ] node [ id 2 ]
        edge [ source 1 target 2 graphics [ fill \"#000\" ] ] edge [ source 1 target 2 graphics [ sourceArrow \"standard\" ] ] ]";
    assert_eq!(read("a.gml", text, "").edges(), "1>2 1, 2>1 1, 2>1 1");
    assert_eq!(read("a.gml", text, "").description().nodes.len(), 2);
}

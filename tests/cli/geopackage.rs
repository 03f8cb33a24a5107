//! GeoPackages that the program writes.

use crate::support::{Folder, root};
use crate::words;
use rusqlite::Connection;

fn village() -> Folder {
    let folder = Folder::new();
    folder.write("in.gpkg", std::fs::read(root().join("fixtures/gis/village.gpkg")).unwrap());
    folder
}

fn query(folder: &Folder, sql: &str) -> String {
    let database = Connection::open(folder.path("out.gpkg")).unwrap();
    database.query_row(sql, [], |row| row.get(0)).unwrap()
}

#[test]
fn a_plan_has_a_layer_for_each_kind_of_thing() {
    let folder = village();
    let solve = "solve in.gpkg --start 1 --target 4 --power 350 --strength 300 --budget 1";
    folder.run(&words(&format!("{solve} -o out.gpkg -o again.gpkg --json"))).json();
    let bytes = |name| std::fs::read(folder.path(name)).unwrap();
    assert!(bytes("out.gpkg") == bytes("again.gpkg"));

    let sql = "SELECT group_concat(table_name || ' ' || geometry_type_name || ' ' || srs_id)
        FROM gpkg_geometry_columns";
    let layers = query(&folder, sql);
    for layer in ["facility POINT 4326", "reach POINT 4326", "edges LINESTRING 4326"] {
        assert!(layers.contains(layer), "{layers}");
    }
    assert_eq!(query(&folder, "SELECT id || ' ' || strength FROM facility"), "2 300.0");
    let sql =
        "SELECT format('%.5f %.5f', min_x, min_y) FROM gpkg_contents WHERE table_name = 'start'";
    assert_eq!(query(&folder, sql), "9.00000 45.15348");
}

#[test]
fn a_network_comes_back_with_its_system_lines_and_directions() {
    let folder = village();
    folder.run(&words("convert in.gpkg out.gpkg --directed")).text();
    assert_eq!(query(&folder, "SELECT group_concat(oneway) FROM edges"), "no,yes,yes");
    folder.run(&words("convert in.gpkg direct.json --directed")).text();
    folder.run(&words("convert out.gpkg back.json --directed --from from --to to")).text();
    let [direct, back] = ["direct.json", "back.json"]
        .map(|name| folder.read(name).parse::<serde_json::Value>().unwrap());
    assert_eq!((&back["edges"], &back["crs"]), (&direct["edges"], &"EPSG:32632".into()));
}

#[test]
fn users_text_stays_text() {
    let folder = Folder::new();
    folder.write("roads.csv", "from,to\n'); DROP TABLE nodes; --,b\n");
    folder.run(&words("convert roads.csv out.gpkg")).refused(&["needs coordinates"]);
    assert!(!folder.path("out.gpkg").exists());

    folder.write("sites.csv", "id,x,y,\"a\"\"b\"\n'); DROP TABLE nodes; --,0,0,2\nb,3,4,5\n");
    folder.run(&words("convert roads.csv out.gpkg --sites sites.csv --budget a\"b=5")).text();
    let sql = "SELECT id || \"cost: a\"\"b\" FROM nodes";
    assert_eq!(query(&folder, sql), "'); DROP TABLE nodes; --2.0");
}

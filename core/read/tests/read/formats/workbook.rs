//! Excel and OpenDocument workbooks.

use crate::support::village::{open, village, zipped};
use crate::support::{ReadResult, read, read_among};

const LINKS: &str = "1-2 100, 2-Mühle 0.3, 2-4 1.234";

/// An OpenDocument workbook of sheets, each a name and the XML of its rows.
fn ods(sheets: &[(&str, String)]) -> Vec<u8> {
    let table = |(name, rows): &(&str, String)| {
        format!(r#"<table:table table:name="{name}">{rows}</table:table>"#)
    };
    zipped(&[
        ("mimetype", "application/vnd.oasis.opendocument.spreadsheet".into()),
        ("META-INF/manifest.xml", "<manifest/>".into()),
        ("content.xml", sheets.iter().map(table).collect::<String>()),
    ])
}

/// Rows of text, from `a,b;c,d`.
fn rows(cells: &str) -> String {
    let cell = |text: &str| format!(r#"<table:table-cell office:string-value="{text}"/>"#);
    let row = |row: &str| row.split(',').map(cell).collect::<String>();
    cells
        .split(';')
        .map(|cells| format!("<table:table-row>{}</table:table-row>", row(cells)))
        .collect()
}

/// The Excel workbook, with the first `old` among its links replaced.
fn edited(old: &str, new: &str) -> ReadResult {
    let mut zip = zip::ZipArchive::new(std::io::Cursor::new(village("village.xlsx"))).unwrap();
    let member = |index| {
        let member = zip.by_index(index).unwrap();
        let name = member.name().unwrap().into_owned();
        let text = std::io::read_to_string(member).unwrap();
        let text = if name.ends_with("sheet2.xml") { text.replacen(old, new, 1) } else { text };
        (name, text)
    };
    read("a.xlsx", zipped(&(0..10).map(member).collect::<Vec<_>>()), "")
}

#[test]
fn every_kind_of_workbook_gives_the_same_edges() {
    for name in ["village.xlsx", "village.xls", "village.ods"] {
        assert_eq!(open(name, "").edges(), LINKS, "{name}");
        assert_eq!(read("export", village(name), "").edges(), LINKS, "{name}");
    }
}

#[test]
fn a_sheet_of_nodes_gives_positions() {
    let description = open("village.xlsx", "").description();
    let mill = description.nodes.position(description.nodes.find("Mühle").unwrap()).unwrap();
    assert_eq!((description.geographic, mill.x, mill.y), (true, 9.02, 45.16));

    let sheets = [("a", rows("from,to;p,q")), ("b", rows("id,x,y;p,0,0;q,0,0"))];
    assert_eq!(read("a.ods", ods(&sheets), "").warned("sheets \"b\"").edges(), "p-q 1");
}

#[test]
fn the_flag_chooses_among_sheets() {
    let book = ods(&[("Old", rows("from,to,length;a,b,1")), ("New", rows("u,v,length;a,b,2"))]);
    read("a.ods", &book, "").refused(&["\"Old\", \"New\"", "--layer"]);
    assert_eq!(read("a.ods", &book, "--layer new").edges(), "a-b 2");

    let matrix = ods(&[("Notes", rows("By road")), ("Km", rows(",a,b;a,0,4;b,4,0"))]);
    assert_eq!(read("a.ods", matrix, "").edges(), "a-b 4");
}

#[test]
fn sites_come_from_the_sheet_that_lists_nodes() {
    let book = village("village.xlsx");
    for flags in ["--sites a.xlsx", "--sites a.xlsx:Nodes"] {
        let description = read("a.xlsx", &book, &format!("{flags} --budget 9")).description();
        let cost = description.budgets[0].cost(description.nodes.find("4").unwrap());
        assert_eq!(cost.to_string(), "6.5");
    }
    let files = [("a.csv", &b"from,to\n1,2"[..]), ("b.xlsx", &book)];
    read_among(&files, "--sites b.xlsx:Noodles").refused(&["b.xlsx", "no sheet \"Noodles\""]);
}

#[test]
fn remarks_beside_the_table_are_skipped() {
    let book = |cells| ods(&[("a", rows(cells))]);
    let remarked = book("from,to,length;a,b,1,check this,,17;b,c,2;,,,,by Friday");
    assert_eq!(read("a.ods", remarked, "").warned("(3 cells)").edges(), "a-b 1, b-c 2");
    read("a.ods", book("from,to;a,b,1;b,c,2"), "").refused(&["line 2", "width"]);
}

#[test]
fn a_bad_cell_is_named_by_sheet_and_row() {
    let error = edited(r#"t="n"><v>100</v>"#, r#"t="e"><v>#REF!</v>"#);
    error.refused(&["line 4", "sheet \"Links\"", "#REF!"]);
}

#[test]
fn a_record_that_the_library_stumbles_on_is_refused() {
    // A run of numbers that begins in a column past its last.
    let mut book = village("village.xls");
    let run = book.windows(4).position(|head| head == [0xbd, 0, 18, 0]).unwrap();
    book[run + 6] = 9;
    read("a.xls", book, "").refused(&["the workbook cannot be read"]);
}

#[test]
fn a_few_bytes_cannot_ask_for_billions_of_cells() {
    let many = r#"<table:table-row table:number-rows-repeated="6000">
        <table:table-cell table:number-columns-repeated="16000" office:value="1"/></table:table-row>"#;
    read("a.ods", ods(&[("a", many.into())]), "").refused(&["too many cells"]);
    let blank = many.replace(r#" office:value="1""#, "");
    assert_eq!(read("a.ods", ods(&[("a", rows("from,to;a,b") + &blank)]), "").edges(), "a-b 1");

    let far = r#"<row r="900000"><c r="XFD900000"><v>1</v></c></row>"#;
    let rows: String = (100..400).map(|row| far.replace("900000", &row.to_string())).collect();
    edited("</sheetData>", &format!("{rows}</sheetData>")).refused(&["too many cells"]);
}

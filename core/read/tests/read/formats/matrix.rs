//! CSV adjacency and distance matrices.

use crate::support::{ReadResult, read};

fn matrix(text: &str, flags: &str) -> ReadResult {
    read("matrix.csv", text, flags)
}

#[test]
fn ids_may_be_above_beside_both_or_nowhere() {
    for text in [
        ",a,b,c\na,0,1.5,0\nb,1.5,0,2\nc,0,2,0\n",
        "Distances\ntown;a;b;c\na;-;1,5;\nb;1,5;-;2\nc;;2;-\n",
        "\"a\" \"b\" \"c\"\n\"a\" 0 1.5 0\n\"b\" 1.5 0 2\n\"c\" 0 2 0\n",
        ",a,b,c\nc,0,2,0\na,0,1.5,0\nb,1.5,0,2\n",
        ",a,b,c\nA,0,1.5,0\nB,1.5,0,2\nC,0,2,0\n",
        "a,b,c\n0,1.5,0\n1.5,0,2\n0,2,0\n",
        "a,0,1.5,0\nb,1.5,0,2\nc,0,2,0\n",
        ",a,b,c\na,,1.5,\nb,,,2\nc,,,\n",
    ] {
        assert_eq!(matrix(text, "").edges(), "a-b 1.5, b-c 2", "{text:?}");
    }
    assert_eq!(matrix("5,0,2,0,0\n6,2,0,0,0\n7,0,0,0,3\n8,0,0,3,0\n", "").edges(), "5-6 2, 7-8 3");
    assert_eq!(matrix("0,1,0\n1,0,1\n0,1,0\n", "").edges(), "1-2 1, 2-3 1");
    assert_eq!(matrix("0.0e+00 2.0e+00\n2.0e+00 0.0e+00\n", "").edges(), "1-2 2");
    assert_eq!(
        matrix(",0,1,2\n0,0.0,4.0,0.0\n1,4.0,0.0,5.0\n2,0.0,5.0,0.0\n", "").edges(),
        "0-1 4, 1-2 5"
    );
}

#[test]
fn a_matrix_is_directed_unless_it_is_symmetric() {
    let text = "a,b,c\n0,1,0\n1,0,2\n3,0,0\n";
    assert_eq!(matrix(text, "").warned("not symmetric").edges(), "a>b 1, b>a 1, b>c 2, c>a 3");
    assert_eq!(matrix(text, "--undirected").edges(), "a-b 1, b-c 2, c-a 3");
    assert_eq!(matrix("a,b\n0,4\n4,0\n", "--directed").edges(), "a>b 4, b>a 4");
}

#[test]
fn a_square_edge_list_stays_an_edge_list() {
    assert_eq!(matrix("0,1,5\n1,2,3\n2,0,4\n", "").edges(), "0-1 5, 1-2 3, 2-0 4");
    assert_eq!(matrix("0,1\n1,2\n", "").edges(), "0-1 1, 1-2 1");
    assert_eq!(matrix("1,2\n0,1\n2,0\n", "").edges(), "1-2 1, 0-1 1, 2-0 1");
    assert_eq!(matrix("0,1,1\n1,2,1\n2,3,1\n3,0,1\n", "").edges(), "0-1 1, 1-2 1, 2-3 1, 3-0 1");
    assert_eq!(matrix("0,1,1\n1,0,1\n1,1,0\n", "--from 1 --to 2").edges(), "0-1 1, 1-0 1, 1-1 0");
}

#[test]
fn broken_matrices_are_refused() {
    let text = ",a,b,c,d\na,0,1,2,3\nb,1,0,4,5\nc,2,4,0,6\nd,3,5,6,0\n";
    matrix(&text.replace("0,4,5", "0,4"), "").refused(&["line 3:", "width"]);
    matrix(&text.replace("0,6", "0,x"), "").refused(&["line 4:", "\"x\""]);
    matrix(&text.replace("\nd,", "\ne,"), "").refused(&["line 5:", "no node \"e\""]);
    matrix(&text.replace("d,3,5,6,0\n", ""), "").refused(&["not square", "3 rows and 4 columns"]);
}

#[test]
fn zero_is_a_length_where_something_else_marks_the_missing_edges() {
    for none in ["", "inf", "Inf", "∞", "NaN", "-"] {
        let text = format!(",a,b,c\na,0,0,{none}\nb,0,0,5\nc,{none},5,0\n");
        assert_eq!(matrix(&text, "").warned("0 is a length").edges(), "a-b 0, b-c 5");
    }
    assert_eq!(matrix(",a,b,c\na,0,4,inf\nb,0,0,5\nc,0,0,0\n", "").edges(), "a-b 4, b-c 5");
    assert_eq!(
        matrix(",a,b,c\na,0,4,0\nb,,0,5\nc,,,0\n", "").warned("write inf").edges(),
        "a-b 4, b-c 5"
    );
    let one_slip = ",a,b,c,d\na,0,4,0,0\nb,4,0,0,\nc,0,0,0,5\nd,0,0,5,0\n";
    assert_eq!(matrix(one_slip, "").warned("write inf").edges(), "a-b 4, c-d 5");
}

#[test]
fn a_matrix_with_more_than_entries_in_it_is_never_misread() {
    assert_eq!(matrix(",c,a,b\na,0,0,4\nb,5,4,0\nc,0,0,5\n", "").edges(), "c-b 5, a-b 4");
    for (text, phrase) in [
        (",a,b,c,sum\na,0,4,9,13\nb,4,0,5,9\nc,9,5,0,14\n", "not square"),
        (",a,b,Total\na,0,4,4\nb,4,0,4\nTotal,4,4,8\n", "totals"),
        ("town,people,a,b,c\na,100,0,4,9\nb,200,4,0,5\nc,300,9,5,0\n", "square"),
        (",Al,Be,Ce\n,a,b,c\na,0,4,9\nb,4,0,5\nc,9,5,0\n", "square"),
        (",a,b,c\n,km,km,km\na,0,4,9\nb,4,0,5\nc,9,5,0\n", "square"),
        ("a,b\nkm,km\n0,4\n4,0\n", "row of units"),
        ("4,0,9,1,2\n0,4,5,3,6\n5,9,0,7,8\n3,1,7,0,2\n6,2,8,2,0\n", "diagonal"),
        ("0,1,2,3\n1,0,40,90\n2,40,0,50\n3,90,50,0\n", "ids or entries"),
        (",a,b,c\n", "only a header"),
        ("a;b;c\n", "only a header"),
        (",1,2,3\n", "only a header"),
    ] {
        matrix(text, "").refused(&[phrase]);
    }
}

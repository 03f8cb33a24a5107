//! CSV adjacency and distance matrices.

use crate::{Reading, read};

fn matrix(text: &str, flags: &str) -> Reading {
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

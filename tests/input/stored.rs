use standoff::input::{Options, read_bytes};
#[test]
fn round() {
    let json = include_bytes!("../../fixtures/formats/instance-v1.json");
    let loaded = read_bytes("a.json", json, &Options::default()).unwrap();
    let problem = loaded.into_problem().unwrap();
    let bytes = problem.to_standoff();
    let back = read_bytes("a", &bytes, &Options::default()).unwrap().description;
    assert_eq!(&back, problem.description());
    assert_eq!(str::from_utf8(&back.to_json()), str::from_utf8(json));
}

//! A perimeter on open ground.

use crate::driver::{Driven, Driver, ESC};
use crate::support::{Folder, fixture};
use ratatui::buffer::Buffer;
use standoff::dashboard::{Event, GroundApp, draw_ground};
use standoff_planner::{Ground, Options, SolveOptions};

impl Driven for GroundApp {
    fn handle(&mut self, event: Event) {
        self.handle(event);
    }

    fn is_at_rest(&self) -> bool {
        self.is_at_rest()
    }

    fn frame(&self) -> Buffer {
        draw_ground(self)
    }
}

fn town(required: Option<u64>) -> Driver<GroundApp> {
    let mut options = Options::default();
    options.set("protect", "@5.22,52.55").unwrap().set("start-beyond", "200").unwrap();
    let ground = Ground::read(fixture("walkthroughs/market-town.osm"), &options).unwrap();
    let ground = ground.asking(required.map(Into::into), None);
    Driver::of(|look, events| GroundApp::new(ground, SolveOptions::default(), look, events))
}

#[test]
fn the_map() {
    insta::assert_snapshot!(town(Some(50)).screen());
}

#[test]
fn it_asks_for_the_question_which_keys_then_change() {
    let mut driver = town(None);
    driver.keys("wide\n").shows("metres, as in 60").keys("\x1550\n").shows("Standoff 50 m");
    driver.keys(">").shows("Standoff 60");
    driver.keys("b80\n").shows("best for 80 m");
    driver.keys("e900\n").shows("since the vehicle starts 200 m away").shows("best for 80 m");
}

#[test]
fn a_barrier_that_is_taken_out_lets_the_vehicle_in() {
    let mut driver = town(Some(50));
    driver.keys("n\n").shows("misses the required 50 m");
    driver.keys("p").shows("the plan leaves 1 gap").keys(ESC);
    driver.keys("u").shows("proven shortest");
}

#[test]
fn a_file_is_replaced_only_when_that_is_confirmed() {
    let (folder, mut driver) = (Folder::new(), town(Some(50)));
    folder.write("plan.csv", "mine");
    driver.keys(&format!("s{}\n", folder.path("plan.csv").display()));
    assert_eq!(folder.read("plan.csv"), "mine");
    driver.keys("\n").shows("Saved");
    assert!(folder.read("plan.csv").contains("LINESTRING"));
}

#[test]
fn it_is_drawn_in_a_window_of_any_size_and_in_ascii() {
    let mut driver = town(Some(50));
    for (width, height) in [(0, 0), (1, 1), (20, 5), (59, 15), (300, 100), (80, 24)] {
        for key in "n+++→↓-0?↓↓\x1bi\x1bs\x1b".chars() {
            let frame = driver.resize(width, height).keys(&key.to_string()).frame();
            assert_eq!((frame.area.width, frame.area.height), (width, height));
        }
    }
    assert!(driver.keys("A").screen().is_ascii(), "{}", driver.screen());
}

//! What the program adds to the readers: the flags, and the hook for panics.

use clap::Parser;
use standoff::input::{Args, Options};

/// The readers' own tests set their options by name.
#[test]
fn each_flag_does_what_setting_its_option_does() {
    #[derive(Parser)]
    struct Line {
        #[command(flatten)]
        args: Args,
    }
    let flags = "threat=flood start=a start-beyond=2 start-at-sources target=b protect=@1,2 power=inf
        capacity=3 strength=4 recharge-at=c recharge=5 stops=6 budget=money=7 defend=both sites=d.csv
        require=9 spare=2 forbid=i=j cost=k ground obstacles=l.shp keep-clear=m.kml gap=2 trust=wall
        measure=edges objective=damage prefer=cost from=e to=f length=g directed undirected keep-closed
        snap=8 layer=h ways=water unit=km crs=EPSG:27700 decimal=comma coordinates=plane encoding=gbk
        start-where=n=o target-where=p value=q reverse catchment=r runoff=5mm:0.5 threshold=1in loss=s";
    assert_eq!(flags.split_whitespace().count(), Options::NAMES.len());
    for flag in flags.split_whitespace() {
        let parsed = Line::parse_from(["standoff", "a.csv", &format!("--{flag}")]).args.options;
        let (name, value) = flag.split_once('=').unwrap_or((flag, "true"));
        let mut set = Options::default();
        set.set(name, value).unwrap();
        assert_eq!(format!("{parsed:?}"), format!("{set:?}"), "{flag}");
    }
}

/// The panic is an overflow, which a release build does not check.
#[cfg(all(feature = "workbook", debug_assertions))]
#[test]
fn a_workbook_that_makes_its_decoder_panic_gets_only_an_error() {
    use crate::support::{Folder, fixture};

    // A run of numbers that begins in a column past its last.
    let mut book = std::fs::read(fixture("gis/village.xls")).unwrap();
    let run = book.windows(4).position(|head| head == [0xbd, 0, 18, 0]).unwrap();
    book[run + 6] = 9;
    let run = Folder::new().write("a.xls", book).run(&["info", "a.xls"]);
    assert!(!run.stderr.contains("panicked"), "{}", run.stderr);
    run.refused(&["the workbook cannot be read: it is damaged"]);
}

//! The form for how a file is read.

use super::form::or_empty;
use super::{Field, Form, picker, storm};
use crate::dashboard::setup::document::Source;
use standoff_planner::words::for_terminal;
use standoff_planner::{BadInput, Choice, Coordinates, DecimalMark, Limit, Options, Threat, Ways};

const AUTOMATIC: &str = "automatic";

pub fn form(source: &Source) -> Form {
    let options = &source.options;
    fn choice<C: Choice>(label: &str, chosen: Option<C>, help: &str) -> Field {
        let names = [AUTOMATIC].into_iter().chain(C::ALL.iter().map(|choice| choice.1));
        Field::choice(label, names.collect(), chosen.map_or(AUTOMATIC, C::name), help)
    }
    let direction = match (options.directed, options.undirected) {
        _ if options.reverse => "reverse",
        (true, _) => "directed",
        (_, true) => "undirected",
        _ => AUTOMATIC,
    };
    let limit = |Limit { name, limit }: &Limit| {
        name.as_ref().map_or(limit.to_string(), |name| format!("{name}={limit}"))
    };
    let limits: Vec<_> = options.budget.iter().map(limit).collect();
    let mut fields = vec![
        Field::text(
            "length",
            or_empty(options.length.as_ref()),
            "the column or attribute with the lengths; or hops, or coordinates",
        ),
        Field::choice(
            "direction",
            vec![AUTOMATIC, "directed", "undirected", "reverse"],
            direction,
            "whether edges lead one way only, or against the way that they are drawn",
        ),
        Field::text(
            "sites",
            or_empty(options.sites.as_ref().map(|path| path.display())),
            "a table of nodes or edges, with costs, strengths, values, starts and targets",
        ),
        Field::text(
            "budget",
            limits.join("; "),
            "the limit on each of the table's cost columns, as in money=40; staff=6",
        ),
        Field::text(
            "from",
            or_empty(options.from.as_ref()),
            "the column where edges begin, by name or by number from 1",
        ),
        Field::text("to", or_empty(options.to.as_ref()), "the column where edges end"),
        Field::text(
            "layer",
            or_empty(options.layer.as_ref()),
            "the layer of a GeoPackage, or the sheet of a workbook",
        ),
        choice::<Ways>("ways", options.ways, "which of OpenStreetMap's ways"),
        Field::text(
            "snap",
            or_empty(options.snap) + &or_empty(options.snap.and(options.units.get("snap"))),
            "how near a line's loose end must be to another line to join it",
        ),
        Field::text(
            "unit",
            or_empty(options.unit),
            "of the scenario's numbers and of the answer: m, km, ft or mi",
        ),
        choice::<DecimalMark>("decimal", options.decimal, "the decimal mark"),
        choice::<Coordinates>("coordinates", options.coordinates, "what x and y are"),
        Field::text(
            "forbid",
            options.forbid.join("; "),
            "no facility on an edge with these attributes, as in tunnel; highway=primary",
        ),
        Field::text(
            "cost",
            or_empty(options.cost.as_ref()),
            "the attribute of edges that is a facility's cost, such as width",
        ),
        Field::text(
            "value",
            or_empty(options.value.as_ref()),
            "the attribute of nodes or edges that is their value, such as demand or length",
        ),
    ];
    let is_storm = options.with_threat().threat == Some(Threat::Storm);
    let after_budget = 4;
    fields.splice(after_budget..after_budget, storm::reading(options).filter(|_| is_storm));
    let mut form = Form::new(format!("Read {}", for_terminal(&source.name())), fields);
    if is_storm {
        form.focus_on("sites");
    }
    form
}

/// `old`, with the flags that the form has in place of its own.
pub fn read(form: &Form, old: &Source) -> Result<Source, BadInput> {
    let mut options = Options {
        length: None,
        directed: false,
        undirected: false,
        sites: None,
        budget: Vec::new(),
        from: None,
        to: None,
        layer: None,
        ways: None,
        snap: None,
        unit: None,
        decimal: None,
        coordinates: None,
        forbid: Vec::new(),
        cost: None,
        value: None,
        reverse: false,
        ..storm::without_rain(old.options.clone())
    };
    for field in &form.fields {
        match (field.label.as_str(), field.value()) {
            (_, "" | AUTOMATIC) => {}
            ("direction", flag) => _ = options.set(flag, "true")?,
            ("sites", path) => options.sites = Some(picker::expand(path)),
            (flag @ ("budget" | "forbid" | "runoff"), list) => {
                list.split(';').try_for_each(|item| options.set(flag, item.trim()).map(drop))?;
            }
            (flag, value) => _ = options.set(flag, value)?,
        }
    }
    Ok(Source { path: old.path.clone(), options })
}

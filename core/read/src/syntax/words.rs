//! Words that stand for values, as people and programs write them.

use crate::file::text::trim;
use standoff_core::Site;
use standoff_model::error::{BadInput, nearest, quoted};
use standoff_model::plain_id;

/// Whether a cell says that it has no value.
pub fn is_blank(text: &str) -> bool {
    let blanks = ["", "-", "na", "n/a", "#n/a", "null", "none"];
    blanks.iter().any(|blank| blank.eq_ignore_ascii_case(text))
}

/// Whether an attribute says that it has no value, as a data frame's `nan` does too.
pub fn is_missing(text: &str) -> bool {
    is_blank(text) || text.eq_ignore_ascii_case("nan") || text == "<NA>"
}

/// Whether a row that begins so is a spreadsheet's sum of the others.
pub fn is_total(cell: &str) -> bool {
    ["total", "totals", "grand total", "sum"]
        .iter()
        .any(|word| word.eq_ignore_ascii_case(cell.trim_end_matches(':')))
}

/// `yes` and `no`, as databases, data frames and people write them.
pub fn truth(word: &str) -> Option<bool> {
    match plain_id(word).to_lowercase().as_str() {
        "yes" | "y" | "true" | "t" | "1" | "on" | "wahr" | "vrai" | "ja" | "oui" => Some(true),
        "no" | "n" | "false" | "f" | "0" | "off" | "falsch" | "faux" | "nein" | "non" => {
            Some(false)
        }
        _ => None,
    }
}

/// The state of a site, by its name.
pub fn site_state(text: &str) -> Result<Site, BadInput> {
    let sites =
        [("open", Site::Open), ("forbidden", Site::Forbidden), ("installed", Site::Installed)];
    let found = sites.iter().find(|(name, _)| name.eq_ignore_ascii_case(trim(text)));
    found.map(|&(_, site)| site).ok_or_else(|| {
        let error =
            BadInput::new(format!("site {} is not open, forbidden or installed", quoted(text)));
        match nearest(text, sites.map(|(name, _)| name)) {
            Some(name) => error.hint(format!("did you mean {}?", quoted(name))),
            None => error,
        }
    })
}

//! The syntax that EPANET and SWMM share: `[SECTIONS]` of rows, with comments after `;`.

use crate::file::text::{self, begins};
use standoff_model::error::{BadInput, quoted};

/// Goes through the rows of `sections`, each with at least one word, and with its line's number.
/// A section is known by how its heading begins, as in `[JUNC`, and so is every other keyword.
pub fn each_row<'t, S: Copy>(
    text: &'t str,
    sections: &[(&str, S)],
    mut visit: impl FnMut(S, &[&'t str], u64) -> Result<(), BadInput>,
) -> Result<(), BadInput> {
    let (mut section, mut words) = (None, Vec::new());
    for (number, line) in text::lines(text) {
        if begins(line, "[END") {
            break;
        } else if line.starts_with('[') {
            section = sections.iter().find(|(name, _)| begins(line, name)).map(|known| known.1);
        } else if let Some(section) = section {
            split(line.split(';').next().unwrap_or_default(), &mut words);
            if !words.is_empty() {
                visit(section, &words, number).map_err(|error| error.at_line(number))?;
            }
        }
    }
    Ok(())
}

pub fn too_short(id: &str, expected: &str) -> BadInput {
    BadInput::new(format!("the row of {} is too short: it must begin {expected}", quoted(id)))
}

/// A word in double quotes may hold spaces.
fn split<'t>(line: &'t str, words: &mut Vec<&'t str>) {
    const MOST: usize = 40;
    words.clear();
    let mut rest = line.trim_start();
    while !rest.is_empty() && words.len() < MOST {
        let (word, after) = match rest.strip_prefix('"') {
            Some(inside) => inside.split_once('"').unwrap_or((inside, "")),
            None => rest.split_once(char::is_whitespace).unwrap_or((rest, "")),
        };
        words.push(word);
        rest = after.trim_start();
    }
}

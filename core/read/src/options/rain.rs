//! The values of a storm's flags.

use super::quantity;
use standoff_model::error::quoted;
use standoff_model::{Decimal, Runoff};

/// A depth of runoff with its unit, such as `50mm` or `2in`, in millimetres.
pub fn depth(text: &str) -> Result<Decimal, String> {
    let units = [("mm", (1, 0)), ("cm", (1, 1)), ("m", (1, 3)), ("in", (254, -1))];
    let lower = text.trim().to_ascii_lowercase();
    let stated = units.into_iter().find_map(|(unit, (digits, exponent))| {
        Some(quantity(lower.strip_suffix(unit)?).ok()? * Decimal::new(digits, exponent))
    });
    stated.ok_or_else(|| {
        format!("{} is no depth; give one with its unit, as in 50mm or 2in", quoted(text))
    })
}

/// A depth, and perhaps a chance after a colon: `50mm`, `50mm:0.1` or `50mm:10%`.
pub fn runoff(text: &str) -> Result<Runoff, String> {
    let (size, stated) = text.split_once(':').unwrap_or((text, "1"));
    let chance = match stated.trim().strip_suffix('%') {
        Some(percent) => quantity(percent).map(|it| it * Decimal::new(1, -2)),
        None => quantity(stated),
    };
    let chance = chance.ok().filter(|&it| Decimal::ZERO < it && it <= Decimal::ONE).ok_or_else(|| {
        format!("{} is no chance; give one above 0 and up to 1, as in 50mm:0.01 for once in a hundred years", quoted(stated))
    })?;
    Ok(Runoff { depth: depth(size)?, chance })
}

/// The units of area: the word after a colon, its other spellings, and its square kilometres.
const AREAS: [(&str, &[&str], Decimal); 6] = [
    ("km2", &["km²", "sqkm", "skm"], Decimal::ONE),
    ("mi2", &["mi²", "sqmi"], Decimal::new(2_589_988_110_336, -12)),
    ("ha", &["hectare", "hectares"], HECTARE),
    ("acre", &["ac", "acres"], ACRE),
    ("m2", &["m²", "sqm"], Decimal::new(1, -6)),
    ("ft2", &["ft²", "sqft"], Decimal::new(9_290_304, -14)),
];
pub(crate) const HECTARE: Decimal = Decimal::new(1, -2);
pub(crate) const ACRE: Decimal = Decimal::new(40_468_564_224, -13);

/// The attribute that `--catchment` names, and the square kilometres in its unit if one follows a colon.
pub(crate) fn catchment(text: &str) -> (&str, Option<Decimal>) {
    let stated = text.rsplit_once(':').and_then(|(name, unit)| Some((name, area(unit.trim())?.1)));
    stated.map_or((text, None), |(name, unit)| (name, Some(unit)))
}

/// The usual word for a unit of area, and its square kilometres.
pub(crate) fn area(word: &str) -> Option<(&'static str, Decimal)> {
    let is_it = |known: &&str| known.eq_ignore_ascii_case(word);
    let unit = AREAS.iter().find(|(usual, others, _)| is_it(usual) || others.iter().any(is_it))?;
    Some((unit.0, unit.2))
}

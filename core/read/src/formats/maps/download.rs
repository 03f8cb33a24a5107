//! What a server says beside the features that it sends: that there are more, or that it failed.

use crate::file::names::file_name;
use crate::notes::Notes;
use crate::syntax::json::JsonValue;
use standoff_model::error::{BadInput, quoted};
use std::path::Path;

const WHAT: &str = "a collection";
const AGAIN: &str = "put right what it complains of, and download the data again";

/// Warns if a collection in the file at `path` is only a page of its layer. Fails if it is broken off.
pub fn check(collection: JsonValue<'_>, path: &Path, notes: &mut Notes) -> Result<(), BadInput> {
    #[rustfmt::skip]
    let keys = [
        "features", "error", "remark", "exceededTransferLimit", "properties", "metadata", "links",
        "next", "numberMatched", "totalFeatures", "numberReturned",
    ];
    let [features, error, remark, exceeded, properties, metadata, links, next, counts @ ..] =
        collection.some_fields(WHAT, keys)?;
    if error.is_some_and(|error| error.get("message").or(error.get("code")).is_some()) {
        return refuse_message(collection);
    }
    let inner = |key| [properties, metadata].into_iter().flatten().find_map(|it| it.get(key));
    let remark = remark.or_else(|| inner("remark")).and_then(JsonValue::text_if_any);
    let failures = ["runtime error", "timed out", "out of memory"];
    if let Some(remark) = remark.filter(|text| failures.iter().any(|it| text.contains(it))) {
        let remark = quoted(&remark);
        return Err(BadInput::new(format!(
            "the download is incomplete, for Overpass says {remark}"
        ))
        .hint("ask again for a smaller area, or with a greater [timeout:] or [maxsize:]"));
    }

    let counts = counts.map(|count| count?.text_if_any()?.parse::<usize>().ok());
    let (stated, mut held) = (counts.into_iter().max().flatten(), 0);
    if let Some(features) = features.filter(|_| stated.is_some()) {
        features.items("\"features\"", |_| {
            held += 1;
            Ok(())
        })?;
    }
    let is_next =
        |link: JsonValue<'_>| Ok(link.get("rel").is_some_and(|it| it.raw() == "\"next\""));
    let links = links.filter(|links| links.is_list());
    let has_next = next.is_some_and(|address| address.raw().starts_with("\"http"))
        || links.map_or(Ok(Vec::new()), |links| links.list(WHAT, is_next))?.contains(&true);
    let is_exceeded = [exceeded, inner("exceededTransferLimit")]
        .into_iter()
        .any(|flag| flag.is_some_and(|flag| flag.raw().trim_matches('"') == "true"));
    let reason = match stated {
        _ if is_exceeded => "ArcGIS stopped at its transfer limit".into(),
        Some(all) if all > held => format!("it has only {held} of the server's {all} features"),
        // Some servers link to a next page from the last one too.
        _ if has_next && counts[..2] == [None; 2] => "the server links to a next page".into(),
        _ => return Ok(()),
    };
    notes.caution(
        format!(
            "{} is incomplete: {reason}. No plan allows for what is missing",
            quoted(&file_name(path))
        ),
        "download every page, as ogr2ogr does from the service's address",
    );
    Ok(())
}

/// Fails if an object that has no features is a server's message.
pub fn refuse_message(object: JsonValue<'_>) -> Result<(), BadInput> {
    let keys = ["error", "exceptions", "errors", "message", "detail", "code", "description"];
    let [error, exceptions, errors, message, detail, code, description] =
        object.some_fields(WHAT, keys)?;
    let error = error.or_else(|| exceptions.or(errors)?.first());
    let said = error.and_then(|error| error.get("message").or_else(|| error.get("text")));
    let Some(said) = said.or(message).or(detail).or(code.and(description)).or(error) else {
        return Ok(());
    };
    let said = quoted(&said.text_if_any().unwrap_or_else(|| said.raw().into()));
    Err(object.error(format!("the download failed, and the server's error is {said}")).hint(AGAIN))
}

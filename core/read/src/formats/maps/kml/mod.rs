//! KML, as Google Earth and My Maps write it, and KMZ, which is a zip of it.

mod coordinates;
mod document;

use super::feature::FeatureSink;
use crate::context::Context;
use crate::file::archive::Archive;
use crate::file::text;
use crate::formats::layer_choice::LayerChoice;
use crate::notes::{Notes, counted};
use document::KmlContents;
use foldhash::HashMap;
use standoff_model::error::{BadInput, listed, quoted};

pub fn read(
    text: &str,
    wanted: LayerChoice<'_>,
    notes: &mut Notes,
    sink: &mut dyn FeatureSink,
) -> Result<(), BadInput> {
    let mut contents = KmlContents::default();
    contents.read(text, None)?;
    deliver(contents, wanted, notes, sink)
}

/// Whether a member of an archive is a document. A Mac adds a hidden twin of each file.
pub fn is_document(member: &str) -> bool {
    let name = member.rsplit(['/', '\\']).next().unwrap_or(member);
    name.to_ascii_lowercase().ends_with(".kml") && !name.starts_with("._")
}

/// Reads the main document, and those in the archive that it links to.
pub fn read_zipped(
    mut archive: Archive<'_>,
    wanted: LayerChoice<'_>,
    context: &mut Context<'_>,
    sink: &mut dyn FeatureSink,
) -> Result<(), BadInput> {
    let members = archive.names.iter().enumerate().filter(|(_, name)| is_document(name));
    let mut unread: HashMap<_, _> =
        members.map(|(index, name)| (resolve("", name), index)).collect();
    let main =
        unread.iter().min_by_key(|&(name, index)| (name != "doc.kml", name.contains('/'), index));
    let main = main.map(|(name, _)| name.clone()).and_then(|name| unread.remove(&name));
    let (mut contents, mut queue) =
        (KmlContents::default(), Vec::from_iter(main.map(|it| (it, None))));
    let (mut outside, mut next) = (Vec::new(), 0);
    while let Some(&(index, folder)) = queue.get(next) {
        next += 1;
        let (bytes, name) = (archive.member(index)?, &archive.names[index]);
        text::decode(&bytes, context.options.encoding, &mut context.notes)
            .and_then(|text| contents.read(&text, folder))
            .map_err(|error| error.about(quoted(name)))?;
        for (address, folder) in contents.links.drain(..) {
            match unread.remove(&resolve(name, &address)) {
                Some(index) => queue.push((index, folder)),
                None => outside.push((address, folder)),
            }
        }
    }
    contents.links = outside;
    if !unread.is_empty() {
        let mut indices = Vec::from_iter(unread.into_values());
        indices.sort_unstable();
        let names = listed(indices.into_iter().map(|index| &archive.names[index]));
        context.notes.warn(format!(
            "the archive's main document does not link to {names}; unpack it to read those"
        ));
    }
    deliver(contents, wanted, &mut context.notes, sink)
}

/// The path of what the member `from` calls `address`, in lower case.
fn resolve(from: &str, address: &str) -> String {
    let mut parts: Vec<_> = from.split(['/', '\\']).collect();
    parts.pop();
    for part in address.split(['/', '\\']) {
        match part {
            "." | "" => {}
            ".." if parts.last().is_some_and(|last| *last != "..") => _ = parts.pop(),
            _ => parts.push(part),
        }
    }
    parts.join("/").replace("%20", " ").to_lowercase()
}

fn deliver(
    contents: KmlContents,
    wanted: LayerChoice<'_>,
    notes: &mut Notes,
    sink: &mut dyn FeatureSink,
) -> Result<(), BadInput> {
    const CURE: &str = "download what it links to, or export the data itself and not a link";
    let KmlContents { all, links, hidden, overlays } = contents;
    if !links.is_empty() {
        let addresses = listed(links.iter().map(|(address, _)| address));
        let text = format!("a NetworkLink is never fetched, so what is at {addresses} is missing");
        if all.is_empty() {
            return Err(BadInput::new(text).hint(CURE));
        }
        notes.caution(text, CURE);
    }
    if overlays > 0 {
        let count = counted(overlays, "GroundOverlay");
        notes.warn(format!("what is only drawn in a picture is not read ({count})"));
    }
    if hidden > 0 {
        let count = counted(hidden, "placemark");
        notes.add(format!("what Google Earth hides is read all the same ({count})"));
    }
    let name = all.folders.first().map(|folder| folder.name.clone()).unwrap_or_default();
    all.deliver([&name, "folder"], wanted, notes, sink)
}

//! Where the facilities of a user's plan stand.

use standoff_core::{NodeId, Site};
use standoff_model::error::{BadInput, Printable};
use standoff_model::{
    Description, Fixture, FixtureKind, Outline, Place, Placer, Point, Ruler, Spot,
};

/// What the text for a facility says.
pub enum Barrier {
    At(Point),
    On(Spot),
}

/// A pipe may have the id of a node. Where only edges are defended, it is the pipe that is meant.
pub fn read(description: &Description, text: &str) -> Result<Barrier, BadInput> {
    let middle = || description.middle_of(text.trim()).map(Barrier::On);
    let is_shut =
        |node| description.nodes.site(node) == Site::Forbidden && !description.defends_nodes();
    match description.read_place(text) {
        Ok(Place::At(point)) if text.trim_start().starts_with('@') => Ok(Barrier::At(point)),
        Ok(Place::At(point)) => Ok(middle().unwrap_or(Barrier::At(point))),
        Ok(Place::Node(node)) => {
            Ok(is_shut(node).then(middle).flatten().unwrap_or(Barrier::On(Spot::Node(node))))
        }
        Err(error) => middle().ok_or(error),
    }
}

/// The sites of the `places`; and the description that they are in, if it has had to change.
pub fn set_down(
    description: &Description,
    places: &[String],
) -> Result<(Vec<NodeId>, Option<Description>), BadInput> {
    let about = |error: BadInput| error.about("--facilities");
    let (mut placer, mut strays) = (None, Vec::new());
    let (mut sites, mut fixtures) = (Vec::new(), Vec::new());
    for place in places {
        let id = place.trim();
        let spots = match read(description, place).map_err(about)? {
            Barrier::On(spot) => vec![spot],
            Barrier::At(point) => {
                let placer = match &mut placer {
                    Some(placer) => placer,
                    none => none.insert(Placer::new(description).map_err(about)?),
                };
                if let Some(spot) = placer.exactly_at(point) {
                    fixtures.push(Fixture { spot, id, kind: FixtureKind::Barrier });
                    continue;
                }
                let found = placer.barrier(&Outline::Point(point), |_| false).map_err(about)?;
                strays.extend(found.as_ref().err().map(|&why| (Printable(id).to_string(), why)));
                let spots = found.into_iter().flatten();
                spots.map(|spot| placer.site_at(spot).map_or(spot, Spot::Node)).collect()
            }
        };
        for spot in spots {
            match spot {
                Spot::Node(site) => sites.push(site),
                Spot::Edge(_) => fixtures.push(Fixture { spot, id, kind: FixtureKind::Barrier }),
            }
        }
    }
    if fixtures.is_empty() && strays.is_empty() {
        return Ok((sites, None));
    }
    let mut changed = description.clone();
    changed.remarks.cautions.extend(description.stray_barriers(&strays, usize::MAX));
    let mut nodes = changed.split(&fixtures);
    // New nodes renumber the sites on edges, and may have split one, whose id still finds its middle.
    let ids = sites.iter().map(|&site| description.nodes.id(site));
    let (kept, split): (Vec<_>, Vec<_>) = ids.partition(|id| changed.nodes.find(id).is_some());
    let middle =
        |id| Some(Fixture { spot: changed.middle_of(id)?, id, kind: FixtureKind::Barrier });
    let middles: Vec<_> = split.into_iter().filter_map(middle).collect();
    nodes.extend(changed.split(&middles));
    nodes.extend(kept.into_iter().filter_map(|id| changed.nodes.find(id)));
    Ok((nodes, Some(changed)))
}

/// The site that may hold a facility and is nearest to a place.
pub fn nearest_site(description: &Description, text: &str) -> Result<NodeId, BadInput> {
    let (nodes, ruler) = (&description.nodes, Ruler::new(description.geographic));
    let point = match read(description, text)? {
        Barrier::On(spot) => return description.site_at(spot).ok_or_else(|| nodes.unknown(text)),
        Barrier::At(point) if description.edges.site_count() > 0 => point,
        Barrier::At(_) => return description.place(text),
    };
    let sites = nodes.positions().filter(|&(node, _)| nodes.site(node) != Site::Forbidden);
    let gaps = sites.map(|(node, at)| (node, ruler.between(point, at)));
    gaps.min_by(|a, b| a.1.total_cmp(&b.1))
        .map_or_else(|| description.place(text), |(node, _)| Ok(node))
}

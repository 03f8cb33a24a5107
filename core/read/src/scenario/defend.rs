//! `--defend`: whether facilities stand on nodes or on edges, and where on those.

use crate::notes::{Notes, counted};
use crate::options::{Defend, Options, Threat};
use standoff_core::Site;
use standoff_model::{Description, EdgeSite};

/// Opens the nodes of an instance in which only edges were defended. It comes before the table of
/// sites, which may close some again. The intruder's own default is no such wish.
pub fn reopen_nodes(description: &mut Description, options: &Options) {
    let is_closed = description.edges.site_count() > 0
        && description.junctions().all(|node| description.nodes.site(node) != Site::Open);
    let is_wanted = match options.defend {
        Some(Defend::Both) => options.threat != Some(Threat::Intruder),
        defend => defend == Some(Defend::Nodes),
    };
    if is_closed && is_wanted {
        replace_states(description, Site::Forbidden, Site::Open);
    }
}

/// Facilities that are installed stay, wherever they are.
pub fn apply(description: &mut Description, defend: Defend, notes: &mut Notes) {
    let is_each = description.has_a_site_per_edge();
    let mut sites = description.take_edge_sites();
    if defend == Defend::Nodes {
        let is_installed = |site: &EdgeSite| site.state == Site::Installed;
        let bought: Vec<_> = sites.controls.iter().map(is_installed).collect();
        sites.retain(|_, site| is_installed(site) || site.control.is_some_and(|it| bought[it]));
        return description.put_edge_sites(sites);
    }
    let is_anywhere = defend == Defend::Anywhere;
    let (opposites, mut repeats) = (if is_each { Vec::new() } else { description.opposites() }, 0);
    let originals = if is_anywhere && !is_each { description.originals() } else { Vec::new() };
    for edge in 0..description.edges.len() {
        let ends = description.edges.get(edge);
        // A loop leads nowhere, so only a facility at its end could keep the attacker from anything.
        if sites.of(edge).is_none() && (ends.from != ends.to || is_anywhere) {
            let shared = opposites.get(edge).and_then(|&opposite| sites.of(opposite?));
            let shared =
                shared.or_else(|| sites.of(*originals.get(edge)?).inspect(|_| repeats += 1));
            // Two pipes are two, whichever way each is written.
            let shared = shared.filter(|_| !description.remarks.names_are_ids);
            let site = shared.unwrap_or_else(|| sites.add(description.new_site(edge)));
            sites.assign(edge, site);
        }
    }
    if defend != Defend::Both {
        replace_states(description, Site::Open, Site::Forbidden);
    }
    description.put_edge_sites(sites);
    let count = description.edges.site_count();
    notes.add(match is_anywhere {
        true => format!(
            "a facility may stand anywhere on {} that is 5 m from a junction{}",
            counted(count, "edge"),
            match description.unit.is_none() && description.metres_per_step().is_none() {
                true => ", the lengths being taken for metres",
                false => "",
            }
        ),
        false if is_each => format!("each edge is a site of its own: {}", counted(count, "site")),
        false => format!(
            "a facility on an edge stands halfway along it, and two directions are one site: {}",
            counted(count, "such site")
        ),
    });
    if repeats > 0 && !description.remarks.names_are_ids {
        notes.caution(format!(
            "an edge that repeats the ends, the length and the line of another is taken for the same \
             street, so one barrier closes both ({})",
            counted(repeats, "edge")
        ), "if they are two, give them different lengths");
    }
}

fn replace_states(description: &mut Description, old: Site, new: Site) {
    for node in description.junctions() {
        if description.nodes.site(node) == old {
            description.nodes.set_site(node, new);
        }
    }
}

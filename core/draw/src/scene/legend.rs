//! What the shapes and colours of a map mean.

use super::Scene;
use super::framing::FEW_NODES;
use super::mark::Symbol;
use super::overlay::Overlay;
use crate::layer::Feature;
use standoff_model::Threat;
use std::collections::BTreeSet;

/// Something that a legend explains.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Key {
    Symbol(Symbol),
    Layer(Feature),
    Zone,
    Reach,
    Route,
    Network,
    OneWay,
    Node,
}

impl Scene<'_> {
    /// In the threat's words. Under exposure, the places of value are the starts.
    pub(crate) fn meaning(&self, symbol: Symbol) -> String {
        let is_exposure = self.description.counts_exposure();
        let meaning = match symbol {
            Symbol::Facility => return format!("New {}", self.words().facility),
            Symbol::Installed => return format!("Installed {}", self.words().facility),
            Symbol::Stopped => return format!("Nearest that the {} gets", self.words().attacker),
            Symbol::Recharge if self.description.threat() == Some(Threat::Flood) => {
                "More water joins"
            }
            Symbol::Recharge => "Recharge",
            Symbol::Gap => "Gap",
            Symbol::Target => "Protected",
            Symbol::Lost if is_exposure => "Still exposed",
            Symbol::Saved if is_exposure => "Freed",
            Symbol::Lost => "Lost",
            Symbol::Saved => "Saved",
            Symbol::Eased => "Saved only in the lesser storms",
            Symbol::Start => "Start",
            Symbol::Safe => "Never at risk",
            Symbol::Gate => "Gate or bollard on the map, not relied on",
        };
        meaning.into()
    }
}

impl Overlay {
    /// The keys to what this map has, and no others.
    pub fn legend(&self, scene: &Scene<'_>) -> Vec<(Key, String)> {
        let marks = scene.landmarks.iter().chain(&self.marks);
        // On open ground these are lines, which have keys of their own.
        let is_line =
            |it: &Symbol| scene.site.is_some() && [Symbol::Facility, Symbol::Gap].contains(it);
        let symbols: BTreeSet<_> =
            marks.clone().map(|mark| mark.symbol).filter(|it| !is_line(it)).collect();
        let layers = self.layers(scene).into_iter().rev().map(|layer| layer.feature);
        let network = if scene.site.is_some() { "Street or path" } else { "Out of its reach" };
        let water = |feature| self.streams.as_ref()?.meaning(scene, feature);
        let network = &*water(None).unwrap_or(network.into());
        let has_arrows = scene.polylines.iter().any(|polyline| polyline.only_entrance().is_some());
        let reached = self.reach.iter().filter(|stretch| stretch.is_whole()).count();
        let route = format!("The {}'s best route", scene.words().attacker);
        let is_named =
            |&(node, at): &_| self.view.contains(at) && scene.names.label(node).is_some();
        let marked = marks.clone().filter(|mark| mark.label.is_some()).count();
        let named = scene.junctions().filter(is_named).take(FEW_NODES + 1).count();
        let lines = [
            (Key::Route, &*route, self.route.len() > 1),
            (Key::Reach, "Within its reach", !self.reach.is_empty()),
            (Key::Network, network, reached < scene.polylines.len()),
            (Key::OneWay, "One way", has_arrows),
            (Key::Node, "Other place", named > marked && named <= FEW_NODES),
        ];
        let lines = lines.into_iter().filter(|line| line.2).map(|line| (line.0, line.1.into()));
        (symbols.into_iter().map(|symbol| (Key::Symbol(symbol), scene.meaning(symbol))))
            .chain(self.zone_meaning.clone().map(|meaning| (Key::Zone, meaning)))
            .chain(
                layers.map(|it| {
                    (Key::Layer(it), water(Some(it)).unwrap_or(it.paint().meaning.into()))
                }),
            )
            .chain(lines)
            .collect()
    }
}

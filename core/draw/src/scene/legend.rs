//! What the shapes and colours of a map mean.

use super::Scene;
use super::mark::Symbol;
use super::overlay::Overlay;
use crate::layer::Feature;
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
}

impl Scene<'_> {
    /// Under exposure, the places of value are the starts.
    pub(crate) fn meaning(&self, symbol: Symbol) -> &'static str {
        match symbol {
            Symbol::Lost if self.description.counts_exposure() => "Still exposed",
            Symbol::Saved if self.description.counts_exposure() => "Freed",
            _ => symbol.meaning(),
        }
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
            marks.map(|mark| mark.symbol).filter(|it| !is_line(it)).collect();
        let layers = self.layers(scene).into_iter().rev().map(|layer| layer.feature);
        let network = if scene.site.is_some() { "Street or path" } else { "Out of its reach" };
        let water = |feature| self.streams.as_ref()?.meaning(scene, feature);
        let network = &*water(None).unwrap_or(network.into());
        let has_arrows = scene.polylines.iter().any(|polyline| polyline.only_entrance().is_some());
        let reached = self.reach.iter().filter(|stretch| stretch.is_whole()).count();
        let lines = [
            (Key::Route, "Attacker's best route", self.route.len() > 1),
            (Key::Reach, "Within its reach", !self.reach.is_empty()),
            (Key::Network, network, reached < scene.polylines.len()),
            (Key::OneWay, "One way", has_arrows),
        ];
        let lines = lines.into_iter().filter(|line| line.2).map(|line| (line.0, line.1.into()));
        (symbols.into_iter().map(|symbol| (Key::Symbol(symbol), scene.meaning(symbol).into())))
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

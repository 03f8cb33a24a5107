//! A network of places and the gates between them, reduced without changing its minimum cut.

use standoff_model::Point;
use std::collections::BTreeMap;

/// Where the vehicle starts, and what it must be kept from.
pub const OUTSIDE: usize = 0;
pub const ZONE: usize = 1;

/// All that must be built to part two places.
#[derive(Clone, Debug)]
pub struct Gate {
    pub millimetres: u64,
    /// How far it is from what is protected.
    pub distance: f64,
    /// Where it is drawn.
    pub at: Point,
    /// The numbers of its pieces, which are the caller's.
    pub pieces: Vec<usize>,
}

/// For each place, its neighbours.
pub struct Gates {
    neighbours: Vec<BTreeMap<usize, usize>>,
    gates: Vec<Option<Gate>>,
}

impl Gates {
    pub fn new(places: usize) -> Self {
        Self { neighbours: vec![BTreeMap::new(); places], gates: Vec::new() }
    }

    /// Two gates between the same places are closed together, so they are one.
    pub fn add(&mut self, [one, other]: [usize; 2], mut gate: Gate) {
        if one == other {
            return;
        }
        let number = *self.neighbours[one].entry(other).or_insert(self.gates.len());
        self.neighbours[other].insert(one, number);
        match self.gates.get_mut(number) {
            Some(Some(known)) => {
                known.millimetres += gate.millimetres;
                known.distance = known.distance.max(gate.distance);
                known.pieces.append(&mut gate.pieces);
            }
            _ => self.gates.push(Some(gate)),
        }
    }

    /// Drops dead ends, and keeps only the cheapest of gates in a row. Returns the gates that the zone
    /// is joined to, between places that are numbered anew.
    pub fn reduced(mut self) -> Vec<([usize; 2], Gate)> {
        let mut waiting: Vec<_> = (0..self.neighbours.len()).collect();
        while let Some(place) = waiting.pop() {
            if [OUTSIDE, ZONE].contains(&place) || self.neighbours[place].len() > 2 {
                continue;
            }
            let (others, numbers): (Vec<_>, Vec<_>) =
                std::mem::take(&mut self.neighbours[place]).into_iter().unzip();
            others.iter().for_each(|&other| _ = self.neighbours[other].remove(&place));
            let cheapest =
                (numbers.into_iter().filter_map(|it| self.gates[it].take())).min_by(|a, b| {
                    a.millimetres.cmp(&b.millimetres).then(a.distance.total_cmp(&b.distance))
                });
            if let (&[one, other], Some(gate)) = (&others[..], cheapest) {
                self.add([one, other], gate);
            }
            waiting.extend(others);
        }

        let mut numbers = vec![None; self.neighbours.len()];
        (numbers[OUTSIDE], numbers[ZONE]) = (Some(OUTSIDE), Some(ZONE));
        let (mut places, mut done, mut kept) = (vec![OUTSIDE, ZONE], ZONE, Vec::new());
        while let Some(&place) = places.get(done) {
            for (&other, &gate) in &self.neighbours[place] {
                let number = *numbers[other].get_or_insert_with(|| {
                    places.push(other);
                    places.len() - 1
                });
                kept.extend(self.gates[gate].take().map(|gate| ([number, done], gate)));
            }
            done += 1;
        }
        kept
    }
}

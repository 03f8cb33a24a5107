//! How the memory beyond the fixed arrays is shared out.

use crate::Shape;

/// The capacities of everything that may be made larger or smaller without changing an answer.
#[derive(Clone, Copy)]
pub struct Capacities {
    pub kernel: usize,
    /// Loose rows in the linear programme.
    pub rows: usize,
    /// In each of the two pools.
    pub cuts: usize,
    pub terms: usize,
    pub labels: usize,
    /// Open branchings on the attacker's power.
    pub splits: usize,
    /// The states of the tight routes, among which a split is chosen.
    pub passages: usize,
    pub waypoints: usize,
    pub snapshot_words: usize,
    pub flow_vertices: usize,
    pub flow_arcs: usize,
}

impl Capacities {
    pub const LARGEST_GRADE: usize = 2048;

    /// The grade is the size of the kernel; the rest grows with it. From grade 0 on, a pool holds
    /// the longest cut there can be, which is all that the search needs in order to be exact.
    pub fn of_grade(shape: Shape, grade: usize) -> Self {
        let (nodes, square) = (shape.nodes(), grade * grade);
        let cuts = 2 + 3 * grade + square / 128;
        Self {
            kernel: grade,
            rows: shape.budgets() + 2 + 2 * grade,
            cuts,
            terms: nodes + cuts * (10 + grade / 16),
            splits: if grade < 64 { 0 } else { grade / 4 },
            passages: if grade < 64 { 0 } else { square / 16 },
            waypoints: 2 * nodes + cuts * (10 + grade / 16),
            labels: (8 * grade + square / 8).min(32 * nodes),
            flow_vertices: (4 * nodes + 2).min(square / 4),
            flow_arcs: (4 * shape.edges() + 5 * nodes).min(square / 2),
            snapshot_words: if grade < 64 { 0 } else { 8 * square },
        }
    }

    pub fn recommended_grade(shape: Shape) -> usize {
        (2 * shape.nodes()).clamp(64, 1024)
    }
}

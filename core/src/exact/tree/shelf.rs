//! Setting a tree aside while a short one runs. Its path is all that need be kept.

use super::Tree;
use super::path::Decision;
use crate::exact::flag::Flag;
use crate::exact::pool::Term;
use crate::exact::sites::SiteColumns;
use crate::list::List;
use crate::memory::Arena;

pub struct Shelf<'a> {
    decisions: List<'a, Decision>,
    /// The fixed sites, each with its value.
    trail: List<'a, Term>,
    /// The root's depth, while a tree is on the shelf.
    root_depth: Option<u32>,
}

impl<'a> Shelf<'a> {
    pub fn lay_out(arena: &mut Arena<'a>, decisions: usize) -> Self {
        let trail = List::lay_out(arena, decisions);
        Self { decisions: List::lay_out(arena, decisions), trail, root_depth: None }
    }

    pub fn has_room(&self) -> bool {
        self.decisions.capacity() > 0
    }

    /// The decisions of the tree that is on it.
    pub fn decisions(&self) -> Option<&[Decision]> {
        self.root_depth.map(|_| &self.decisions[..])
    }

    pub fn clear(&mut self) {
        self.root_depth = None;
    }
}

impl Tree<'_> {
    /// Puts the tree on the shelf, if that is free. Call `begin` next.
    pub fn shelve(&mut self) {
        let (path, lp) = (&mut self.path, &self.lp);
        let shelf = &mut path.shelf;
        if shelf.root_depth.is_none() && shelf.has_room() {
            shelf.root_depth = Some(path.root_depth as u32);
            shelf.decisions.clear();
            shelf.decisions.extend(&path.decisions);
            shelf.trail.clear();
            for site in path.trail.iter().map(|&site| site as usize) {
                shelf.trail.push(Term::new(site, (lp.fixed(site) == Some(true)).into()));
            }
        }
    }

    /// Makes a new tree the one from the shelf. Call `resume` next.
    pub fn unshelve(&mut self, sites: &SiteColumns<'_>) {
        let path = &mut self.path;
        path.root_depth = path.shelf.root_depth.take().unwrap_or(0) as usize;
        for &decision in path.shelf.decisions.iter() {
            path.decisions.push(Decision { has_snapshot: Flag::NO, ..decision });
        }
        for index in 0..path.shelf.trail.len() {
            let fixed = path.shelf.trail[index];
            path.fix(fixed.index(), fixed.coefficient() > 0, &mut self.lp, sites);
        }
    }
}

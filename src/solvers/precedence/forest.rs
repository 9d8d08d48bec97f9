//! A graph whose every component is a tree with one root, as a depth-first walk.

use super::graph::Graph;
use crate::model::{Profit, Weight};

/// A vertex's place in the walk.
#[derive(Clone, Copy)]
pub struct Stop {
    pub vertex: u32,
    /// In an out-tree a vertex needs its parent. In an in-tree it needs its children.
    pub needs_parent: bool,
    /// Its subtree is the stops from its own up to this one.
    pub end: usize,
    /// The subtree's profit and weight.
    pub subtree: (Profit, Weight),
}

/// The walk goes down to a stop, or back up from it.
#[derive(Clone, Copy)]
pub enum Move {
    Down(usize),
    Up(usize),
}

pub struct Forest {
    /// In depth-first order.
    pub stops: Vec<Stop>,
    pub moves: Vec<Move>,
    /// The most vertices on a path from a root.
    pub height: usize,
}

impl Forest {
    pub fn of(graph: &Graph) -> Option<Self> {
        let mut forest = Self {
            stops: Vec::new(),
            moves: Vec::new(),
            height: 0,
        };
        let mut is_seen = vec![false; graph.len()];
        for start in 0..graph.len() as u32 {
            if is_seen[start as usize] {
                continue;
            }
            let (mut component, mut next) = (vec![start], 0);
            is_seen[start as usize] = true;
            while let Some(&vertex) = component.get(next) {
                let arcs = graph[vertex].needs.iter().chain(&graph[vertex].needed_by);
                component.extend(
                    arcs.map(|arc| arc.other)
                        .filter(|&other| !std::mem::replace(&mut is_seen[other as usize], true)),
                );
                next += 1;
            }
            let needs_parent = component
                .iter()
                .all(|&vertex| graph[vertex].needs.len() <= 1);
            let parents = |vertex: u32| {
                if needs_parent {
                    graph[vertex].needs.len()
                } else {
                    graph[vertex].needed_by.len()
                }
            };
            if component.iter().any(|&vertex| parents(vertex) > 1) {
                return None;
            }
            forest.walk(
                graph,
                component.into_iter().find(|&vertex| parents(vertex) == 0)?,
                needs_parent,
            );
        }
        Some(forest)
    }

    fn walk(&mut self, graph: &Graph, root: u32, needs_parent: bool) {
        let (mut path, mut next) = (Vec::new(), Some(root));
        loop {
            if let Some(vertex) = next {
                let own = &graph[vertex];
                path.push((
                    self.stops.len(),
                    if needs_parent {
                        own.needed_by.iter()
                    } else {
                        own.needs.iter()
                    },
                ));
                self.moves.push(Move::Down(self.stops.len()));
                self.stops.push(Stop {
                    vertex,
                    needs_parent,
                    end: 0,
                    subtree: (own.profit, own.weight),
                });
                self.height = self.height.max(path.len());
            } else if let Some((place, _)) = path.pop() {
                self.moves.push(Move::Up(place));
                self.stops[place].end = self.stops.len();
                if let Some(&(parent, _)) = path.last() {
                    let (profit, weight) = self.stops[place].subtree;
                    self.stops[parent].subtree.0 += profit;
                    self.stops[parent].subtree.1 += weight;
                }
            }
            let Some((_, children)) = path.last_mut() else {
                return;
            };
            next = children.next().map(|arc| arc.other);
        }
    }
}

//! The closure of greatest gain, by a maximum flow (Picard 1976). A closure holds all that its vertices need.
//!
//! A vertex may pass any amount of its gain to a vertex that it needs. That lowers the gain of no closure, so the
//! surpluses that are left bound them all. Once no surplus can reach a deficit, the vertices that the surpluses reach
//! are a closure that meets the bound. Paths are found breadth first, from one vertex at a time.

use super::graph::Graph;
use crate::progress::{Run, Step};

/// A profit times a weight, or a sum of such products: below 2^125.
pub type Gain = i128;

/// The surplus of a vertex that is certain to be taken.
const PLENTY: Gain = 1 << 126;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Side {
    Absent,
    Outside,
    Closure,
}

/// How a search has reached a vertex.
#[derive(Clone, Copy, Default)]
struct Visit {
    search: u64,
    from: u32,
    arc: u32,
    /// Whether the step adds to the arc's flow, and so has no limit.
    adds: bool,
}

pub struct Network<'a> {
    graph: &'a Graph,
    sides: Vec<Side>,
    surpluses: Vec<Gain>,
    flows: Vec<Gain>,
    visits: Vec<Visit>,
    searches: u64,
    queue: Vec<u32>,
    present: Vec<u32>,
}

impl<'a> Network<'a> {
    pub fn new(graph: &'a Graph) -> Self {
        Self {
            graph,
            sides: vec![Side::Absent; graph.len()],
            surpluses: vec![0; graph.len()],
            flows: vec![0; graph.arcs],
            visits: vec![Visit::default(); graph.len()],
            searches: 0,
            queue: Vec::new(),
            present: Vec::new(),
        }
    }

    /// Finds the smallest closure of greatest gain among `vertices`, where each gains `p · per - w · price`.
    pub fn close(&mut self, vertices: &[u32], (price, per): (i64, i64), run: &mut Run) -> Step {
        self.present
            .drain(..)
            .for_each(|vertex| self.sides[vertex as usize] = Side::Absent);
        self.present.extend_from_slice(vertices);
        for &vertex in vertices {
            let own = &self.graph[vertex];
            self.sides[vertex as usize] = Side::Outside;
            self.surpluses[vertex as usize] = Gain::from(own.profit) * Gain::from(per)
                - Gain::from(own.weight) * Gain::from(price);
            own.needs
                .iter()
                .for_each(|arc| self.flows[arc.id as usize] = 0);
        }
        run.spend(vertices.len())?;
        for &vertex in vertices {
            if self.sides[vertex as usize] == Side::Outside && !self.level(vertex, 0, run)? {
                self.queue
                    .iter()
                    .for_each(|&reached| self.sides[reached as usize] = Side::Closure);
            }
        }
        Ok(())
    }

    pub fn is_in_closure(&self, vertex: u32) -> bool {
        self.sides[vertex as usize] == Side::Closure
    }

    /// Whether every closure that differs from the best one at this vertex gains over `gap` less. That is so if the vertex
    /// can gather a surplus, or outside the closure a deficit, of more than the gap. It then counts as decided.
    pub fn is_decided(&mut self, vertex: u32, gap: Gain, run: &mut Run) -> Step<bool> {
        let is_decided = self.level(vertex, gap + 1, run)?;
        if is_decided {
            self.surpluses[vertex as usize] = if self.is_in_closure(vertex) {
                PLENTY
            } else {
                -PLENTY
            };
        }
        Ok(is_decided)
    }

    /// Moves flow within the side of `start` until it holds `wanted`: of surplus in the closure, and of deficit outside.
    /// If that fails, the queue has the vertices that it reaches.
    fn level(&mut self, start: u32, wanted: Gain, run: &mut Run) -> Step<bool> {
        let (graph, side) = (self.graph, self.sides[start as usize]);
        let sign = if side == Side::Closure { 1 } else { -1 };
        'search: while sign * self.surpluses[start as usize] < wanted {
            self.searches += 1;
            self.visits[start as usize].search = self.searches;
            self.queue.clear();
            self.queue.push(start);
            let mut next = 0;
            while let Some(&vertex) = self.queue.get(next) {
                next += 1;
                let own = &graph[vertex];
                run.spend(1 + (own.needs.len() + own.needed_by.len()) / 4)?;
                if vertex != start && sign * self.surpluses[vertex as usize] > 0 {
                    run.spend(self.augment(start, vertex, wanted, sign) / 2)?;
                    if sign * self.surpluses[vertex as usize] > 0
                        || sign * self.surpluses[start as usize] >= wanted
                    {
                        continue 'search;
                    }
                }
                for (arcs, adds) in [(&own.needs, sign < 0), (&own.needed_by, sign > 0)] {
                    for arc in arcs {
                        let other = arc.other as usize;
                        if self.sides[other] == side
                            && self.visits[other].search != self.searches
                            && (adds || self.flows[arc.id as usize] > 0)
                        {
                            self.visits[other] = Visit {
                                search: self.searches,
                                from: vertex,
                                arc: arc.id,
                                adds,
                            };
                            self.queue.push(arc.other);
                        }
                    }
                }
            }
            // An augmentation may have used up an arc on the way to some of the queue. They hold nothing more either,
            // but only a search without augmentation lists exactly what is reached.
            if self.queue[1..].iter().all(|&vertex| {
                self.visits[vertex as usize].adds
                    || self.flows[self.visits[vertex as usize].arc as usize] > 0
            }) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Brings `start` as much from `end` as it wants and the path allows. Returns the path's length.
    fn augment(&mut self, start: u32, end: u32, wanted: Gain, sign: Gain) -> usize {
        let visits = &self.visits;
        let path = std::iter::successors(Some(visits[end as usize]), |visit| {
            (visit.from != start).then(|| visits[visit.from as usize])
        });
        let most = (wanted - sign * self.surpluses[start as usize])
            .min(sign * self.surpluses[end as usize]);
        let amount = path
            .clone()
            .filter(|visit| !visit.adds)
            .fold(most, |most, visit| most.min(self.flows[visit.arc as usize]));
        self.surpluses[start as usize] += sign * amount;
        self.surpluses[end as usize] -= sign * amount;
        let mut length = 0;
        for visit in path {
            let flow = &mut self.flows[visit.arc as usize];
            *flow = flow.saturating_add(if visit.adds { amount } else { -amount });
            length += 1;
        }
        length
    }
}

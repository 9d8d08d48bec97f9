//! A tabu search for good solutions. A move packs a vertex and drops those in conflict with it, and then, while the
//! weight is too great, the packed vertex that comes first in the graph's order. A dropped vertex stays out for a while.

use super::graph::{Graph, contains, members};
use crate::generate::Random;
use crate::model::{Profit, Weight};
use crate::progress::{Run, Step};
use crate::solvers::special::Presolved;

/// A dropped vertex stays out for one to two times so many moves.
const TENURE: usize = 7;
/// One move in so many packs a random vertex.
const RANDOM_MOVES: usize = 50;

pub struct Tabu {
    /// In rising order.
    packed: Vec<usize>,
    profit: Profit,
    room: Weight,
    /// For each vertex, the profit and the weight of its packed neighbours, and the first move that may pack it.
    blocked: Vec<(Profit, Weight)>,
    free_from: Vec<usize>,
    moves: usize,
    random: Random,
}

impl Tabu {
    pub fn new(graph: &Graph, room: Weight) -> Self {
        let count = graph.vertices.len();
        Self {
            packed: Vec::new(),
            profit: 0,
            room,
            blocked: vec![(0, 0); count],
            free_from: vec![0; count],
            moves: 0,
            random: Random::new(1),
        }
    }

    /// Goes on for about `work`.
    pub fn search(
        &mut self,
        presolved: &Presolved,
        graph: &Graph,
        work: u64,
        run: &mut Run,
    ) -> Step {
        let (count, end) = (graph.vertices.len(), run.work() + work);
        while run.work() < end && self.packed.len() < count && !run.closed() {
            run.spend(1 + count / 4)?;
            self.moves += 1;
            let chosen = self
                .best_move(graph)
                .filter(|_| self.random.below(RANDOM_MOVES) > 0);
            let vertex = chosen.unwrap_or_else(|| self.random.below(count));
            if let Err(place) = self.packed.binary_search(&vertex) {
                self.packed.insert(place, vertex);
                self.count(graph, vertex, 1);
                self.free_from[vertex] = usize::MAX;
            }
            let is_excluded = |other: &usize| contains(graph.neighbours(vertex), *other);
            while let Some(place) = self.packed.iter().position(is_excluded).or_else(|| {
                self.packed
                    .iter()
                    .position(|&other| self.room < 0 && other != vertex)
            }) {
                let other = self.packed.remove(place);
                self.count(graph, other, -1);
                self.free_from[other] = self.moves + TENURE + self.random.below(TENURE);
            }
            if presolved.program.offset + self.profit > run.best() {
                presolved.offer(
                    self.packed
                        .iter()
                        .map(|&vertex| graph.vertices[vertex].variable),
                    run,
                );
            }
        }
        Ok(())
    }

    /// The move of greatest profit, with overweight priced at the efficiency of the vertex that would be dropped for it.
    fn best_move(&self, graph: &Graph) -> Option<usize> {
        let first = self.packed.first().map(|&vertex| graph.vertices[vertex]);
        let price = first.map_or(0.0, |first| {
            first.profit as f64 / first.weight.max(1) as f64
        });
        let mut best = (f64::MIN, None);
        for (place, ((vertex, &(profit, weight)), &free_from)) in graph
            .vertices
            .iter()
            .zip(&self.blocked)
            .zip(&self.free_from)
            .enumerate()
        {
            let merit = (vertex.profit - profit) as f64
                - price * (vertex.weight - weight - self.room).max(0) as f64;
            if merit >= best.0 && free_from <= self.moves {
                best = (merit, Some(place));
            }
        }
        best.1
    }

    /// Counts a vertex in, with a sign of 1, or out.
    fn count(&mut self, graph: &Graph, vertex: usize, sign: i64) {
        let (profit, weight) = (
            sign * graph.vertices[vertex].profit,
            sign * graph.vertices[vertex].weight,
        );
        (self.profit, self.room) = (self.profit + profit, self.room - weight);
        for (word, &bits) in graph.neighbours(vertex).iter().enumerate() {
            for other in members(word, bits) {
                self.blocked[other] = (
                    self.blocked[other].0 + profit,
                    self.blocked[other].1 + weight,
                );
            }
        }
    }
}

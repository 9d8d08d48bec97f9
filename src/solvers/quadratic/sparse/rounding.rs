//! Solutions from a cut: drop items until the rest fit, fill up, and exchange.

use super::flow::Cut;
use super::graph::Graph;
use crate::model::{Profit, Weight};
use crate::progress::{Run, Step};
use crate::solvers::quadratic::presolved::Chosen;

struct Rounding<'a> {
    graph: &'a Graph,
    taken: Vec<bool>,
    /// What each item adds to the other taken ones.
    gains: Vec<Profit>,
    value: Profit,
    room: Weight,
}

/// Offers the best solution that it reaches from the cut.
pub fn round(graph: &Graph, cut: &Cut, best: &mut Chosen, run: &mut Run) -> Step {
    let mut rounding = Rounding {
        graph,
        taken: vec![false; graph.len()],
        gains: graph.items.iter().map(|item| item.profit).collect(),
        value: graph.value,
        room: graph.room,
    };
    for place in (0..graph.len()).filter(|&place| cut.taken[place]) {
        run.spend(1 + graph.span(place).len() / 4)?;
        rounding.flip(place);
    }
    while let Some(place) = rounding.next_flip() {
        run.spend(1 + graph.len() / 2)?;
        rounding.flip(place);
    }
    graph.offer(rounding.value, &rounding.taken, best, run);
    while rounding.exchange(run)? {
        graph.offer(rounding.value, &rounding.taken, best, run);
    }
    Ok(())
}

impl Rounding<'_> {
    fn flip(&mut self, place: usize) {
        let sign = if self.taken[place] { -1 } else { 1 };
        for link in self.graph.links_of(place) {
            self.gains[link.other as usize] += sign * link.bonus;
        }
        self.value += sign * self.gains[place];
        self.room -= sign * self.graph.items[place].weight;
        self.taken[place] ^= true;
    }

    /// While the items are too heavy, the one that adds least for its weight; then the one that fits and adds most.
    fn next_flip(&self) -> Option<usize> {
        let weight = |place: usize| self.graph.items[place].weight;
        let rate = |&place: &usize| self.gains[place] as f64 / weight(place) as f64;
        let (places, order) = (0..self.graph.len(), |a: &usize, b: &usize| {
            rate(a).total_cmp(&rate(b))
        });
        if self.room < 0 {
            places
                .filter(|&place| self.taken[place] && weight(place) > 0)
                .min_by(order)
        } else {
            let useful = |&place: &usize| self.gains[place] > 0 && weight(place) <= self.room;
            places
                .filter(|&place| !self.taken[place])
                .filter(useful)
                .max_by(order)
        }
    }

    /// Makes the best exchange of two items, and fills up. Returns whether there was one that gains.
    fn exchange(&mut self, run: &mut Run) -> Step<bool> {
        let (graph, mut step) = (self.graph, (0, None));
        let mut taken: Vec<usize> = (0..graph.len())
            .filter(|&place| self.taken[place])
            .collect();
        run.spend(2 * graph.len())?;
        taken.sort_by_key(|&place| self.gains[place]);
        for into in (0..graph.len()).filter(|&place| !self.taken[place]) {
            let hopeful = taken.partition_point(|&out| self.gains[into] - self.gains[out] > step.0);
            run.spend(1 + hopeful / 4)?;
            for &out in &taken[..hopeful] {
                let most = self.gains[into] - self.gains[out];
                if most > step.0 && graph.items[into].weight - graph.items[out].weight <= self.room
                {
                    let shared = graph
                        .links_of(into)
                        .iter()
                        .filter(|link| link.other as usize == out);
                    let gain = most - shared.map(|link| link.bonus).sum::<Profit>();
                    step = if gain > step.0 {
                        (gain, Some([out, into]))
                    } else {
                        step
                    };
                }
            }
        }
        step.1
            .into_iter()
            .flatten()
            .for_each(|place| self.flip(place));
        while let Some(place) = self.next_flip() {
            run.spend(1 + graph.len() / 2)?;
            self.flip(place);
        }
        Ok(step.1.is_some())
    }
}

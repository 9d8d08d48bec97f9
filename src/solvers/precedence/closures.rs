//! Depth-first branch and bound for any graph of requirements.
//!
//! A node solves its LP by minimum cuts (`relaxation.rs`), fills the LP's whole part greedily, fixes each vertex whose
//! change would cost more than the gap, and branches on the heaviest vertex of the block that the LP takes in part.
//! Everything is in integers. The time is exponential at worst, and the memory linear.

use super::flow::Network;
use super::graph::Graph;
use super::narration;
use super::relaxation::Relaxation;
use crate::model::{Profit, Weight};
use crate::progress::{Fate, NO_VALUE, Run, Step};
use crate::solvers::special::{Presolved, Turns};
use crate::solvers::toolkit::{BoundPace, TreePosition, fate_at};

/// What the decisions so far add up to. Going back to an earlier one frees the vertices decided since.
#[derive(Clone, Copy)]
pub struct State {
    free: usize,
    pub value: Profit,
    pub room: Weight,
}

/// A node that waits for its visit.
struct Open {
    position: TreePosition,
    /// Its parent's state and bound.
    state: State,
    bound: Profit,
    /// A vertex, and whether it is taken.
    decision: Option<(u32, bool)>,
}

pub struct Search<'a> {
    pub presolved: &'a Presolved<'a>,
    pub graph: &'a Graph,
    pub relaxation: Relaxation,
    network: Network<'a>,
    state: State,
    /// The free vertices come first. `places` is its inverse.
    order: Vec<u32>,
    places: Vec<usize>,
    /// It means nothing for a free vertex, except during a greedy fill.
    is_taken: Vec<bool>,
    open: Vec<Open>,
}

pub fn solve(
    presolved: &Presolved,
    graph: &Graph,
    room: Weight,
    mut turns: Turns,
    run: &mut Run,
) -> Step {
    run.phase("branch and bound");
    let state = State {
        free: graph.len(),
        value: presolved.program.offset,
        room,
    };
    let mut search = Search {
        presolved,
        graph,
        relaxation: Relaxation::default(),
        network: Network::new(graph),
        state,
        order: (0..graph.len() as u32).collect(),
        places: (0..graph.len()).collect(),
        is_taken: vec![false; graph.len()],
        open: Vec::new(),
    };
    run.grow(&mut search.open, 1)?;
    search.open.push(Open {
        position: TreePosition::default(),
        state,
        bound: run.bound(),
        decision: None,
    });
    let mut pace = BoundPace::default();
    while let Some(node) = search.open.pop().filter(|_| !run.closed()) {
        search.visit(&node, run)?;
        if pace.is_due(search.open.len()) {
            run.tighten(
                search
                    .open
                    .iter()
                    .map(|node| node.bound)
                    .max()
                    .unwrap_or(NO_VALUE),
            );
        }
        run.open_nodes(search.open.len());
        run.step();
        turns.take_if_due(presolved, run)?;
    }
    run.open_nodes(0);
    Ok(())
}

impl Search<'_> {
    /// The vertices that were free in a state on the way to the present one.
    pub fn free_in(&self, state: State) -> &[u32] {
        &self.order[..state.free]
    }

    fn is_free(&self, vertex: u32) -> bool {
        self.places[vertex as usize] < self.state.free
    }

    fn visit(&mut self, node: &Open, run: &mut Run) -> Step {
        self.state = node.state;
        if let Some((vertex, take)) = node.decision {
            self.decide(vertex, take);
        }
        if self.state.room < 0 {
            let id = node.position.report(NO_VALUE, Fate::Infeasible, run);
            narration::overweight(
                self,
                id,
                node.decision,
                [node.state.room, self.state.room],
                run,
            );
            return run.spend(1);
        }
        for place in (0..self.state.free).rev() {
            let vertex = self.order[place];
            if self.graph[vertex].weight > self.state.room {
                self.decide(vertex, false);
            }
        }
        let state = self.state;
        self.relaxation.solve(
            self.graph,
            &mut self.network,
            &self.order[..state.free],
            state.room,
            run,
        )?;
        let bound = state.value + self.relaxation.gain();
        let improved = bound > run.best() && self.fill(run);
        let best = run.best();
        let fixed = if bound > best {
            self.fix(best, run)?
        } else {
            0
        };
        // A closure that leaves out only the block loses nothing, and so does one that takes it: the block is still free.
        let block = self
            .relaxation
            .block
            .iter()
            .copied()
            .filter(|_| bound > best);
        let branch = block.max_by_key(|&vertex| self.graph[vertex].weight);
        let fate = fate_at(improved, branch.is_some(), bound, best);
        let id = node.position.report(bound, fate, run);
        let verdict = narration::Verdict {
            decision: node.decision,
            state,
            bound,
            best,
            fate,
            fixed,
            branch,
        };
        narration::visited(self, id, &verdict, run);
        if let Some(vertex) = branch {
            run.grow(&mut self.open, 2)?;
            let is_mostly_taken = self.relaxation.residual > self.relaxation.slope.1 / 2;
            let item = self.presolved.items[self.graph[vertex].members[0] as usize];
            for take in [!is_mostly_taken, is_mostly_taken] {
                let position = TreePosition::below(
                    id,
                    node.position.depth + 1,
                    Some((item, u64::from(take)).into()),
                );
                self.open.push(Open {
                    position,
                    state: self.state,
                    bound,
                    decision: Some((vertex, take)),
                });
            }
        }
        Ok(())
    }

    /// Takes a vertex with all that it needs, or leaves it out with all that need it.
    fn decide(&mut self, vertex: u32, take: bool) {
        let (graph, mut next) = (self.graph, self.state.free);
        self.settle(vertex, take);
        while next > self.state.free {
            next -= 1;
            let own = &graph[self.order[next]];
            for arc in if take { &own.needs } else { &own.needed_by } {
                self.settle(arc.other, take);
            }
        }
    }

    fn settle(&mut self, vertex: u32, take: bool) {
        if self.is_free(vertex) {
            self.state.free -= 1;
            let (place, last) = (self.places[vertex as usize], self.state.free);
            self.places.swap(vertex as usize, self.order[last] as usize);
            self.order.swap(place, last);
            self.is_taken[vertex as usize] = take;
            if take {
                self.state.value += self.graph[vertex].profit;
                self.state.room -= self.graph[vertex].weight;
            }
        }
    }

    /// Adds to the LP's whole part, by falling profit, each vertex that fits and has what it needs. Returns whether that
    /// is a new best solution.
    fn fill(&mut self, run: &mut Run) -> bool {
        let (graph, free) = (self.graph, &self.order[..self.state.free]);
        let (mut value, mut room) = (
            self.state.value + self.relaxation.profit,
            self.relaxation.residual,
        );
        free.iter()
            .for_each(|&vertex| self.is_taken[vertex as usize] = false);
        self.relaxation
            .whole
            .iter()
            .for_each(|&vertex| self.is_taken[vertex as usize] = true);
        let is_useful = |&vertex: &u32| {
            !self.is_taken[vertex as usize]
                && graph[vertex].profit > 0
                && graph[vertex].weight <= room
        };
        let mut others: Vec<u32> = free.iter().copied().filter(is_useful).collect();
        others.sort_by_key(|&vertex| -graph[vertex].profit);
        for vertex in others {
            let own = &graph[vertex];
            if own.weight <= room
                && own
                    .needs
                    .iter()
                    .all(|arc| self.is_taken[arc.other as usize])
            {
                self.is_taken[vertex as usize] = true;
                (value, room) = (value + own.profit, room - own.weight);
            }
        }
        let taken = (0..graph.len() as u32).filter(|&vertex| self.is_taken[vertex as usize]);
        value > run.best() && self.presolved.offer(graph.members(taken), run)
    }

    /// Decides the vertices on which every better solution agrees with the LP, and returns how many items they have.
    fn fix(&mut self, best: Profit, run: &mut Run) -> Step<usize> {
        let (gap, free) = (
            self.relaxation.gap(best + 1 - self.state.value),
            self.free_in(self.state).to_vec(),
        );
        self.network.close(&free, self.relaxation.slope, run)?;
        for &vertex in &free {
            if self.is_free(vertex) && self.network.is_decided(vertex, gap, run)? {
                self.decide(vertex, self.network.is_in_closure(vertex));
            }
        }
        Ok(self.order[self.state.free..free.len()]
            .iter()
            .map(|&vertex| self.graph[vertex].members.len())
            .sum())
    }
}

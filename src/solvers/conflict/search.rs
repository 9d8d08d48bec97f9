//! A depth-first search in which each node packs one more item, and keeps its candidates as a bitset.
//!
//! From Bettinelli, Cacchiani and Malaguti (2017) comes the bound by a weighted clique cover that respects the capacity.
//! From Coniglio, Furini and San Segundo (2021) come the table of knapsack optima, and branching only on the candidates
//! outside a set that cannot improve. We depart from both in how the capacity enters the cover: through a Lagrangian
//! multiplier, which a node inherits and may move. The vertices are not ordered by efficiency.
//! A tabu search has a small share of the time.
//!
//! The time is exponential at worst. The memory is two bits for each pair of items, and the table.

use super::cover::{Branch, Cover};
use super::graph::{Graph, Vertex, contains, last, members, remove};
use super::table::Table;
use super::tabu::Tabu;
use super::{Thresholds, narration};
use crate::model::{Profit, Weight};
use crate::progress::{NodeId, Run, Step};
use crate::solvers::special::{Presolved, Turns};
use crate::solvers::toolkit::{TreePosition, fate_at};

/// A node on the path.
#[derive(Clone, Copy)]
pub struct Node {
    id: NodeId,
    /// The vertex that it packs; none at the root.
    pub vertex: Option<usize>,
    pub value: Profit,
    pub room: Weight,
    /// Which of the graph's multipliers it uses.
    pub multiplier: usize,
    /// Where its branches begin in the search's list.
    first_branch: usize,
}

pub struct Search<'a> {
    pub presolved: &'a Presolved<'a>,
    pub graph: Graph,
    table: Table,
    cover: Cover,
    path: Vec<Node>,
    /// A bitset for each node of the path, and one for the node in hand.
    candidates: Vec<u64>,
    /// The branches that the path's nodes have left; the last is next.
    branches: Vec<Branch>,
    trial: Vec<Branch>,
    many_branches: usize,
}

pub fn solve(presolved: &Presolved, mut turns: Turns, run: &mut Run) -> Step {
    let Some((weights, room)) = presolved.knapsack() else {
        return presolved.hand_over("A weight or the room is negative", run);
    };
    run.phase("ordering");
    let (vertices, multiplier) = run.scratch(|run| ordered(presolved, &weights, room, run))?;
    let thresholds = Thresholds::of(run);
    let graph = Graph::new(presolved, vertices, room, run)?;
    let table = Table::new(&graph.vertices, room, thresholds.table_cells, run)?;
    let mut search = Search {
        presolved,
        graph,
        table,
        cover: Cover::default(),
        path: Vec::new(),
        candidates: Vec::new(),
        branches: Vec::new(),
        trial: Vec::new(),
        many_branches: thresholds.many_branches,
    };
    run.grow(&mut search.candidates, search.graph.words)?;
    search
        .candidates
        .extend_from_slice(search.graph.fitting(room));
    narration::ordered(&search, multiplier, run);

    run.phase("branch and bound");
    let mut next = Some(Node {
        id: 0,
        vertex: None,
        value: presolved.program.offset,
        room,
        multiplier,
        first_branch: 0,
    });
    let (mut tabu, mut tabu_due) = (
        Tabu::new(&search.graph, room),
        run.work() + thresholds.first_tabu,
    );
    while let Some(node) = next {
        search.visit(node, run)?;
        if run.work() >= tabu_due && !run.closed() {
            let before = run.best();
            tabu.search(presolved, &search.graph, run.work() / 8, run)?;
            narration::searched_locally(before, run);
            tabu_due = 3 * run.work();
        }
        turns.take_if_due(presolved, run)?;
        next = search.next_node(run)?;
    }
    Ok(())
}

/// The items that can be of use, in the order in which covers take them, and the root's multiplier.
///
/// If the conflicts limit a selection before the capacity does, the multiplier is 0, and the items that exclude the most
/// profit come last, to be branched on first. Otherwise it is the one with the lowest bound, and the order is by rising
/// reduced profit.
fn ordered(
    presolved: &Presolved,
    weights: &[Weight],
    room: Weight,
    run: &mut Run,
) -> Step<(Vec<Vertex>, usize)> {
    let all = (0..).zip(presolved.program.profits.iter().zip(weights));
    let mut vertices: Vec<Vertex> = all
        .map(|(variable, (&profit, &weight))| Vertex {
            variable,
            profit,
            weight,
        })
        .filter(|vertex| vertex.profit > 0 && vertex.weight <= room)
        .collect();
    vertices
        .sort_by_key(|vertex| (i128::from(vertex.profit) << 62) / i128::from(vertex.weight.max(1)));
    let graph = Graph::new(presolved, vertices, room, run)?;
    if greedy_fits(&graph, room) {
        let excluded = |place: usize| -> Profit {
            let others = graph
                .neighbours(place)
                .iter()
                .enumerate()
                .flat_map(|(word, &bits)| members(word, bits));
            others.map(|other| graph.vertices[other].profit).sum()
        };
        return Ok((sorted(&graph, &excluded), 0));
    }
    let (mut cover, mut lowest) = (Cover::default(), (i64::MAX, 0));
    for (index, multiplier) in graph.multipliers.iter().enumerate() {
        let gain = cover.bound(
            (&graph, multiplier),
            (graph.fitting(room), room),
            i64::MAX,
            &mut Vec::new(),
            |_, _| {},
        );
        lowest = lowest.min((gain, index));
        run.spend(std::mem::take(&mut cover.work) * (1 + graph.words / 8))?;
    }
    Ok((
        sorted(&graph, &|place| graph.multipliers[lowest.1].reduced[place]),
        lowest.1,
    ))
}

fn sorted(graph: &Graph, key: &dyn Fn(usize) -> i64) -> Vec<Vertex> {
    let mut order: Vec<usize> = (0..graph.vertices.len()).collect();
    order.sort_by_cached_key(|&place| key(place));
    order
        .into_iter()
        .map(|place| graph.vertices[place])
        .collect()
}

/// Whether the capacity holds the selection that takes, by falling profit, each vertex that is free of conflict.
fn greedy_fits(graph: &Graph, room: Weight) -> bool {
    let mut order: Vec<usize> = (0..graph.vertices.len()).collect();
    order.sort_by_key(|&place| -graph.vertices[place].profit);
    let (mut excluded, mut weight) = (vec![0; graph.words], 0);
    for place in order {
        if !contains(&excluded, place) {
            weight += graph.vertices[place].weight;
            excluded
                .iter_mut()
                .zip(graph.neighbours(place))
                .for_each(|(all, more)| *all |= more);
        }
    }
    weight <= room
}

impl Search<'_> {
    /// The candidates of the node in hand.
    pub fn candidates(&self) -> &[u64] {
        &self.candidates[self.path.len() * self.graph.words..]
    }

    pub fn item(&self, vertex: usize) -> u32 {
        self.presolved.items[self.graph.vertices[vertex].variable as usize]
    }

    /// Bounds a node, and adds it to the path if it has branches.
    fn visit(&mut self, mut node: Node, run: &mut Run) -> Step {
        let improved = node.value > run.best() && {
            let packed = self
                .path
                .iter()
                .chain([&node])
                .filter_map(|node| node.vertex);
            self.presolved.offer(
                packed.map(|vertex| self.graph.vertices[vertex].variable),
                run,
            )
        };
        let best = run.best();
        let by_table = node.value + self.table.gain(last(self.candidates()), node.room);
        let mut by_cover = None;
        if by_table > best {
            run.grow(&mut self.branches, self.graph.vertices.len())?;
            let factor = self.graph.scale.factor;
            let needed = (best + 1 - node.value) * factor;
            by_cover = Some(node.value + self.list_branches(&mut node, needed) / factor);
        }
        let bound = by_cover.map_or(by_table, |by_cover| by_cover.min(by_table));
        let branches = self.branches.len() - node.first_branch;
        let fate = fate_at(improved, branches > 0, bound, best);
        let position = self
            .path
            .last()
            .map_or_else(TreePosition::default, |parent| {
                TreePosition::below(
                    parent.id,
                    self.path.len(),
                    node.vertex.map(|vertex| (self.item(vertex), 1).into()),
                )
            });
        node.id = position.report(bound, fate, run);
        if self.path.is_empty() {
            run.tighten(bound);
        }
        if run.is_watched() {
            narration::visited(
                self,
                &node,
                node.id,
                &narration::Verdict {
                    by_table,
                    by_cover,
                    branches,
                    best,
                    fate,
                },
                run,
            );
        }
        if branches > 0 {
            run.grow(&mut self.path, 1)?;
            self.path.push(node);
        }
        run.open_nodes(self.path.len());
        run.step();
        run.spend((1 + std::mem::take(&mut self.cover.work)) * (1 + self.graph.words / 8))
    }

    /// Covers the candidates, lists those to branch on, and returns the scaled bound on their gain. While the branches
    /// are many, it moves to a neighbouring multiplier that leaves fewer.
    fn list_branches(&mut self, node: &mut Node, needed: i64) -> i64 {
        let (graph, room) = (&self.graph, node.room);
        let candidates = &self.candidates[self.path.len() * graph.words..];
        let mut bound = |index: usize, branches: &mut Vec<Branch>| {
            self.cover.bound(
                (graph, &graph.multipliers[index]),
                (candidates, room),
                needed,
                branches,
                |_, _| {},
            )
        };
        let (inherited, mut gain) = (node.multiplier, bound(node.multiplier, &mut self.branches));
        for step in [-1, 1] {
            while self.branches.len() - node.first_branch >= self.many_branches
                && let Some(next) = node
                    .multiplier
                    .checked_add_signed(step)
                    .filter(|&next| next < graph.multipliers.len())
            {
                self.trial.clear();
                let lower = bound(next, &mut self.trial);
                if (self.trial.len(), lower) >= (self.branches.len() - node.first_branch, gain) {
                    break;
                }
                (gain, node.multiplier) = (lower, next);
                self.branches.truncate(node.first_branch);
                self.branches.extend_from_slice(&self.trial);
            }
            if node.multiplier != inherited {
                break;
            }
        }
        gain
    }

    /// Takes the deepest branch that can still improve, and sets out its candidates.
    fn next_node(&mut self, run: &mut Run) -> Step<Option<Node>> {
        let words = self.graph.words;
        while let Some(&parent) = self.path.last().filter(|_| !run.closed()) {
            let start = (self.path.len() - 1) * words;
            self.candidates.truncate(start + words);
            let by_table = self
                .table
                .gain(last(&self.candidates[start..]), parent.room);
            let next = self.branches[parent.first_branch..].last().map(|branch| {
                (
                    branch.vertex as usize,
                    parent.value + by_table.min(branch.gain / self.graph.scale.factor),
                )
            });
            let Some((vertex, bound)) = next.filter(|&(_, bound)| bound > run.best()) else {
                self.branches.truncate(parent.first_branch);
                self.path.pop();
                continue;
            };
            if self.path.len() == 1 {
                run.tighten(bound);
            }
            self.branches.pop();
            remove(&mut self.candidates[start..], vertex);
            let Vertex { profit, weight, .. } = self.graph.vertices[vertex];
            let (value, room) = (parent.value + profit, parent.room - weight);
            run.grow(&mut self.candidates, words)?;
            for (word, (excluded, fitting)) in self
                .graph
                .neighbours(vertex)
                .iter()
                .zip(self.graph.fitting(room))
                .enumerate()
            {
                self.candidates
                    .push(self.candidates[start + word] & !excluded & fitting);
            }
            return Ok(Some(Node {
                vertex: Some(vertex),
                value,
                room,
                first_branch: self.branches.len(),
                ..parent
            }));
        }
        run.open_nodes(0);
        Ok(None)
    }
}

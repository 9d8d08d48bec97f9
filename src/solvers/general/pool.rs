//! The open nodes that no search has in hand, the best bound first. Its size is capped, and threads share it.

use std::cmp::Ordering;
use std::collections::BinaryHeap;

use super::domain::Decision;
use crate::model::Profit;
use crate::progress::{NO_VALUE, NodeId};

/// A node that has not been visited, with what its parent knew.
#[derive(Clone, Copy)]
pub struct Branch {
    /// None for the root.
    pub decision: Option<Decision>,
    /// None for the root, and for a node of another thread.
    pub parent: Option<NodeId>,
    pub bound: Profit,
    /// The parent's LP optimum, and the variable's fractional value there.
    pub objective: f64,
    pub value: Option<f64>,
}

/// A branch, and the decisions above it.
pub struct Subproblem {
    pub path: Vec<Decision>,
    pub branch: Branch,
}

impl Subproblem {
    fn footprint(&self) -> usize {
        2 * size_of::<Entry>() + size_of_val(&self.path[..])
    }
}

/// Among equal bounds the latest comes first, which is depth first.
struct Entry {
    key: (Profit, u64),
    subproblem: Subproblem,
}

impl Ord for Entry {
    fn cmp(&self, other: &Self) -> Ordering {
        self.key.cmp(&other.key)
    }
}

impl PartialOrd for Entry {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Entry {
    fn eq(&self, other: &Self) -> bool {
        self.key == other.key
    }
}

impl Eq for Entry {}

pub struct Pool {
    heap: BinaryHeap<Entry>,
    pushed: u64,
    bytes: usize,
    byte_limit: usize,
    /// The most that `bytes` has been.
    pub peak_bytes: usize,
    /// For each search, a bound on the nodes that it has in hand, and how many those are.
    in_hand: Vec<(Profit, usize)>,
}

impl Pool {
    pub fn new(byte_limit: usize) -> Self {
        Self {
            heap: BinaryHeap::new(),
            pushed: 0,
            bytes: 0,
            byte_limit,
            peak_bytes: 0,
            in_hand: Vec::new(),
        }
    }

    /// Whether there is room for so many nodes of about this depth.
    pub fn has_room(&self, nodes: usize, depth: usize) -> bool {
        self.bytes + nodes * (2 * size_of::<Entry>() + depth * size_of::<Decision>())
            <= self.byte_limit
    }

    pub fn push(&mut self, subproblem: Subproblem) {
        self.bytes += subproblem.footprint();
        self.peak_bytes = self.peak_bytes.max(self.bytes);
        self.pushed += 1;
        self.heap.push(Entry {
            key: (subproblem.branch.bound, self.pushed),
            subproblem,
        });
    }

    pub fn pop(&mut self) -> Option<Subproblem> {
        let subproblem = self.heap.pop()?.subproblem;
        self.bytes -= subproblem.footprint();
        Some(subproblem)
    }

    pub fn is_empty(&self) -> bool {
        self.heap.is_empty()
    }

    pub fn set_in_hand(&mut self, search: usize, bound: Profit, nodes: usize) {
        self.in_hand
            .resize(self.in_hand.len().max(search + 1), (NO_VALUE, 0));
        self.in_hand[search] = (bound, nodes);
    }

    /// A bound on the open nodes that this search does not have in hand, and their number.
    pub fn beside(&self, search: usize) -> (Profit, usize) {
        let own = (
            self.heap.peek().map_or(NO_VALUE, |entry| entry.key.0),
            self.heap.len(),
        );
        let others = self
            .in_hand
            .iter()
            .enumerate()
            .filter(|(other, _)| *other != search);
        others.fold(own, |(bound, nodes), (_, other)| {
            (bound.max(other.0), nodes + other.1)
        })
    }
}

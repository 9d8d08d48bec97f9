//! The bound from a cover of the candidates with cliques.
//!
//! For any λ >= 0, a selection within the room earns at most λ · room plus its reduced profits p - λw. Give cliques
//! amounts, so that those of each vertex add up to its reduced profit. A selection has at most one vertex of a clique,
//! so its reduced profits are at most the total of the amounts. Greedily, each clique gets the least that any member
//! still lacks. The total at the moment when a vertex is covered bounds all selections of the vertices covered so far.

use super::graph::{Graph, Multiplier, members, remove};
use crate::model::Weight;

/// A vertex, and a scaled bound on what it and the vertices before it can add.
#[derive(Clone, Copy)]
pub struct Branch {
    pub vertex: u32,
    pub gain: i64,
}

/// The buffers of a cover.
#[derive(Default)]
pub struct Cover {
    lacking: Vec<i64>,
    uncovered: Vec<u64>,
    clique: Vec<usize>,
    /// The members of all cliques since this was last reset.
    pub work: usize,
}

impl Cover {
    /// Returns the scaled bound on what the candidates can add. Those that are covered only once the total has reached
    /// `needed` join `branches`: the others cannot improve on their own. `each` hears of every clique and its amount.
    #[inline]
    pub fn bound(
        &mut self,
        (graph, multiplier): (&Graph, &Multiplier),
        (candidates, room): (&[u64], Weight),
        needed: i64,
        branches: &mut Vec<Branch>,
        mut each: impl FnMut(&[usize], i64),
    ) -> i64 {
        let Self {
            lacking,
            uncovered,
            clique,
            work,
        } = self;
        let mut gain = multiplier.value * room;
        lacking.clone_from(&multiplier.reduced);
        uncovered.clear();
        for (word, (&all, &gaining)) in candidates.iter().zip(&multiplier.gaining).enumerate() {
            uncovered.push(all & gaining);
            if gain >= needed {
                branches.extend(members(word, all & !gaining).map(|vertex| Branch {
                    vertex: vertex as u32,
                    gain,
                }));
            }
        }
        for first in 0..uncovered.len() {
            while uncovered[first] != 0 {
                clique.clear();
                let mut amount = i64::MAX;
                for (word, &open) in uncovered.iter().enumerate().skip(first) {
                    let mut bits = clique
                        .iter()
                        .fold(open, |bits, &member| bits & graph.neighbours(member)[word]);
                    while bits != 0 {
                        let vertex = 64 * word + bits.trailing_zeros() as usize;
                        bits &= graph.neighbours(vertex)[word];
                        amount = amount.min(lacking[vertex]);
                        clique.push(vertex);
                    }
                }
                gain += amount;
                *work += clique.len();
                each(clique, amount);
                for &vertex in clique.iter() {
                    lacking[vertex] -= amount;
                    if lacking[vertex] == 0 {
                        remove(uncovered, vertex);
                        if gain >= needed {
                            branches.push(Branch {
                                vertex: vertex as u32,
                                gain,
                            });
                        }
                    }
                }
            }
        }
        gain
    }
}

//! The conflict graph as bitsets, and the multipliers on weight that a search chooses among.

use crate::model::{Profit, Weight};
use crate::progress::{Run, Step};
use crate::solvers::special::{Presolved, Scale};

/// How many multipliers are taken from the items' efficiencies, and how many lie evenly below those.
const EFFICIENCIES: usize = 24;
const BELOW: usize = 12;

#[derive(Clone, Copy)]
pub struct Vertex {
    pub variable: u32,
    /// Above 0.
    pub profit: Profit,
    /// From 0 to the capacity.
    pub weight: Weight,
}

/// A multiplier λ on weight, and each vertex's reduced profit p - λw, all times the scale.
pub struct Multiplier {
    pub value: i64,
    pub reduced: Vec<i64>,
    /// The vertices whose reduced profit is above 0.
    pub gaining: Vec<u64>,
}

pub struct Graph {
    pub vertices: Vec<Vertex>,
    /// The length of a bitset.
    pub words: usize,
    neighbours: Vec<u64>,
    pub scale: Scale,
    /// Rising from 0. None makes the capacity worth more than all profits, so a scaled bound is below 2^63.
    pub multipliers: Vec<Multiplier>,
    /// The weights in rising order, and for each count a bitset of so many lightest vertices.
    weights: Vec<Weight>,
    lightest: Vec<u64>,
}

impl Graph {
    pub fn new(
        presolved: &Presolved,
        vertices: Vec<Vertex>,
        capacity: Weight,
        run: &mut Run,
    ) -> Step<Self> {
        let (count, words) = (vertices.len(), vertices.len().div_ceil(64));
        let mut places = vec![None; presolved.program.len()];
        for (place, vertex) in vertices.iter().enumerate() {
            places[vertex.variable as usize] = Some(place);
        }
        let mut neighbours = run.table(count * words, 0)?;
        for link in &presolved.program.conflicts {
            if let [Some(one), Some(other)] = link.map(|variable| places[variable as usize]) {
                insert(&mut neighbours[one * words..], other);
                insert(&mut neighbours[other * words..], one);
            }
        }
        run.spend(presolved.program.conflicts.len())?;

        let mut by_weight: Vec<usize> = (0..count).collect();
        by_weight.sort_by_key(|&place| vertices[place].weight);
        let mut lightest = run.table((count + 1) * words, 0)?;
        for (rank, &place) in by_weight.iter().enumerate() {
            lightest.copy_within(rank * words..(rank + 1) * words, (rank + 1) * words);
            insert(&mut lightest[(rank + 1) * words..], place);
        }
        let weights = by_weight
            .iter()
            .map(|&place| vertices[place].weight)
            .collect();

        let total: Profit = vertices.iter().map(|vertex| vertex.profit).sum();
        let scale = Scale::new(capacity as f64, total as f64);
        let values = multiplier_values(
            &vertices,
            scale.factor,
            total * scale.factor / capacity.max(1),
        );
        run.claim::<i64>(values.len() * (count + words))?;
        let multiplier = |value: i64| {
            let reduced: Vec<i64> = vertices
                .iter()
                .map(|vertex| vertex.profit * scale.factor - value * vertex.weight)
                .collect();
            let mut gaining = vec![0; words];
            (0..count)
                .filter(|&place| reduced[place] > 0)
                .for_each(|place| insert(&mut gaining, place));
            Multiplier {
                value,
                reduced,
                gaining,
            }
        };
        let multipliers = values.into_iter().map(multiplier).collect();
        Ok(Self {
            vertices,
            words,
            neighbours,
            scale,
            multipliers,
            weights,
            lightest,
        })
    }

    #[inline(always)]
    pub fn neighbours(&self, vertex: usize) -> &[u64] {
        &self.neighbours[vertex * self.words..][..self.words]
    }

    /// The vertices that weigh at most `room`.
    #[inline]
    pub fn fitting(&self, room: Weight) -> &[u64] {
        let count = self.weights.partition_point(|&weight| weight <= room);
        &self.lightest[count * self.words..][..self.words]
    }
}

fn multiplier_values(vertices: &[Vertex], factor: i64, most: i64) -> Vec<i64> {
    let mut all: Vec<i64> = vertices
        .iter()
        .map(|vertex| (vertex.profit * factor / vertex.weight.max(1)).min(most))
        .collect();
    all.sort_unstable();
    let spread = crate::progress::spread(all.len(), EFFICIENCIES).map(|rank| all[rank]);
    let least = all.first().copied().unwrap_or(0);
    let mut values: Vec<i64> = (0..BELOW)
        .map(|step| least / BELOW as i64 * step as i64)
        .chain(spread)
        .collect();
    values.dedup();
    values
}

#[inline(always)]
fn insert(set: &mut [u64], vertex: usize) {
    set[vertex / 64] |= 1 << (vertex % 64);
}

#[inline(always)]
pub fn remove(set: &mut [u64], vertex: usize) {
    set[vertex / 64] &= !(1 << (vertex % 64));
}

#[inline]
pub fn contains(set: &[u64], vertex: usize) -> bool {
    set[vertex / 64] >> (vertex % 64) & 1 == 1
}

#[inline]
pub fn last(set: &[u64]) -> Option<usize> {
    let word = set.iter().rposition(|&bits| bits != 0)?;
    Some(64 * word + set[word].ilog2() as usize)
}

/// The vertices of one word of a bitset.
#[inline]
pub fn members(word: usize, mut bits: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let bit = (bits != 0).then(|| bits.trailing_zeros())?;
        bits &= bits - 1;
        Some(64 * word + bit as usize)
    })
}

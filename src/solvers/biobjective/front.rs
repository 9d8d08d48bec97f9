//! The undominated solutions found so far.

use super::Pair;
use crate::model::{Profit, Solution};
use crate::progress::{Run, Step};
use crate::solvers::Answer;
use crate::solvers::toolkit::{ItemId, Packing};

struct Point {
    pair: Pair,
    x: Vec<u64>,
    /// Whether a weighted sum found it.
    supported: bool,
}

pub struct Front {
    items: usize,
    /// By rising first profit, and so by falling second.
    points: Vec<Point>,
    /// The most points held, for which memory has been claimed.
    peak: usize,
}

impl Front {
    pub fn new(items: usize) -> Self {
        Self {
            items,
            points: Vec::new(),
            peak: 0,
        }
    }

    pub fn pairs(&self) -> Vec<Pair> {
        self.points.iter().map(|point| point.pair).collect()
    }

    /// The points that a weighted sum found, or the others.
    pub fn pairs_where(&self, supported: bool) -> Vec<(Profit, Profit)> {
        self.points
            .iter()
            .filter(|point| point.supported == supported)
            .map(|point| point.pair.into())
            .collect()
    }

    /// Whether no point is as good in both profits.
    #[inline]
    pub fn lacks(&self, pair: Pair) -> bool {
        self.points
            .get(self.points.partition_point(|point| point.pair[0] < pair[0]))
            .is_none_or(|point| point.pair[1] < pair[1])
    }

    /// Adds a solution that the front [lacks](Self::lacks), and drops those that it dominates.
    pub fn insert(
        &mut self,
        pair: Pair,
        packing: &Packing,
        supported: bool,
        run: &mut Run,
    ) -> Step {
        if self.points.len() == self.peak {
            run.claim::<u64>(self.items + 24)?;
            self.peak += 1;
        }
        let end = self
            .points
            .partition_point(|point| point.pair[0] <= pair[0]);
        let first = self.points[..end].partition_point(|point| point.pair[1] > pair[1]);
        let x = (0..self.items as ItemId)
            .map(|id| packing.contains(id).into())
            .collect();
        self.points
            .splice(first..end, [Point { pair, x, supported }]);
        run.improve(pair[0]);
        run.front(self.points.len());
        run.spend(1 + self.items / 8 + self.points.len() / 64)
    }

    /// The local nadir points, plus one: the least pairs that a new point with a first profit above
    /// `ends[0]`'s and up to `ends[1]`'s can have.
    pub fn gaps(&self, ends: [Pair; 2]) -> impl Iterator<Item = Pair> {
        let first = self
            .points
            .partition_point(|point| point.pair[0] <= ends[0][0]);
        let lefts = std::iter::once(ends[0][0])
            .chain(self.points[first..].iter().map(|point| point.pair[0]));
        let gaps = lefts
            .take_while(move |&left| left < ends[1][0])
            .zip(&self.points[first..]);
        gaps.map(|(left, right)| [left + 1, right.pair[1] + 1])
    }

    pub fn into_answer(self) -> Answer {
        let front: Vec<Solution> = self
            .points
            .into_iter()
            .map(|point| point.x.into())
            .collect();
        Answer {
            solution: front.last().cloned(),
            front,
        }
    }
}

//! The undominated solutions found so far.

use crate::model::{Profit, Solution};
use crate::progress::{Run, Step};
use crate::solvers::answer::Answer;
use crate::solvers::toolkit::Packing;
use crate::solvers::toolkit::open_items::OpenItems;
use crate::solvers::toolkit::vector_list::is_as_good;

/// The profits, and the places of the flips that earn them.
type Point = (Vec<Profit>, Packing);

pub struct Front {
    pub points: Vec<Point>,
    /// The number of points for which memory has been claimed.
    claimed: usize,
}

impl Front {
    /// Begins with the base selection, which earns these profits.
    pub fn new(profits: Vec<Profit>, run: &mut Run) -> Self {
        let mut front = Self {
            points: Vec::new(),
            claimed: 1,
        };
        front.replace(vec![(profits, Packing::default())], run);
        front
    }

    /// Claims what so many points take as solution vectors.
    pub fn make_room(&mut self, points: usize, open: &OpenItems, run: &mut Run) -> Step {
        run.claim::<u64>(
            points.saturating_sub(self.claimed)
                * (open.base.len() + 4 * self.points[0].0.len() + 24),
        )?;
        self.claimed = self.claimed.max(points);
        Ok(())
    }

    pub fn replace(&mut self, points: Vec<Point>, run: &mut Run) {
        self.points = points;
        self.points
            .iter()
            .for_each(|point| _ = run.improve(point.0[0]));
        run.front(self.points.len());
    }

    pub fn lacks(&self, profits: &[Profit]) -> bool {
        !self
            .points
            .iter()
            .any(|point| is_as_good(&point.0, profits))
    }

    /// Adds a point that the front [lacks](Self::lacks). Returns how many that it dominates are dropped.
    pub fn insert(&mut self, profits: &[Profit], flips: Packing, run: &mut Run) -> usize {
        let before = self.points.len();
        self.points.retain(|point| !is_as_good(profits, &point.0));
        self.points.push((profits.to_vec(), flips));
        run.improve(profits[0]);
        run.front(self.points.len());
        before + 1 - self.points.len()
    }

    pub fn into_answer(self, open: &OpenItems) -> Answer {
        let solution = |point: &Point| {
            Solution::from(open.selection(point.1.ids().map(|place| place as usize)))
        };
        Answer {
            solution: self
                .points
                .iter()
                .max_by_key(|point| &point.0)
                .map(solution),
            front: self.points.iter().map(solution).collect(),
        }
    }
}

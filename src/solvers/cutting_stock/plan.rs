//! An order of pieces, the rolls that have been cut for it so far, and first fit decreasing.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use crate::model::Weight;
use crate::progress::{Run, Step};
use crate::solvers::toolkit::pattern_lp::Pattern;

/// A number of rolls.
pub type Rolls = i64;

/// An instance after presolve. The lengths are distinct, rising and positive, and each fits the roll; the demands are
/// positive; and all pieces together are shorter than 2^62. A pattern names a length by its place here.
pub struct Presolved {
    pub lengths: Vec<Weight>,
    pub demands: Vec<i64>,
    pub roll: Weight,
}

impl Presolved {
    pub fn total_length(&self) -> Weight {
        self.lengths
            .iter()
            .zip(&self.demands)
            .map(|(length, demand)| length * demand)
            .sum()
    }

    /// The rolls that the pieces would need if nothing were wasted.
    pub fn material_bound(&self) -> Rolls {
        (self.total_length() as u64).div_ceil(self.roll as u64) as Rolls
    }

    pub fn length_of(&self, pattern: &Pattern) -> Weight {
        pattern
            .iter()
            .map(|&(place, count)| self.lengths[place as usize] * count)
            .sum()
    }
}

/// Rolls that have been cut. No piece is cut more often than it is wanted.
#[derive(Clone)]
pub struct Plan {
    pub cuts: Vec<(Pattern, Rolls)>,
    pub rolls: Rolls,
    /// The pieces of each length that are still wanted.
    pub left: Vec<i64>,
}

impl Plan {
    pub fn new(presolved: &Presolved) -> Self {
        Self {
            cuts: Vec::new(),
            rolls: 0,
            left: presolved.demands.clone(),
        }
    }

    pub fn is_complete(&self) -> bool {
        self.left.iter().all(|&left| left == 0)
    }

    /// Each distinct pattern with its rolls, the most used first, and among equals that with the longest pieces.
    pub fn patterns(&self) -> Vec<(&Pattern, Rolls)> {
        let mut all = BTreeMap::<&Pattern, Rolls>::new();
        for (pattern, times) in &self.cuts {
            *all.entry(pattern).or_default() += times;
        }
        let mut all: Vec<_> = all.into_iter().collect();
        all.sort_by_key(|&(pattern, times)| Reverse((times, pattern.last())));
        all
    }

    /// How often a pattern can be cut before one of its pieces is no longer wanted.
    pub fn most_of(&self, pattern: &Pattern) -> Rolls {
        pattern
            .iter()
            .map(|&(place, count)| self.left[place as usize] / count)
            .min()
            .unwrap_or(0)
    }

    /// Cuts a pattern up to `times` times, without the pieces that are no longer wanted.
    pub fn cut(&mut self, pattern: &Pattern, mut times: Rolls) {
        while times > 0 {
            let wanted =
                |&(place, count): &(u32, i64)| (place, count.min(self.left[place as usize]));
            let trimmed: Pattern = pattern
                .iter()
                .map(wanted)
                .filter(|piece| piece.1 > 0)
                .collect();
            let now = self.most_of(&trimmed).min(times);
            if now == 0 {
                return;
            }
            trimmed
                .iter()
                .for_each(|&(place, count)| self.left[place as usize] -= count * now);
            self.cuts.push((trimmed, now));
            (self.rolls, times) = (self.rolls + now, times - now);
        }
    }

    /// Cuts all that is left by first fit decreasing, a roll at a time: each takes the longest wanted piece that fits, for
    /// as long as one does. Equal rolls are cut at once. `tell` hears of each pattern.
    pub fn first_fit(
        &mut self,
        presolved: &Presolved,
        tell: &dyn Fn(&Self, &mut Run),
        run: &mut Run,
    ) -> Step {
        let mut wanted: BTreeSet<usize> = (0..self.left.len())
            .filter(|&place| self.left[place] > 0)
            .collect();
        while !wanted.is_empty() {
            let (mut pattern, mut room, mut end) =
                (Pattern::new(), presolved.roll, self.left.len());
            while let Some(&place) = wanted
                .range(..presolved.lengths[..end].partition_point(|&length| length <= room))
                .next_back()
            {
                let count = self.left[place].min(room / presolved.lengths[place]);
                pattern.push((place as u32, count));
                (room, end) = (room - count * presolved.lengths[place], place);
            }
            pattern.reverse();
            self.cut(&pattern, self.most_of(&pattern));
            for &(place, _) in pattern
                .iter()
                .filter(|piece| self.left[piece.0 as usize] == 0)
            {
                wanted.remove(&(place as usize));
            }
            tell(self, run);
            run.spend(4 * pattern.len())?;
        }
        Ok(())
    }
}

/// The best plan that the run has found itself.
#[derive(Default)]
pub struct Incumbent(pub Option<Plan>);

impl Incumbent {
    /// Offers a complete plan, and returns whether it is the new best.
    pub fn offer(&mut self, plan: Plan, run: &mut Run) -> bool {
        let is_better = run.improve(-plan.rolls);
        if is_better {
            self.0 = Some(plan);
        }
        is_better
    }
}

/// The rolls of the best plan known; a run maximises, so it counts them as negative.
pub fn fewest(run: &Run) -> Rolls {
    run.best().saturating_neg()
}

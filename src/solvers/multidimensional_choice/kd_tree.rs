//! A k-d tree of states, which finds one that is within a limit in every coordinate.
//!
//! A state is a vector as in `changes.rs`: weights, lost profit, reduced cost. A node keeps the box around its states.
//! It is passed over if its lowest corner breaks a limit, or if even its highest weights would leave slack that is worth
//! more than the gap.

use crate::progress::{Run, Step};

/// A node's split is chosen from about this many of its states.
const SAMPLE: usize = 32;
/// Profit follows the weights, so a split on it tells less than its spread suggests.
const PROFIT_SHARE: f64 = 0.3;

pub struct KdTree<'a> {
    multipliers: &'a [i64],
    width: usize,
    /// The states in the tree's order, and the number that each had before.
    states: Vec<i64>,
    numbers: Vec<u32>,
    /// The lowest and the highest corner of each node. The root is 1, and the children of k are 2k and 2k + 1.
    boxes: Vec<i64>,
    first_leaf: usize,
    stack: Vec<(usize, usize, usize)>,
}

/// The most that a state and its share of the tree hold, with `width` coordinates.
pub fn bytes_per_state(width: usize, leaf_states: usize) -> usize {
    8 * width * (2 + 8_usize.div_ceil(leaf_states)) + 32
}

impl<'a> KdTree<'a> {
    /// There is at least one state. `factor` is what a unit of profit is in reduced cost.
    pub fn new(
        unordered: &[i64],
        multipliers: &'a [i64],
        factor: i64,
        leaf_states: usize,
        run: &mut Run,
    ) -> Step<Self> {
        let width = multipliers.len() + 2;
        let count = unordered.len() / width;
        let first_leaf = count.div_ceil(leaf_states).next_power_of_two();
        let mut tree = Self {
            multipliers,
            width,
            states: run.table(unordered.len(), 0)?,
            numbers: Vec::new(),
            boxes: run.table(4 * first_leaf * width, 0)?,
            first_leaf,
            stack: Vec::new(),
        };
        let mut keyed = run.table(count, (0, 0))?;
        keyed
            .iter_mut()
            .zip(0..)
            .for_each(|(entry, number)| entry.1 = number);
        // A spread in any coordinate is measured in reduced cost.
        let mut worths: Vec<f64> = multipliers.iter().map(|&y| y as f64 + 0.01).collect();
        worths.extend([factor as f64 * PROFIT_SHARE, 1.0]);
        tree.split(1, &mut keyed, 0, (unordered, &worths), run)?;
        run.claim::<u32>(count)?;
        tree.numbers = keyed.iter().map(|entry| entry.1).collect();
        Ok(tree)
    }

    /// Builds the subtree of a node, whose states begin at `start` in the tree's order.
    fn split(
        &mut self,
        node: usize,
        keyed: &mut [(i64, u32)],
        start: usize,
        (unordered, worths): (&[i64], &[f64]),
        run: &mut Run,
    ) -> Step {
        let width = self.width;
        let state = |entry: &(i64, u32)| &unordered[entry.1 as usize * width..][..width];
        run.spend(1 + keyed.len())?;
        let (low, high) = self.boxes[2 * node * width..][..2 * width].split_at_mut(width);
        low.fill(i64::MAX);
        high.fill(i64::MIN);

        let stride = if node >= self.first_leaf {
            1
        } else {
            1 + keyed.len() / SAMPLE
        };
        for entry in keyed.iter().step_by(stride) {
            for ((low, high), &number) in low.iter_mut().zip(high.iter_mut()).zip(state(entry)) {
                (*low, *high) = (number.min(*low), number.max(*high));
            }
        }
        if node >= self.first_leaf {
            for (place, entry) in (start..).zip(keyed.iter()) {
                self.states[place * width..][..width].copy_from_slice(state(entry));
            }
            return Ok(());
        }
        let spread = |axis: usize| (high[axis] as f64 - low[axis] as f64) * worths[axis];
        let axis = (0..width)
            .max_by(|&a, &b| spread(a).total_cmp(&spread(b)))
            .unwrap_or(0);
        keyed
            .iter_mut()
            .for_each(|entry| entry.0 = state(entry)[axis]);
        let half = keyed.len() / 2;
        if half > 0 {
            keyed.select_nth_unstable(half);
        }
        let (lower, upper) = keyed.split_at_mut(half);
        self.split(2 * node, lower, start, (unordered, worths), run)?;
        self.split(2 * node + 1, upper, start + half, (unordered, worths), run)?;
        for place in 0..2 * width {
            let [left, right] =
                [2 * node, 2 * node + 1].map(|child| self.boxes[2 * child * width + place]);
            self.boxes[2 * node * width + place] = if place < width {
                left.min(right)
            } else {
                left.max(right)
            };
        }
        Ok(())
    }

    pub fn len(&self) -> usize {
        self.numbers.len()
    }

    /// The number of a state within `limits`. Those limits allow no state whose reduced cost and slack together are worth
    /// more than `gap`. Every node and state that it looks at adds to `work`.
    #[inline(always)]
    pub fn find(&mut self, limits: &[i64], gap: i64, work: &mut usize) -> Option<usize> {
        let width = self.width;
        let is_within = |state: &[i64]| {
            state
                .iter()
                .zip(limits)
                .fold(true, |all, (number, limit)| all & (number <= limit))
        };
        self.stack.clear();
        self.stack.push((1, 0, self.numbers.len()));
        while let Some((node, start, end)) = self.stack.pop() {
            *work += 1;
            let (low, high) = self.boxes[2 * node * width..][..2 * width].split_at(width);
            if start == end || !is_within(low) {
                continue;
            }
            let slack = self
                .multipliers
                .iter()
                .zip(limits)
                .zip(high)
                .map(|((y, limit), high)| y * (limit - high).max(0));
            if low[width - 1] + slack.sum::<i64>() > gap {
                continue;
            }
            if node < self.first_leaf {
                let middle = start + (end - start) / 2;
                self.stack
                    .extend([(2 * node + 1, middle, end), (2 * node, start, middle)]);
            } else {
                *work += (end - start) / 2;
                if let Some(place) = self.states[start * width..end * width]
                    .chunks_exact(width)
                    .position(is_within)
                {
                    return Some(self.numbers[start + place] as usize);
                }
            }
        }
        None
    }
}

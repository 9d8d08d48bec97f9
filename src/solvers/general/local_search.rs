//! Tabu search over feasible selections, for 0-1 programs with links.
//!
//! A move takes an item, leaves one, or does both. The best move that is not tabu is made, even at a loss; weight
//! has a price in that choice, which favours items that share what they need. An item that
//! is only there to be required, as an element is in the set-union problem, is no move of its own: it comes with the
//! first item that needs it and goes with the last. Candidates are sifted by the row that binds the LP most, for which
//! each item's weight with its missing supports is kept up to date.

use super::incumbent::Incumbent;
use super::node::Node;
use super::program::{Incidence, Program};
use crate::generate::Random;
use crate::model::{Order, Profit};
use crate::progress::{NO_VALUE, Run, Step, Work};

/// The most taken items that one move considers leaving.
const MOST_LEAVING: usize = 64;
/// After this many moves, times its pace, without a new best of its own, the search leaves part of its selection and goes on.
const PATIENCE: u64 = 25;

pub struct LocalSearch<'a> {
    program: &'a Program,
    incidence: Incidence,
    /// The variables that moves are made of, by falling profit, and whether each variable is a support instead.
    items: Vec<usize>,
    is_support: Vec<bool>,
    /// The row that sifts, and each variable's weight in it.
    key_row: usize,
    key_weights: Vec<i64>,

    x: Vec<i64>,
    value: Profit,
    sums: Vec<i64>,
    broken_rows: usize,
    /// By variable: the taken ones that need it; the conflicts and missing items that bar it; and what taking it with
    /// its missing supports would add to the sifting row.
    dependants: Vec<u32>,
    obstacles: Vec<u32>,
    extra_weights: Vec<i64>,
    /// The move from which each variable may change again.
    tabu: Vec<u64>,
    moves: u64,
    /// What a unit of the sifting row costs in the choice of a move. Each disturbance draws it anew, as it does
    /// the pace, which lengthens the tabus and the patience.
    price: f64,
    pace: usize,
    /// The best value since the last disturbance, and its move.
    record: (Profit, u64),
    /// The incumbent's value when the search last looked.
    known: Profit,
    work: usize,
}

impl<'a> LocalSearch<'a> {
    /// None if the program does not suit it. It starts with nothing taken.
    pub fn new(program: &'a Program, root: &Node) -> Option<Self> {
        if !program.is_binary() || !program.has_links() {
            return None;
        }
        let worth = |&(row, multiplier): &(usize, f64)| multiplier * program.rows[row].max as f64;
        let binding = root
            .tableau
            .multipliers()
            .filter(|&(row, multiplier)| row < program.rows.len() && multiplier > 0.0);
        let key_row = binding.max_by(|a, b| worth(a).total_cmp(&worth(b)))?.0;
        let mut key_weights = vec![0; program.len()];
        program.rows[key_row]
            .terms
            .iter()
            .for_each(|&(variable, weight)| key_weights[variable as usize] = weight);

        let incidence = Incidence::of(program);
        let Incidence {
            needs,
            needed_by,
            excludes,
            ..
        } = &incidence;
        let variables = || 0..program.len();
        let is_support: Vec<bool> = variables()
            .map(|own| {
                program.profits[own] <= 0
                    && !needed_by[own].is_empty()
                    && needs[own].is_empty()
                    && excludes[own].is_empty()
            })
            .collect();
        let mut items: Vec<usize> = variables().filter(|&own| !is_support[own]).collect();
        items.order_by_key(|&own| -program.profits[own]);
        let supports = |own: usize| {
            needs[own]
                .iter()
                .map(|&other| other as usize)
                .filter(|&other| is_support[other])
        };
        Some(Self {
            obstacles: variables()
                .map(|own| (needs[own].len() - supports(own).count()) as u32)
                .collect(),
            extra_weights: variables()
                .map(|own| {
                    key_weights[own] + supports(own).map(|other| key_weights[other]).sum::<i64>()
                })
                .collect(),
            x: vec![0; program.len()],
            value: program.offset,
            sums: vec![0; program.rows.len()],
            broken_rows: program
                .rows
                .iter()
                .filter(|row| row.min > 0 || row.max < 0)
                .count(),
            dependants: vec![0; program.len()],
            tabu: vec![0; program.len()],
            program,
            incidence,
            items,
            is_support,
            key_row,
            key_weights,
            moves: 0,
            price: 0.0,
            pace: 4,
            record: (NO_VALUE, 0),
            known: NO_VALUE,
            work: 0,
        })
    }

    /// Goes on for about this much work, from the incumbent if that is new. Returns the number of moves.
    pub fn run(
        &mut self,
        work: Work,
        incumbent: &Incumbent,
        random: &mut Random,
        run: &mut Run,
    ) -> Step<u64> {
        if self.known < incumbent.value()
            && let Some(copies) = incumbent.copies()
        {
            self.go_to(&self.program.point_near(&copies));
        }
        let (end, first) = (run.work() + work, self.moves);
        while run.work() < end && !run.closed() {
            let has_moved = self.make_best_move(random);
            if self.broken_rows > 0 {
                break;
            } else if self.value > self.record.0 {
                self.record = (self.value, self.moves);
                incumbent.offer(self.program, &self.x, run);
            } else if !has_moved || self.moves > self.record.1 + PATIENCE * self.pace as u64 {
                self.disturb(random);
            }
            run.spend(1 + std::mem::take(&mut self.work) / 8)?;
        }
        self.known = incumbent.value();
        Ok(self.moves - first)
    }

    /// Takes on a selection, if it meets every link.
    fn go_to(&mut self, x: &[i64]) {
        if self.program.is_feasible(x) {
            for place in 0..self.items.len() {
                if x[self.items[place]] != self.x[self.items[place]] {
                    self.flip(self.items[place]);
                }
            }
            self.record = (NO_VALUE, self.moves);
        }
    }

    /// The taken items that no other needs.
    fn free_to_leave(&self) -> Vec<usize> {
        self.items
            .iter()
            .copied()
            .filter(|&item| self.x[item] == 1 && self.dependants[item] == 0)
            .collect()
    }

    /// What moves are compared by: the value, less the price of the weight in the sifting row.
    fn merit(&self) -> f64 {
        (self.value - self.program.offset) as f64 - self.price * self.sums[self.key_row] as f64
    }

    fn make_best_move(&mut self, random: &mut Random) -> bool {
        self.moves += 1;
        let mut leaving = self.free_to_leave();
        leaving.retain(|&item| self.tabu[item] <= self.moves);
        while leaving.len() > MOST_LEAVING {
            leaving.swap_remove(random.below(leaving.len()));
        }
        let is_candidate = |&item: &usize| self.x[item] == 0 && self.tabu[item] <= self.moves;
        let entering: Vec<usize> = self.items.iter().copied().filter(is_candidate).collect();

        let mut best = (f64::NEG_INFINITY, [None; 2]);
        for left in std::iter::once(None).chain(leaving.into_iter().map(Some)) {
            left.into_iter().for_each(|item| self.flip(item));
            let merit = self.merit();
            if left.is_some() && self.broken_rows == 0 && merit > best.0 {
                best = (merit, [left, None]);
            }
            let room = self.program.rows[self.key_row].max - self.sums[self.key_row];
            for &item in &entering {
                self.work += 1;
                let with_profit = merit + self.program.profits[item] as f64;
                if with_profit <= best.0 {
                    break;
                }
                let extra = self.extra_weights[item];
                if extra <= room
                    && self.obstacles[item] == 0
                    && with_profit - self.price * extra as f64 > best.0
                {
                    self.flip(item);
                    if self.broken_rows == 0 && self.merit() > best.0 {
                        best = (self.merit(), [left, Some(item)]);
                    }
                    self.flip(item);
                }
            }
            left.into_iter().for_each(|item| self.flip(item));
        }
        for item in best.1.into_iter().flatten() {
            self.flip(item);
            self.tabu[item] = self.moves
                + 2
                + random.below(if self.x[item] == 1 {
                    2 + self.pace / 4
                } else {
                    4 + self.pace
                }) as u64;
        }
        self.work += 2 * self.items.len();
        best.1 != [None; 2]
    }

    /// Leaves some items at random, as far as the rows allow, and bars them for a while.
    fn disturb(&mut self, random: &mut Random) {
        let efficiency = (self.value - self.program.offset).max(0) as f64
            / self.sums[self.key_row].max(1) as f64;
        self.pace = 1 << random.below(4);
        self.price = efficiency * random.between(0, 80) as f64 / 100.0;
        let mut leaving = self.free_to_leave();
        for _ in 0..random.below(leaving.len() + 1) {
            let item = leaving.swap_remove(random.below(leaving.len()));
            self.flip(item);
            if self.broken_rows > 0 {
                self.flip(item);
            }
            self.tabu[item] = self.moves + 2 + random.below(2 * leaving.len() + 8) as u64;
        }
        self.record = (NO_VALUE, self.moves);
    }

    /// Takes or leaves an item, with the supports that only it needs.
    fn flip(&mut self, item: usize) {
        let takes = self.x[item] == 0;
        let change = if takes { 1 } else { -1 };
        self.set(item, change);
        for place in 0..self.incidence.needs[item].len() {
            let needed = self.incidence.needs[item][place] as usize;
            self.dependants[needed] = self.dependants[needed].wrapping_add_signed(change);
            if self.is_support[needed] && self.dependants[needed] == u32::from(takes) {
                self.set(needed, change);
                let weight = i64::from(change) * self.key_weights[needed];
                self.incidence.needed_by[needed]
                    .iter()
                    .for_each(|&other| self.extra_weights[other as usize] -= weight);
            }
        }
        for (others, change) in [
            (&self.incidence.excludes[item], change),
            (&self.incidence.needed_by[item], -change),
        ] {
            others.iter().for_each(|&other| {
                self.obstacles[other as usize] =
                    self.obstacles[other as usize].wrapping_add_signed(change)
            });
        }
        self.work += self.incidence.needs[item].len() + self.incidence.excludes[item].len();
    }

    fn set(&mut self, variable: usize, change: i32) {
        self.x[variable] += i64::from(change);
        self.value += i64::from(change) * self.program.profits[variable];
        for &(index, weight) in &self.incidence.columns[variable] {
            let (row, sum) = (
                &self.program.rows[index as usize],
                &mut self.sums[index as usize],
            );
            self.broken_rows -= usize::from(*sum < row.min || *sum > row.max);
            *sum += i64::from(change) * weight;
            self.broken_rows += usize::from(*sum < row.min || *sum > row.max);
        }
        self.work +=
            4 + self.incidence.columns[variable].len() + self.incidence.needed_by[variable].len();
    }
}

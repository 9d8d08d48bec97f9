//! The list of all packings of the first items (the paper's L), without dominance.

use super::start::Start;
use crate::model::Weight;
use crate::progress::{Run, Step};
use crate::solvers::multidimensional::incumbent::Incumbent;
use crate::solvers::toolkit::Buffer;
use crate::solvers::toolkit::program::{BinaryProgram, Residual};

pub struct List<'a> {
    program: &'a BinaryProgram,
    start: &'a Start,
    /// For each state its profit, the state that it was made from, and its weight in each row.
    states: Buffer<i64>,
    /// Each listed item, and the first state that it made.
    steps: Vec<(usize, usize)>,
    /// What is left with the other items at their start values.
    completion: Residual,
    /// The most that a state may weigh: the capacity, and what the other items' negative weights
    /// can free.
    limits: Vec<Weight>,
}

/// The numbers of a state before its weights.
const PROFIT: usize = 0;
const ORIGIN: usize = 1;
const WEIGHTS: usize = 2;

impl<'a> List<'a> {
    /// The list of the empty packing.
    pub fn new(program: &'a BinaryProgram, start: &'a Start, run: &mut Run) -> Step<Self> {
        let mut limits = program.residual.room.clone();
        for item in 0..program.len() {
            run.spend(1 + program.rows() / 8)?;
            limits
                .iter_mut()
                .zip(program.weights(item))
                .for_each(|(limit, &weight)| *limit -= weight.min(0));
        }
        let states = Buffer::table(WEIGHTS + program.rows(), 0, run)?;
        Ok(Self {
            program,
            start,
            states,
            steps: Vec::new(),
            completion: start.residual.clone(),
            limits,
        })
    }

    fn stride(&self) -> usize {
        WEIGHTS + self.program.rows()
    }

    pub fn len(&self) -> usize {
        self.states.len() / self.stride()
    }

    /// Adds a copy of each state that has room for the item, with the item packed.
    pub fn add(&mut self, item: usize, run: &mut Run) -> Step {
        let (weights, stride, len) = (self.program.weights(item), self.stride(), self.len());
        self.limits
            .iter_mut()
            .zip(weights)
            .for_each(|(limit, &weight)| *limit += weight.min(0));
        self.steps.push((item, len));
        for origin in 0..len {
            run.spend(1 + stride / 8)?;
            let loads = &self.states[origin * stride..][WEIGHTS..stride];
            if loads
                .iter()
                .zip(weights)
                .zip(&self.limits)
                .all(|((load, weight), &limit)| load + weight <= limit)
            {
                run.grow(&mut self.states, stride)?;
                let end = self.states.len();
                self.states
                    .extend_from_within(origin * stride..(origin + 1) * stride);
                let state = &mut self.states[end..];
                (state[PROFIT], state[ORIGIN]) =
                    (state[PROFIT] + self.program.profits[item], origin as i64);
                state[WEIGHTS..]
                    .iter_mut()
                    .zip(weights)
                    .for_each(|(load, weight)| *load += weight);
            }
        }
        run.removed(0, 2 * len - self.len());
        if self.start.packed[item] {
            self.completion.shift(self.program, item, -1);
        }
        Ok(())
    }

    /// Offers the best state that the start's other items complete to a solution: the paper's l.
    pub fn offer_best(&self, incumbent: &Incumbent, run: &mut Run) -> Step {
        let (mut residual, mut best) = (self.completion.clone(), None::<(usize, Residual)>);
        let mut highest = incumbent.value();
        for (index, state) in self.states.chunks_exact(self.stride()).enumerate() {
            run.spend(1 + self.stride() / 8)?;
            residual.profit = self.completion.profit + state[PROFIT];
            if residual.profit > highest {
                let rooms = self
                    .completion
                    .room
                    .iter()
                    .zip(&state[WEIGHTS..])
                    .map(|(room, load)| room - load);
                residual
                    .room
                    .iter_mut()
                    .zip(rooms)
                    .for_each(|(room, left)| *room = left);
                if residual.is_feasible() {
                    (highest, best) = (residual.profit, Some((index, residual.clone())));
                }
            }
        }
        if let Some((state, residual)) = best {
            incumbent.offer(
                &residual,
                || self.program.packing(self.items_of(state)),
                run,
            );
        }
        Ok(())
    }

    /// The items of a state and of its completion.
    fn items_of(&self, mut state: usize) -> impl Iterator<Item = usize> {
        let mut packed = self.start.packed.clone();
        for &(item, first) in self.steps.iter().rev() {
            packed[item] = state >= first;
            if packed[item] {
                state = self.states[state * self.stride() + ORIGIN] as usize;
            }
        }
        (0..packed.len()).filter(move |&item| packed[item])
    }
}

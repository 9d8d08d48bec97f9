//! A list of states with a weight and any number of profits. A state is dominated if one that is no heavier is as good in
//! every profit. Each state is compared with the front of the lighter ones, so a stage is quadratic at worst.

use std::cmp::Reverse;

use super::open_items::{Flip, OpenItems};
use super::{History, Trail, total};
use crate::model::text::{counted, grouped};
use crate::model::{Profit, Weight};
use crate::progress::{Explanation, Run, Say, Step};

#[derive(Clone)]
pub struct Vector {
    /// Beyond that of the base.
    weight: Weight,
    pub profits: Box<[Profit]>,
    trail: Trail,
}

impl AsMut<Trail> for Vector {
    fn as_mut(&mut self) -> &mut Trail {
        &mut self.trail
    }
}

#[inline]
pub fn is_as_good(one: &[Profit], other: &[Profit]) -> bool {
    one.iter().zip(other).all(|(one, other)| one >= other)
}

/// `(14, 16, 3)`, in the input's units.
pub fn point(say: &Say, profits: &[Profit]) -> String {
    let columns = say.instance.objective().columns();
    let all: Vec<String> = columns
        .zip(profits)
        .map(|(column, &profit)| column.unscale(profit).to_string())
        .collect();
    format!("({})", all.join(", "))
}

pub struct VectorList<'a> {
    open: &'a OpenItems,
    columns: &'a [&'a [Profit]],
    /// By rising weight, and then by falling profits.
    states: Vec<Vector>,
    /// The places of the states that no other is as good as, whatever its weight.
    front: Vec<usize>,
    history: History,
}

impl<'a> VectorList<'a> {
    pub fn new(open: &'a OpenItems, columns: &'a [&'a [Profit]]) -> Self {
        let profits = columns
            .iter()
            .map(|column| total(column, &open.base))
            .collect();
        let states = vec![Vector {
            weight: 0,
            profits,
            trail: Trail::default(),
        }];
        Self {
            open,
            columns,
            states,
            front: vec![0],
            history: History::default(),
        }
    }

    pub fn front(&self) -> impl Iterator<Item = &Vector> {
        self.front.iter().map(|&place| &self.states[place])
    }

    /// The places of a state's flips.
    pub fn flips(&self, state: &Vector) -> impl Iterator<Item = usize> {
        self.history
            .changes(state.trail)
            .map(|place| place as usize)
    }

    /// One stage, for the flip at this place; the caller ends the step. After a stop the list cannot be read.
    pub fn add(&mut self, place: usize, run: &mut Run) -> Step {
        let flip = self.open.flips[place];
        let fitting = self
            .states
            .partition_point(|state| state.weight + flip.weight <= self.open.room);
        let (before, bytes) = (
            self.states.len(),
            2 * size_of::<Vector>() + 16 + 8 * self.columns.len(),
        );
        run.claim::<u8>(fitting * bytes)?;
        copies_announced(flip, fitting, before, run);
        let mut copies = Vec::with_capacity(fitting);
        for state in &self.states[..fitting] {
            run.spend(self.columns.len())?;
            let profits = state
                .profits
                .iter()
                .zip(self.columns)
                .map(|(profit, column)| profit + flip.gain(column));
            copies.push(Vector {
                weight: state.weight + flip.weight,
                profits: profits.collect(),
                trail: state.trail.then(Some(place as u32)),
            });
        }
        let mut old = std::mem::take(&mut self.states).into_iter().peekable();
        let mut new = copies.into_iter().peekable();
        self.front.clear();
        run.details(before + fitting);
        let is_before = |a: &Vector, b: &Vector| {
            (a.weight, Reverse(&a.profits)) <= (b.weight, Reverse(&b.profits))
        };
        while let Some(state) = old
            .next_if(|a| new.peek().is_none_or(|b| is_before(a, b)))
            .or_else(|| new.next())
        {
            self.keep_if_undominated(state, run)?;
        }
        let after = self.states.len();
        run.unclaim::<u8>((before + fitting - after) * bytes);
        run.removed(before + fitting - after, before - fitting);
        run.states(after);
        run.explain(|_| {
            Explanation::new(
                "vector-kept",
                format!("The list has {}.", counted(after, "state")),
            )
            .with(format!(
                "{before} + {fitting} - {} = {after}",
                before + fitting - after
            ))
        });
        self.history
            .settle(std::slice::from_mut(&mut self.states), run)
    }

    fn keep_if_undominated(&mut self, state: Vector, run: &mut Run) -> Step {
        run.spend(1 + self.front.len() / 4)?;
        let mut rivals = self.front.iter().rev().map(|&place| &self.states[place]);
        if let Some(rival) = rivals.find(|rival| is_as_good(&rival.profits, &state.profits)) {
            run.detail(|say| dominated(say, &state, rival));
        } else {
            self.front
                .retain(|&place| !is_as_good(&state.profits, &self.states[place].profits));
            self.front.push(self.states.len());
            self.states.push(state);
        }
        Ok(())
    }
}

fn copies_announced(flip: Flip, fitting: usize, states: usize, run: &mut Run) {
    run.explain_first(|say| {
        let text = format!(
            "Add {}, of weight {}, to a copy of each state that has room for it: {} of {}.",
            flip.name(say),
            say.weight(flip.weight),
            grouped(fitting),
            grouped(states)
        );
        Explanation::new("vector-copy", text).about(say.entering(flip.id))
    });
}

fn dominated(say: &Say, state: &Vector, rival: &Vector) -> Explanation {
    let text = format!(
        "State {} weighs {}. {} weighs {} and is as good in every profit: dominated.",
        point(say, &state.profits),
        say.weight(state.weight),
        point(say, &rival.profits),
        say.weight(rival.weight)
    );
    let pairs = say
        .instance
        .objective()
        .columns()
        .zip(rival.profits.iter().zip(&state.profits));
    let compared = pairs.take(8).map(|(column, (&theirs, &own))| {
        format!(
            "{} >= {}",
            say.number(column.unscale(theirs)),
            say.number(column.unscale(own))
        )
    });
    Explanation::new("vector-dominated", text)
        .with(say.fits(rival.weight, state.weight))
        .with_all(compared)
}

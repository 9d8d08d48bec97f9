//! MaxMinGreedy (the book's Figure 11.13), which is exact: each share becomes a class of its undominated states, and the
//! poorest share moves on to its next state until that does not fit. O(n c).
//!
//! A state list stands for the book's table (11.37), and a binary heap finds the poorest share. The figure does not say
//! that the loop also ends when the poorest share has no further state.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::narration;
use super::presolve::{Presolved, Share};
use crate::model::Weight;
use crate::progress::{Run, Step};
use crate::solvers::toolkit::open_items::BestSelection;
use crate::solvers::toolkit::{Dominance, History, Move, Point, merge, shift};

/// A share's undominated states by rising weight, and the place of the one that is chosen.
pub struct Class {
    pub states: Vec<Point>,
    pub chosen: usize,
    history: History,
}

impl Class {
    pub fn state(&self) -> Point {
        self.states[self.chosen]
    }
}

pub fn search(presolved: &Presolved, best: &mut BestSelection, run: &mut Run) -> Step {
    let Presolved { open, shares } = presolved;
    run.phase("listing the states");
    let (mut classes, mut held) = (Vec::new(), 0);
    for share in shares {
        let class = class_of(share, open.room, run)?;
        held += class.states.len();
        classes.push(class);
        run.states(held);
        narration::listed(&classes, run);
    }
    run.phase("raising the poorest");
    let result = raise_the_poorest(&mut classes, open.room, run);
    let places = classes
        .iter()
        .flat_map(|class| class.history.changes(class.state().trail));
    best.offer(open.selection(places.map(|place| place as usize)), run);
    result
}

fn class_of(share: &Share, room: Weight, run: &mut Run) -> Step<Class> {
    let ([mut states, mut copies, mut merged], mut history) =
        (<[Vec<Point>; 3]>::default(), History::default());
    run.grow(&mut states, 1)?;
    states.push(Point::start(0, share.earned));
    for item in &share.items {
        let by = Move {
            weight: item.weight,
            profit: item.profit,
            change: Some(item.id),
        };
        shift(&states, by, |state| state.weight <= room, &mut copies, run)?;
        merge([&states, &copies], Dominance::NoHeavier, &mut merged, run)?;
        std::mem::swap(&mut states, &mut merged);
        history.settle(std::slice::from_mut(&mut states), run)?;
    }
    run.release(copies);
    run.release(merged);
    Ok(Class {
        states,
        chosen: 0,
        history,
    })
}

fn raise_the_poorest(classes: &mut [Class], room: Weight, run: &mut Run) -> Step {
    let mut poorest: BinaryHeap<_> = classes
        .iter()
        .enumerate()
        .map(|(share, class)| Reverse((class.state().profit, share)))
        .collect();
    let mut load = 0;
    while let Some(Reverse((profit, share))) = poorest.pop() {
        run.improve(profit);
        run.spend(1)?;
        let class = &classes[share];
        let next = class.states.get(class.chosen + 1).copied();
        narration::poorest_found(classes, share, next, [load, room], run);
        load += next.map_or(0, |next| next.weight - class.state().weight);
        let Some(next) = next.filter(|_| load <= room) else {
            break;
        };
        classes[share].chosen += 1;
        poorest.push(Reverse((next.profit, share)));
    }
    Ok(())
}

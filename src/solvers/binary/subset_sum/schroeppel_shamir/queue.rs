//! The sums of one entry from each of two sorted lists, in order, from a queue no longer than the first list.

use std::collections::BinaryHeap;
use std::collections::binary_heap::PeekMut;

use crate::model::Weight;
use crate::progress::{Run, Step};
use crate::solvers::toolkit::{State, StateList};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Order {
    Rising,
    Falling,
}

/// An entry of the first list with its next partner. The greatest comes first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Pair {
    priority: Weight,
    place: usize,
    /// How many partners it has had before.
    turn: usize,
}

pub struct PairQueue<'a> {
    lists: [&'a [State]; 2],
    order: Order,
    heap: BinaryHeap<Pair>,
}

impl<'a> PairQueue<'a> {
    pub fn new(lists: [&'a StateList; 2], order: Order, run: &mut Run) -> Step<Self> {
        let lists = lists.map(StateList::states);
        run.claim::<Pair>(lists[0].len())?;
        let mut heap = BinaryHeap::with_capacity(lists[0].len());
        for place in 0..lists[0].len() {
            run.spend(1)?;
            heap.push(pair(lists, order, place, 0));
        }
        Ok(Self { lists, order, heap })
    }

    pub fn len(&self) -> usize {
        self.heap.len()
    }

    /// How many pairs it yields in all.
    pub fn pairs(&self) -> u128 {
        self.lists.iter().map(|list| list.len() as u128).product()
    }

    pub fn head(&self) -> Option<[State; 2]> {
        self.heap
            .peek()
            .map(|head| states(self.lists, self.order, head.place, head.turn))
    }

    /// The first `count` pairs that are in the queue now.
    pub fn front(&self, count: usize) -> Vec<[State; 2]> {
        let mut heap = self.heap.clone();
        std::iter::from_fn(|| heap.pop())
            .take(count)
            .map(|one| states(self.lists, self.order, one.place, one.turn))
            .collect()
    }

    /// Gives the head its next partner, or drops it if it has had all.
    pub fn advance(&mut self, run: &mut Run) -> Step {
        run.spend(1 + self.heap.len().max(1).ilog2() as usize / 2)?;
        match self.heap.peek_mut() {
            Some(mut head) if head.turn + 1 < self.lists[1].len() => {
                *head = pair(self.lists, self.order, head.place, head.turn + 1)
            }
            Some(head) => _ = PeekMut::pop(head),
            None => {}
        }
        Ok(())
    }
}

fn states([first, second]: [&[State]; 2], order: Order, place: usize, turn: usize) -> [State; 2] {
    let partner = if order == Order::Rising {
        turn
    } else {
        second.len() - 1 - turn
    };
    [first[place], second[partner]]
}

fn pair(lists: [&[State]; 2], order: Order, place: usize, turn: usize) -> Pair {
    let [a, b] = states(lists, order, place, turn);
    let sum = a.weight + b.weight;
    Pair {
        priority: if order == Order::Rising { -sum } else { sum },
        place,
        turn,
    }
}

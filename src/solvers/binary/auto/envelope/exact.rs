//! The exact pass: real packings, of which only those with the best bounds are kept.

use super::partners::Partners;
use super::piece::{Scale, Scaled};
use super::pieces::Pieces;
use super::{Envelope, exact_narration};
use crate::model::Weight;
use crate::progress::{Run, Step};
use crate::solvers::binary::auto::lagrangian::Found;
use crate::solvers::toolkit::ordering::{CHUNK, copied, fold, select};
use crate::solvers::toolkit::{Buffer, Cutoff, State, StateList};

impl Envelope {
    /// Goes through the items with at most `width` states. Returns whether it had to drop any that
    /// might have won.
    pub(super) fn exact_pass(&self, width: usize, found: &mut Found, run: &mut Run) -> Step<bool> {
        let (goal, mut to_come) = (self.goal(run), self.everything(run)?);
        let (mut list, mut surpluses, mut dropped) =
            (StateList::expendable(0, 0), Buffer::default(), -1);
        let mut lone = Pieces::default();
        for stage in &self.stages {
            to_come = to_come.without(stage.piece);
            if stage.rest.is_none() {
                lone.set(to_come, run)?;
            }
            let others = stage.rest.as_ref().unwrap_or(&lone).list();
            surpluses.clear();
            run.grow(&mut surpluses, 2 * list.len())?;
            let partners = Partners::new(others, goal);
            let mut cutoff = SurplusCutoff {
                partners,
                scale: self.scale,
                capacity: self.capacity,
                surpluses: &mut surpluses,
            };
            list.begin(stage.item.id, &mut None, run)?;
            list.merge(stage.item.weight, stage.item.profit, &mut cutoff, run)?;
            run.spend(list.len())?;
            let most = if stage.rest.is_some() {
                width
            } else {
                4 * width
            };
            if list.len() > most {
                dropped = dropped.max(demote_neighbours(list.states(), &mut surpluses, most, run)?);
                let mut beam = run.scratch(|run| Beam::new(&surpluses, most, run))?;
                dropped = dropped.max(beam.threshold);
                list.prune(&mut beam, run)?;
            }
            if run.is_watched() {
                run.reduced(self.packed_profit, |run| {
                    exact_narration::states_tested(self, &list, stage.item, others, goal, run)
                });
            }
            run.step();
            if list.is_empty() {
                break;
            }
        }
        if let Some(state) = list.states().last()
            && run.improve(self.packed_profit + state.profit)
        {
            let mut packing = self.packed.clone();
            packing.extend(list.chosen(state.trail));
            *found = Some(packing);
        }
        self.tighten(goal, dropped, run);
        Ok(dropped >= 0)
    }
}

/// Sets the surplus of all but the best state of each cell to zero, with cells so wide that their
/// best states about fill the beam. Otherwise variants of one packing would crowd out the rest.
/// Returns the greatest surplus lost.
fn demote_neighbours(
    states: &[State],
    surpluses: &mut [Scaled],
    width: usize,
    run: &mut Run,
) -> Step<Scaled> {
    let cells = count_cells(states, run)?;
    let bits = cells.partition_point(|&cells| cells >= width - width / 10) - 1;
    let (mut best, mut lost) = (0, -1);
    for index in 1..states.len() {
        if index % CHUNK == 0 {
            run.spend(CHUNK / 2)?;
        }
        if (states[index].weight ^ states[best].weight) >> bits != 0 {
            best = index;
        } else {
            let loser = if surpluses[index] > surpluses[best] {
                std::mem::replace(&mut best, index)
            } else {
                index
            };
            lost = lost.max(std::mem::take(&mut surpluses[loser]));
        }
    }
    Ok(lost)
}

/// For each k, the number of cells of width 2^k that hold some of at least one state.
fn count_cells(states: &[State], run: &mut Run) -> Step<[usize; 64]> {
    // Neighbours share a cell of 2^k if their weights differ in the lowest k bits only.
    let mut cells = [0; 64];
    for (chunk, next) in states.chunks(CHUNK).zip(states[1..].chunks(CHUNK)) {
        for (a, b) in chunk.iter().zip(next) {
            cells[((a.weight ^ b.weight) | 1).ilog2() as usize] += 1;
        }
        run.spend(chunk.len() / 4)?;
    }
    cells[63] += 1;
    (0..63)
        .rev()
        .for_each(|bits| cells[bits] += cells[bits + 1]);
    Ok(cells)
}

/// Keeps the states that may meet the goal, and notes by how much.
struct SurplusCutoff<'a> {
    partners: Partners<'a>,
    scale: Scale,
    capacity: Weight,
    surpluses: &'a mut Vec<Scaled>,
}

impl Cutoff for SurplusCutoff<'_> {
    #[inline]
    fn keeps(&mut self, state: &State) -> bool {
        if state.weight > self.capacity {
            return false;
        }
        let surplus = self
            .partners
            .surplus(&self.scale.exact(state.weight, state.profit));
        if surplus >= 0 {
            self.surpluses.push(surplus);
        }
        surplus >= 0
    }
}

/// Keeps the states above a threshold, and an evenly spread share of those that are on it.
struct Beam<'a> {
    surpluses: std::slice::Iter<'a, Scaled>,
    threshold: Scaled,
    ties: usize,
    places: usize,
    owed: usize,
}

impl<'a> Beam<'a> {
    fn new(surpluses: &'a [Scaled], width: usize, run: &mut Run) -> Step<Self> {
        let mut ranked = Buffer(copied(surpluses, run)?);
        select(&mut ranked, width, |a, b| (a - b).into(), run)?;
        let threshold = fold(&ranked[width..], 0, |most, &surplus| most.max(surplus), run)?;
        let mut tied = |surpluses| {
            fold(
                surpluses,
                0,
                |ties, &surplus| ties + usize::from(surplus == threshold),
                run,
            )
        };
        let (ties, places) = (tied(surpluses)?, tied(&ranked[..width])?);
        Ok(Self {
            surpluses: surpluses.iter(),
            threshold,
            ties,
            places,
            owed: 0,
        })
    }
}

impl Cutoff for Beam<'_> {
    #[inline]
    fn keeps(&mut self, _: &State) -> bool {
        let surplus = self.surpluses.next().copied().unwrap_or(self.threshold);
        if surplus != self.threshold {
            return surplus > self.threshold;
        }
        self.owed += self.places;
        let due = self.owed >= self.ties;
        self.owed -= if due { self.ties } else { 0 };
        due
    }
}

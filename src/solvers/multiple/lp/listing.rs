//! A node's best selections, listed without further LPs.
//!
//! A selection's value is at most the Lagrangian bound less the reduced profits that it goes against. Near the bound few sets of
//! items can be flipped so, and of those few meet the cuts.

use super::certificate::Certificate;
use super::cut::{Cut, PARTS};
use crate::model::{Profit, Weight};
use crate::progress::{Run, Step};
use crate::solvers::toolkit::Item;

/// The list is given up beyond so many sets of flips, or selections.
const MOST_SETS: usize = 200_000;
const MOST_SELECTIONS: usize = 32;

/// A value, and a decision on every item.
pub type Selection = (Profit, Vec<Option<bool>>);

/// A selection's value, its weight, and its price in the certificate's cut.
type Totals = [i64; 3];

struct Listing<'a> {
    /// What each flip costs, the cheapest first, with the item's place and the change in the totals.
    flips: &'a [(i64, usize, Totals)],
    values: std::ops::RangeInclusive<Profit>,
    room: Weight,
    limit: i64,
    cuts: &'a [Cut],
    decided: Vec<Option<bool>>,
    found: Vec<Selection>,
    steps: usize,
}

/// Every selection of one of these `values` that agrees with the decisions and may be loadable; none if there are too many.
pub fn list(
    (items, capacities): (&[Item], &[Weight]),
    decided: &[Option<bool>],
    (certificate, cuts): (&Certificate, &[Cut]),
    values: std::ops::RangeInclusive<Profit>,
    run: &mut Run,
) -> Step<Option<Vec<Selection>>> {
    let (mut decided, mut flips, mut totals) = (decided.to_vec(), Vec::new(), [0; 3]);
    for (place, item) in items.iter().enumerate() {
        let (own, reduced) = (
            [item.profit, item.weight, certificate.cut.prices[place]],
            certificate.reduced[place],
        );
        if decided[place].is_none() {
            decided[place] = Some(reduced > 0);
            flips.push((
                reduced.abs(),
                place,
                own.map(|number| if reduced > 0 { -number } else { number }),
            ));
        }
        if decided[place] == Some(true) {
            totals = sum(totals, own);
        }
    }
    flips.sort_unstable();
    let gap = certificate.lagrangian - values.start() * PARTS;
    let (room, limit) = (capacities.iter().sum(), certificate.cut.limit);
    let mut listing = Listing {
        flips: &flips,
        values,
        room,
        limit,
        cuts,
        decided,
        found: Vec::new(),
        steps: 0,
    };
    let is_whole = listing.extend(0, gap, totals);
    run.spend(items.len() + listing.steps / 2)?;
    Ok(is_whole.then_some(listing.found))
}

fn sum(one: Totals, other: Totals) -> Totals {
    std::array::from_fn(|index| one[index] + other[index])
}

impl Listing<'_> {
    /// Tries each flip from `first` on as the next. Returns false if it gives up.
    fn extend(&mut self, first: usize, gap: i64, totals: Totals) -> bool {
        let [value, weight, price] = totals;
        self.steps += 1;
        if self.values.contains(&value) && weight <= self.room && price <= self.limit {
            let broken = self
                .cuts
                .iter()
                .rev()
                .position(|cut| !cut.allows(&self.decided));
            self.steps += broken.unwrap_or(self.cuts.len()) * self.decided.len() / 8;
            self.found
                .extend(broken.is_none().then(|| (value, self.decided.clone())));
        }
        if self.steps > MOST_SETS || self.found.len() > MOST_SELECTIONS {
            return false;
        }
        for (index, &(cost, place, change)) in self.flips.iter().enumerate().skip(first) {
            if cost > gap {
                break;
            }
            let before = self.decided[place];
            self.decided[place] = before.map(|packed| !packed);
            if !self.extend(index + 1, gap - cost, sum(totals, change)) {
                return false;
            }
            self.decided[place] = before;
        }
        true
    }
}

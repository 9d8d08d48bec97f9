//! The sentences of Balsub and Balknap.

use super::{Balancing, Entry, pictures};
use crate::model::text::{counted, grouped};
use crate::model::{Profit, Weight};
use crate::progress::{Explanation, MOST_PARTS, Run, Say};
use crate::solvers::toolkit::{Item, Packing, Split};

/// The moves in a table of up to this many cells are counted, to see whether each can be a step.
const FEW_CELLS: usize = 1 << 16;

/// Balknap's start: the split solution, filled up to `value`.
pub fn split_found(
    run: &mut Run,
    items: &[Item],
    split: Split,
    capacity: Weight,
    [value, bound]: [Profit; 2],
) {
    pictures::split_solution(run, items, split.place);
    run.explain(|say| {
        let item = items[split.place];
        let text = format!(
            "By efficiency, the split solution holds {}, and {} does not fit. Filled up, it gives {}; the LP bound is {}.",
            say.items(items[..split.place].iter().map(|item| item.id)),
            say.item(item.id),
            say.value(value),
            say.value(bound)
        );
        Explanation::new("split", text).with(say.lp_bound(split.profit, capacity - split.weight, (item.profit, item.weight), bound))
    });
}

pub(super) fn window(run: &mut Run, heaviest: usize, layers: usize) {
    run.milestone("window", |_| {
        let (weights, profits) = (grouped(2 * heaviest as u128), counted(layers, "profit"));
        format!("Balanced packings stay within {weights} weights around the capacity, with {profits} for each.")
    });
}

impl Balancing<'_> {
    /// "weight 9", or "weight 9 and profit 85".
    fn state(&self, say: &Say, (profit, weight): (Profit, Weight)) -> String {
        if self.is_by_weight {
            format!("weight {}", say.weight(weight))
        } else {
            format!(
                "weight {} and profit {}",
                say.weight(weight),
                say.profit(profit)
            )
        }
    }

    /// The packing of `source` has gained the item, or lost it, and would give `entry` to the `target` cell.
    fn moved(
        &self,
        say: &Say,
        place: usize,
        source: usize,
        (item, is_added): (Item, bool),
        entry: Entry,
        target: Option<(usize, Entry)>,
    ) -> Explanation {
        let ((profit, weight), name) = (self.totals(source), say.item(item.id));
        let (line, sign, verb) = if is_added {
            ("add", 1, "Adding")
        } else {
            ("remove", -1, "Taking out")
        };
        let (to, symbol) = (
            (profit + sign * item.profit, weight + sign * item.weight),
            if is_added { '+' } else { '-' },
        );
        let facts = format!(
            "The packing of {} {}. {verb} {name} gives {}",
            self.state(say, (profit, weight)),
            if is_added { "fits" } else { "is too heavy" },
            self.state(say, to)
        );
        let mut working = vec![format!(
            "{} {symbol} {} = {}",
            say.w(weight),
            say.w(item.weight),
            say.w(to.1)
        )];
        working.extend((!self.is_by_weight).then(|| {
            format!(
                "{} {symbol} {} = {}",
                say.p(profit),
                say.p(item.profit),
                say.p(to.0)
            )
        }));
        let Some((cell, old)) = target else {
            // The table's profits for a weight end where the bound is no better than the first solution.
            let top = self.ceilings[self.heaviest - 1];
            let bound = top - self.ceilings[(to.1 - self.totals(0).1) as usize] + i128::from(to.0);
            let (first, slope) = (top - self.layers as i128, self.items[self.split.place]);
            working.push(format!(
                "{} <= {}",
                say.lp_bound(
                    to.0,
                    self.capacity - to.1,
                    (slope.profit, slope.weight),
                    bound
                ),
                say.v(first)
            ));
            let text = format!(
                "{facts}. Its bound cannot beat the first solution, {}, so it is dropped.",
                say.value(first as Profit)
            );
            return Explanation::new("drop", text).with_all(working);
        };
        let new = self.current[cell];
        let outcome = match (new > old, is_added) {
            (false, _) if !self.is_reached(cell, old) => {
                ": too heavy, with nothing left to take out".into()
            }
            (false, _) => format!(", whose entry stays {old}"),
            (true, true) => format!(", with the same entry, {new}"),
            (true, false) => {
                format!(", with the entry {new}, since {name} is number {new} in the order")
            }
        };
        working.extend(
            self.is_reached(cell, old)
                .then(|| format!("max({old}, {entry}) = {new}")),
        );
        let prompt = format!(
            "The packing of {} {} {name}, of weight {}. Which weight does that reach?",
            self.state(say, (profit, weight)),
            if is_added { "gains" } else { "loses" },
            say.weight(item.weight)
        );
        Explanation::new(line, format!("{facts}{outcome}."))
            .with_all(working)
            .about(self.about(place, (cell, old), source, is_added))
            .ask(prompt, [say.w(to.1)])
    }
}

pub(super) fn start(run: &mut Run, table: &Balancing) {
    table.draw(run, None, usize::MAX, None);
    run.explain(|say| {
        let Split { place, profit, weight } = table.split;
        let (heaviest, lightest) = (table.heaviest as Weight, table.totals(0).1);
        let text = format!(
            "The start is the packing of {}, of {}, with the entry {}: all may be taken out. No weight outside {} to {} is needed.",
            say.items(table.items[..place].iter().map(|item| item.id)),
            table.state(say, (profit, weight)),
            place + 1,
            say.weight(lightest),
            say.weight(table.capacity + heaviest)
        );
        Explanation::new("start", text)
            .with(format!("{} - {} < {}", say.w(table.capacity), say.w(heaviest), say.fits(weight, table.capacity)))
    });
}

/// Explains how the item at `place` has been added to each state. Returns whether the stage's finer steps are wanted.
#[cold]
pub(super) fn inserted(run: &mut Run, table: &Balancing, place: usize) -> bool {
    let sources = (0..table.heaviest * table.layers).filter(|&cell| table.previous[cell] > 0);
    let count = if table.current.len() <= FEW_CELLS {
        3 * sources.clone().count()
    } else {
        usize::MAX
    };
    if !run.details(count) {
        return false;
    }
    let (item, mut stale) = (table.items[place], 0);
    for source in sources.take(MOST_PARTS) {
        let target = table
            .shifted(source, item, 1)
            .map(|to| (to, table.previous[to]));
        stale = target.map_or(stale, |(to, _)| to + 1);
        let explain = |say: &Say| {
            table.moved(
                say,
                place,
                source,
                (item, true),
                table.previous[source],
                target,
            )
        };
        table.draw(run, Some(place), stale, Some(&explain));
    }
    true
}

/// The item numbered `entry` has been taken out of `source`. The `target` is a cell, with the entry that it had.
#[cold]
#[inline(never)]
pub(super) fn removed(
    run: &mut Run,
    table: &Balancing,
    place: usize,
    source: usize,
    entry: Entry,
    target: Option<(usize, Entry)>,
) {
    let explain = |say: &Say| {
        table.moved(
            say,
            place,
            source,
            (table.items[entry as usize - 1], false),
            entry,
            target,
        )
    };
    table.draw(run, Some(place), usize::MAX, Some(&explain));
}

/// The stage of the item at `place` has ended; the best value was `before`.
pub(super) fn stage(run: &mut Run, table: &Balancing, place: usize, before: Profit) {
    table.draw(run, Some(place), usize::MAX, None);
    let best = run.best();
    run.explain(|say| {
        let changes = table.log.len() - table.stages.last().copied().unwrap_or(0);
        let text = format!(
            "The stage of {} has changed {}. The best packing that fits {} {}.",
            say.item(table.items[place].id),
            counted(changes, "cell"),
            if best > before {
                "now gives"
            } else {
                "still gives"
            },
            say.value(best)
        );
        Explanation::new("stage", text).with_all((best > before).then(|| say.versus(best, before)))
    });
}

pub(super) fn recovered(
    run: &mut Run,
    items: &[Item],
    split: Split,
    packing: &Packing,
    (profit, weight): (Profit, Weight),
) {
    run.explain(|say| {
        let added: Vec<_> = items[split.place..].iter().filter(|item| packing.contains(item.id)).collect();
        let removed: Vec<_> = items[..split.place].iter().filter(|item| !packing.contains(item.id)).collect();
        let text = format!(
            "Undoing the stages leads from the best packing, of weight {}, back to the start. It has added {}, and taken out {}.",
            say.weight(weight),
            say.items(added.iter().map(|item| item.id)),
            say.items(removed.iter().map(|item| item.id))
        );
        let [gain, loss] = [added, removed].map(|items| say.p(Split::of(items).profit));
        Explanation::new("recover", text).with(format!("{} + {gain} - {loss} = {}", say.v(split.profit), say.v(profit)))
    });
}

pub(super) fn finished(run: &mut Run) {
    if !run.closed() {
        run.begin_last_step();
        run.explain(|_| {
            Explanation::new(
                "end",
                "Every item has had its stage, so no better packing can be reached.",
            )
        });
    }
}

//! Balanced dynamic programming: the engine of Balsub and Balknap.
//!
//! Every solution can be reached from the split solution by adding an item only while the packing
//! fits and taking one out only while it does not, so weights stay within the heaviest weight of
//! the capacity. An entry a > 0 of the table says that its weight and profit are reached with the
//! items before a, counted from 1, untouched. Above the capacity 1 stands for "not reached", since
//! nothing could be taken out.
//!
//! Only two columns of the table are held, with a log of their changes to read the solution from.

pub mod narration;
mod pictures;

use crate::model::{Profit, Weight};
use crate::progress::{Core, Holding, Run, Step};
use crate::solvers::toolkit::{Buffer, Item, Packing, Split};

/// The book's a.
type Entry = u32;

/// Cells handled between two looks at the limits.
const BLOCK: usize = 1024;

struct Balancing<'a> {
    items: &'a [Item],
    split: Split,
    capacity: Weight,
    heaviest: usize,
    /// For each weight from `capacity - heaviest + 1` on, the most profit that a state can have:
    /// the book's β.
    ceilings: Buffer<i128>,
    /// The profits kept for each weight, from its ceiling down. A cell is `weight * layers +
    /// shortfall`.
    layers: usize,
    previous: Buffer<Entry>,
    current: Buffer<Entry>,
    /// The cells that each stage has changed, in order, with their old entries; and where each
    /// stage begins.
    log: Buffer<(usize, Entry)>,
    stages: Vec<usize>,
    /// Whether a weight has only one profit, as in subset sum; known only if the run is watched.
    is_by_weight: bool,
}

/// Searches for packings within `layers` of the LP bound, and replaces `best` with a better one.
pub fn balance(
    items: &[Item],
    split: Split,
    capacity: Weight,
    layers: Profit,
    best: &mut Packing,
    run: &mut Run,
) -> Step {
    let mut table = Balancing::new(items, split, capacity, layers, run)?;
    let mut incumbent = None;
    let filled = table.fill(&mut incumbent, run);
    if let Some(cell) = incumbent {
        let (profit, weight) = table.totals(cell);
        *best = table.recover(cell);
        narration::recovered(run, items, split, best, (profit, weight));
        run.step();
    }
    filled.map(|()| {
        narration::finished(run);
        run.prove();
    })
}

impl<'a> Balancing<'a> {
    fn new(
        items: &'a [Item],
        split: Split,
        capacity: Weight,
        layers: Profit,
        run: &mut Run,
    ) -> Step<Self> {
        run.phase("balancing");
        let size = |number: i64| usize::try_from(number).unwrap_or(usize::MAX);
        let (heaviest, layers) = (
            size(items.iter().map(|item| item.weight).max().unwrap_or(1)),
            size(layers),
        );
        let cells = heaviest.saturating_mul(2).saturating_mul(layers);
        narration::window(run, heaviest, layers);
        let mut previous = Buffer::table(cells, 0, run)?;
        let (mut current, mut ceilings) = (
            Buffer::table(cells, 0, run)?,
            Buffer::table(2 * heaviest, 0, run)?,
        );
        let slope = items[split.place];
        let worth = |room: Weight| slope.slack(0, room).div_euclid(slope.weight.into());
        let bound = i128::from(split.profit) + worth(capacity - split.weight);
        for (index, ceiling) in ceilings.iter_mut().enumerate() {
            run.spend(1)?;
            *ceiling = bound - worth(heaviest as Weight - 1 - index as Weight);
        }
        let start = (heaviest - 1 - (capacity - split.weight) as usize) * layers;
        for column in [&mut previous, &mut current] {
            for block in column[heaviest * layers..].chunks_mut(BLOCK) {
                run.spend(block.len() / 16)?;
                block.fill(1);
            }
            column[start] = split.place as Entry + 1;
        }
        let (log, stages) = Default::default();
        Ok(Self {
            items,
            split,
            capacity,
            heaviest,
            ceilings,
            layers,
            previous,
            current,
            log,
            stages,
            is_by_weight: run.is_watched()
                && layers == 1
                && items.iter().all(|item| item.by_efficiency(&slope).is_eq()),
        })
    }

    /// The profit and weight that a cell stands for.
    fn totals(&self, cell: usize) -> (Profit, Weight) {
        let (index, shortfall) = (cell / self.layers, cell % self.layers);
        (
            (self.ceilings[index] - shortfall as i128) as Profit,
            self.capacity - self.heaviest as Weight + 1 + index as Weight,
        )
    }

    fn fill(&mut self, incumbent: &mut Option<usize>, run: &mut Run) -> Step {
        run.holding(Holding::Cells, self.current.len());
        narration::start(run, self);
        run.step();
        for place in self.split.place..self.items.len() {
            if run.closed() {
                break;
            }
            self.insert(self.items[place], run)?;
            let is_detailed = run.is_explained() && narration::inserted(run, self, place);
            self.remove(place, is_detailed, run)?;
            let before = run.best();
            self.end_stage(incumbent, run)?;
            run.core(Core {
                first: 0,
                end: place + 1,
                split: self.split.place,
                items: self.items.len(),
            });
            narration::stage(run, self, place, before);
            run.step();
        }
        Ok(())
    }

    /// The cell that adding (`sign` 1) or taking out (-1) an item leads to, if the table has it.
    #[inline]
    fn shifted(&self, cell: usize, item: Item, sign: i64) -> Option<usize> {
        let (from, shortfall) = (cell / self.layers, cell % self.layers);
        let to = from.checked_add_signed((sign * item.weight) as isize)?;
        let shortfall = shortfall as i128 + self.ceilings.get(to)?
            - self.ceilings[from]
            - i128::from(sign * item.profit);
        (0..self.layers as i128)
            .contains(&shortfall)
            .then(|| to * self.layers + shortfall as usize)
    }

    /// Adds the item to every state that fits.
    fn insert(&mut self, item: Item, run: &mut Run) -> Step {
        for weight in 0..self.heaviest {
            run.spend(self.layers.div_ceil(4))?;
            let lost = self.ceilings[weight + item.weight as usize]
                - self.ceilings[weight]
                - i128::from(item.profit);
            if lost.abs() < self.layers as i128 {
                let skip = (-lost).max(0) as usize;
                let sources = &self.previous[weight * self.layers..][skip..self.layers];
                let targets = &mut self.current[(weight + item.weight as usize) * self.layers..]
                    [lost.max(0) as usize..self.layers];
                targets
                    .iter_mut()
                    .zip(sources)
                    .for_each(|(target, &source)| *target = source.max(*target));
            }
        }
        Ok(())
    }

    /// Takes items out of the overweight states, heaviest state first, but none that an earlier
    /// stage has tried.
    fn remove(&mut self, place: usize, is_detailed: bool, run: &mut Run) -> Step {
        let added = self.items[place].weight as usize;
        for cell in (self.heaviest * self.layers..(self.heaviest + added) * self.layers).rev() {
            let untried = self.previous[cell]..self.current[cell];
            run.spend(usize::from(cell % 4 == 0) + untried.len())?;
            for entry in untried {
                let target = self
                    .shifted(cell, self.items[entry as usize - 1], -1)
                    .map(|to| {
                        let old = self.current[to];
                        self.current[to] = old.max(entry);
                        (to, old)
                    });
                if is_detailed {
                    narration::removed(run, self, place, cell, entry, target);
                }
            }
        }
        Ok(())
    }

    /// Logs the stage's changes and offers its new states. A stop leaves `previous` and the log as
    /// they were.
    fn end_stage(&mut self, incumbent: &mut Option<usize>, run: &mut Run) -> Step {
        let first = self.log.len();
        self.log_changes(run)
            .and_then(|()| run.grow(&mut self.stages, 1))
            .inspect_err(|_| self.log.truncate(first))?;
        self.stages.push(first);
        let mut richest = None;
        for &(cell, _) in &self.log[first..] {
            self.previous[cell] = self.current[cell];
            if cell < self.heaviest * self.layers {
                richest = richest.max(Some((self.totals(cell).0, cell)));
            }
        }
        if let Some((_, cell)) = richest.filter(|&(profit, _)| run.improve(profit)) {
            *incumbent = Some(cell);
        }
        Ok(())
    }

    fn log_changes(&mut self, run: &mut Run) -> Step {
        let blocks = self.previous.chunks(BLOCK).zip(self.current.chunks(BLOCK));
        for (first, (previous, current)) in (0..).step_by(BLOCK).zip(blocks) {
            run.spend(previous.len().div_ceil(8))?;
            if previous != current {
                let changed = || {
                    (first..)
                        .zip(previous)
                        .zip(current)
                        .filter(|((_, old), new)| old != new)
                };
                run.grow(&mut self.log, changed().count())?;
                self.log
                    .extend(changed().map(|((cell, &old), _)| (cell, old)));
            }
        }
        Ok(())
    }

    /// Traces back from a cell to the split solution, undoing the stages.
    fn recover(mut self, mut cell: usize) -> Packing {
        let mut packing: Packing = self.items[..self.split.place].iter().collect();
        while let Some(first) = self.stages.pop() {
            let (changes, added) = (
                &self.log[first..],
                self.items[self.split.place + self.stages.len()],
            );
            let before = |cell: usize| {
                changes
                    .binary_search_by_key(&cell, |change| change.0)
                    .map_or(self.previous[cell], |index| changes[index].1)
            };
            while before(cell) != self.previous[cell] {
                let entry = self.previous[cell];
                let source = self
                    .shifted(cell, added, -1)
                    .filter(|&source| source < self.heaviest * self.layers);
                if let Some(source) = source.filter(|&source| before(source) == entry) {
                    packing.toggle(added.id);
                    cell = source;
                    break;
                }
                let removed = self.items[entry as usize - 1];
                let Some(source) = self.shifted(cell, removed, 1) else {
                    break;
                };
                packing.toggle(removed.id);
                cell = source;
            }
            self.log
                .drain(first..)
                .for_each(|(cell, entry)| self.previous[cell] = entry);
        }
        packing
    }
}

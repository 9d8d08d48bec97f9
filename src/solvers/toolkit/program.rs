//! A 0-1 program with exact numbers of any sign: the instance, or what is left of it once items are
//! fixed.

use super::{Item, ItemId, Packing, common_divisor, sort_by_efficiency};
use crate::model::{Count, Instance, Profit, Weight};
use crate::progress::{Run, Step};

/// The last row counts the items: every weight in it is 1, and it has a lower limit too.
pub struct BinaryProgram {
    pub ids: Vec<ItemId>,
    pub profits: Vec<Profit>,
    /// Item by item.
    weights: Vec<Weight>,
    pub residual: Residual,
    /// The items outside it that are packed, but for those that presolve packed.
    pub packed: Packing,
    /// Every solution's value is a multiple of this.
    pub divisor: Profit,
}

/// The profit of the items that are packed outside a program, and the room that they leave.
#[derive(Clone)]
pub struct Residual {
    pub profit: Profit,
    pub room: Vec<Weight>,
    /// How far the number of items may stay below its limit.
    pub count_spread: Weight,
}

impl Residual {
    /// Packs the item of a program if `sign` is 1, and takes it out if it is -1.
    #[inline]
    pub fn shift(&mut self, program: &BinaryProgram, item: usize, sign: i64) {
        self.profit += sign * program.profits[item];
        self.room
            .iter_mut()
            .zip(program.weights(item))
            .for_each(|(room, weight)| *room -= sign * weight);
    }

    /// The least and the greatest number of items still to pack.
    pub fn counts(&self) -> (Weight, Weight) {
        let most = self.room[self.room.len() - 1];
        (most - self.count_spread, most)
    }

    pub fn set_counts(&mut self, fewest: Weight, most: Weight) {
        self.room
            .last_mut()
            .into_iter()
            .for_each(|room| *room = most);
        self.count_spread = most - fewest;
    }

    /// Whether packing nothing more meets every row.
    #[inline]
    pub fn is_feasible(&self) -> bool {
        self.room.iter().all(|&room| room >= 0) && self.counts().0 <= 0
    }
}

impl BinaryProgram {
    /// These items of an instance under these of its rows, with nothing packed.
    pub fn of(instance: &Instance, items: &[usize], rows: &[usize], run: &mut Run) -> Step<Self> {
        let all = instance.item_count() as u64;
        let (fewest, most) = match instance.count() {
            None => (0, all),
            Some(Count::AtLeast(fewest)) => (fewest.min(all + 1), all),
            Some(Count::AtMost(most)) => (0, most.min(all)),
            Some(Count::Exactly(count)) => (count.min(all + 1), count.min(all + 1)),
        };
        let room = rows
            .iter()
            .map(|&row| instance.rows()[row].capacity())
            .chain([most as Weight])
            .collect();
        let residual = Residual {
            profit: 0,
            room,
            count_spread: (most - fewest) as Weight,
        };
        let mut program = Self::empty(
            residual,
            common_divisor(instance.profits().iter().map(|it| it.abs())),
            items.len(),
            run,
        )?;
        for &item in items {
            let weights = rows
                .iter()
                .map(|&row| instance.rows()[row].weights.values()[item]);
            program.push(
                item as ItemId,
                instance.profits()[item],
                weights.chain([1]),
                run,
            )?;
        }
        Ok(program)
    }

    /// The program of some of the items, in the `residual` that the `packed` ones leave.
    pub fn subprogram(
        &self,
        items: impl ExactSizeIterator<Item = usize>,
        residual: Residual,
        packed: Packing,
        run: &mut Run,
    ) -> Step<Self> {
        let mut subprogram = Self {
            packed,
            ..Self::empty(residual, self.divisor, items.len(), run)?
        };
        for item in items {
            subprogram.push(
                self.ids[item],
                self.profits[item],
                self.weights(item).iter().copied(),
                run,
            )?;
        }
        Ok(subprogram)
    }

    fn empty(residual: Residual, divisor: Profit, items: usize, run: &mut Run) -> Step<Self> {
        let (mut ids, mut profits, mut weights) = Default::default();
        run.grow(&mut ids, items)?;
        run.grow(&mut profits, items)?;
        run.grow(&mut weights, items * residual.room.len())?;
        Ok(Self {
            ids,
            profits,
            weights,
            residual,
            packed: Packing::default(),
            divisor,
        })
    }

    fn push(
        &mut self,
        id: ItemId,
        profit: Profit,
        weights: impl Iterator<Item = Weight>,
        run: &mut Run,
    ) -> Step {
        self.ids.push(id);
        self.profits.push(profit);
        self.weights.extend(weights);
        run.spend(1 + self.rows() / 8)
    }

    pub fn release(self, run: &mut Run) {
        run.release(self.ids);
        run.release(self.profits);
        run.release(self.weights);
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.profits.len()
    }

    /// The number of rows, the count included.
    #[inline]
    pub fn rows(&self) -> usize {
        self.residual.room.len()
    }

    #[inline]
    pub fn weights(&self, item: usize) -> &[Weight] {
        &self.weights[item * self.rows()..][..self.rows()]
    }

    /// The whole packing in which these of the program's items are packed.
    pub fn packing(&self, items: impl Iterator<Item = usize>) -> Packing {
        let mut packing = self.packed.clone();
        packing.extend(items.map(|item| self.ids[item]));
        packing
    }

    /// Whether two items have the same numbers.
    pub fn are_identical(&self, one: usize, other: usize) -> bool {
        self.profits[one] == self.profits[other] && self.weights(one) == self.weights(other)
    }
}

/// Sorts places in a program by falling key, within the limits.
pub fn sort_by_falling_key<K: Iterator<Item = (i64, ItemId)>>(
    keys: K,
    run: &mut Run,
) -> Step<impl Iterator<Item = (i64, usize)> + use<K>> {
    let mut items = Vec::new();
    for (profit, id) in keys {
        run.spend(1)?;
        run.grow(&mut items, 1)?;
        items.push(Item {
            profit,
            weight: 1,
            id,
        });
    }
    sort_by_efficiency(&mut items, run)?;
    run.disown(&items);
    Ok(items
        .into_iter()
        .map(|item| (item.profit, item.id as usize)))
}

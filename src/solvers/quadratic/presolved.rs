//! What is left of a quadratic instance once some items are decided, with the multipliers of its
//! bound.

use crate::model::{Profit, Weight};
use crate::progress::{Run, Step};
use crate::solvers::toolkit::{Item, ItemId, Margin};

/// The items of a solution.
pub type Chosen = Vec<ItemId>;

/// A negative bonus. With x and y its items, the bound charges `charge` times x + y - 1 in its
/// place.
#[derive(Clone, Copy)]
pub struct Penalty {
    pub places: [usize; 2],
    /// From 0 to the size of the bonus.
    pub charge: f64,
}

pub struct Presolved {
    /// The free items. Each fits, and its profit includes its bonuses with the packed ones.
    pub items: Vec<Item>,
    pub room: Weight,
    pub packed: Chosen,
    pub value: Profit,
    /// The items of the whole instance.
    pub total: usize,
    /// Row by row, symmetric, with zeros on the diagonal.
    pub bonuses: Vec<Profit>,
    /// A row's share of a positive bonus is half of it plus this multiplier: the book's
    /// skew-symmetric matrix Λ.
    pub multipliers: Vec<f64>,
    pub penalties: Vec<Penalty>,
    pub margin: Margin,
}

impl Presolved {
    pub fn new(
        all: &[Item],
        pairs: impl Iterator<Item = (usize, usize, Profit)>,
        room: Weight,
        run: &mut Run,
    ) -> Step<Self> {
        let items: Vec<Item> = all
            .iter()
            .copied()
            .filter(|item| item.weight <= room)
            .collect();
        let (count, mut places) = (items.len(), vec![None; all.len()]);
        items
            .iter()
            .enumerate()
            .for_each(|(place, item)| places[item.id as usize] = Some(place));
        let (mut bonuses, multipliers) =
            (run.table(count * count, 0)?, run.table(count * count, 0.0)?);
        for (i, j, bonus) in pairs {
            run.spend(1)?;
            if let (Some(i), Some(j)) = (places[i], places[j]) {
                bonuses[i * count + j] += bonus;
                bonuses[j * count + i] += bonus;
            }
        }
        let (mut penalties, mut size) = (Vec::new(), 0.0);
        for (i, item) in items.iter().enumerate() {
            run.spend(count / 8)?;
            let row = &bonuses[i * count..][..count];
            size += row
                .iter()
                .chain([&item.profit])
                .map(|number| number.abs() as f64)
                .sum::<f64>();
            run.grow(
                &mut penalties,
                row[..i].iter().filter(|&&bonus| bonus < 0).count(),
            )?;
            penalties.extend((0..i).filter(|&j| row[j] < 0).map(|j| Penalty {
                places: [i, j],
                charge: 0.0,
            }));
        }
        // A rate times the room that it fills is at most the sum of what fills it, so no term
        // exceeds the profits' and bonuses' sizes, and no bound holds those more than four times.
        let margin = Margin::new(4.0 * size, count * count);
        Ok(Self {
            items,
            room,
            packed: Chosen::new(),
            value: 0,
            total: all.len(),
            bonuses,
            multipliers,
            penalties,
            margin,
        })
    }

    pub fn len(&self) -> usize {
        self.items.len()
    }

    #[inline]
    pub fn row(&self, place: usize) -> &[Profit] {
        &self.bonuses[place * self.len()..][..self.len()]
    }

    /// What the row's item counts of its bonus with the column's.
    #[inline]
    pub fn share(&self, row: usize, column: usize) -> f64 {
        let at = row * self.len() + column;
        self.bonuses[at].max(0) as f64 / 2.0 + self.multipliers[at]
    }

    /// Packs the items at the places `packed`, keeps those of `free` that still fit, in that order,
    /// and leaves out the rest. None if the packed ones do not fit.
    pub fn narrowed(
        &self,
        packed: &[usize],
        free: impl Iterator<Item = usize>,
        run: &mut Run,
    ) -> Step<Option<Self>> {
        let (mut items, mut room, mut value, mut ids) = (
            self.items.clone(),
            self.room,
            self.value,
            self.packed.clone(),
        );
        for &place in packed {
            run.spend(1 + self.len() / 8)?;
            (room, value) = (room - items[place].weight, value + items[place].profit);
            ids.push(items[place].id);
            items
                .iter_mut()
                .zip(self.row(place))
                .for_each(|(item, bonus)| item.profit += bonus);
        }
        if room < 0 {
            return Ok(None);
        }
        let kept: Vec<usize> = free.filter(|&place| items[place].weight <= room).collect();
        let (mut bonuses, mut multipliers, mut penalties) = (Vec::new(), Vec::new(), Vec::new());
        run.grow(&mut bonuses, kept.len() * kept.len())?;
        run.grow(&mut multipliers, kept.len() * kept.len())?;
        let mut places = vec![None; self.len()];
        for (new, &old) in kept.iter().enumerate() {
            run.spend(1 + kept.len() / 4)?;
            bonuses.extend(
                kept.iter()
                    .map(|&column| self.bonuses[old * self.len() + column]),
            );
            multipliers.extend(
                kept.iter()
                    .map(|&column| self.multipliers[old * self.len() + column]),
            );
            places[old] = Some(new);
        }
        run.grow(&mut penalties, self.penalties.len())?;
        let moved = |one: &Penalty| {
            Some(Penalty {
                places: [places[one.places[0]]?, places[one.places[1]]?],
                ..*one
            })
        };
        penalties.extend(self.penalties.iter().filter_map(moved));
        let items = kept.iter().map(|&place| items[place]).collect();
        Ok(Some(Self {
            items,
            room,
            packed: ids,
            value,
            bonuses,
            multipliers,
            penalties,
            ..*self
        }))
    }

    /// Gives the memory back to the run.
    pub fn release(self, run: &mut Run) {
        run.release(self.bonuses);
        run.release(self.multipliers);
        run.release(self.penalties);
    }

    /// Offers the packed items with the free ones at some places, which together are worth `value`.
    pub fn offer(
        &self,
        value: Profit,
        places: impl Iterator<Item = usize>,
        best: &mut Chosen,
        run: &mut Run,
    ) {
        if run.improve(value) {
            *best = self
                .packed
                .iter()
                .copied()
                .chain(places.map(|place| self.items[place].id))
                .collect();
        }
    }

    pub fn report_fixed(&self, run: &mut Run) {
        run.fixed(
            self.packed.len(),
            self.total - self.packed.len() - self.len(),
        );
    }
}

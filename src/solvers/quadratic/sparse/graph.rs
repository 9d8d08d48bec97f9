//! What is left of an instance without penalties, as lists of neighbours, with each bonus shared between its items.

use std::ops::Range;

use crate::model::{Profit, Weight};
use crate::progress::{Run, Step};
use crate::solvers::quadratic::presolved::Chosen;
use crate::solvers::toolkit::Item;

/// A profit times [`Graph::unit`].
pub type Scaled = i128;

/// One item's side of a pair.
#[derive(Clone, Copy, Default)]
pub struct Link {
    pub other: u32,
    /// Where the other item's side is.
    pub mirror: u32,
    pub bonus: Profit,
}

pub struct Graph {
    /// The free items. Each one's profit includes its bonuses with the packed ones.
    pub items: Vec<Item>,
    pub room: Weight,
    pub packed: Chosen,
    pub value: Profit,
    /// Item by item, from its entry of `starts`.
    pub links: Vec<Link>,
    starts: Vec<u32>,
    /// What a link's item counts of the bonus. It is not negative, and with its mirror's it makes up the bonus.
    pub shares: Vec<Scaled>,
    pub unit: Scaled,
    /// The price of a unit of weight that the shares were last levelled for.
    pub price: Scaled,
    /// At this price no item is worth its weight. Times the total weight it is below 2^125.
    pub highest_price: Scaled,
}

impl Graph {
    /// The bytes for an item, with what the flow and the heuristic keep on it.
    const ITEM_BYTES: usize = 128;

    /// Each bonus starts shared in halves. None may be negative.
    pub fn new(
        items: &[Item],
        pairs: impl Iterator<Item = (usize, usize, Profit)> + Clone,
        room: Weight,
        run: &mut Run,
    ) -> Step<Self> {
        run.claim::<u8>(Self::ITEM_BYTES * items.len())?;
        let mut starts = vec![0; items.len() + 1];
        let mut gains: Vec<Scaled> = items.iter().map(|item| item.profit.abs().into()).collect();
        for (i, j, bonus) in pairs.clone() {
            run.spend(1)?;
            for place in [i, j] {
                starts[place + 1] += 1;
                gains[place] += Scaled::from(bonus);
            }
        }
        (0..items.len()).for_each(|place| starts[place + 1] += starts[place]);
        let greatest_gain = gains.iter().max().map_or(1, |gain| gain + 1);
        let weight = 1 + items
            .iter()
            .map(|item| Scaled::from(item.weight))
            .sum::<Scaled>();
        // With a unit of four times the weight, rounding the price costs the bound under a quarter.
        let unit = (4 * weight)
            .min((1 << 120) / greatest_gain / weight)
            .clamp(1, 1 << 56);
        let count = starts[items.len()] as usize;
        let (mut links, mut shares) = (run.table(count, Link::default())?, run.table(count, 0)?);
        let mut ends = starts.clone();
        for (i, j, bonus) in pairs {
            run.spend(1)?;
            let whole = Scaled::from(bonus) * unit;
            for (own, other, share) in [(i, j, whole / 2), (j, i, whole - whole / 2)] {
                let (at, mirror, other) = (ends[own] as usize, ends[other], other as u32);
                (links[at], shares[at]) = (
                    Link {
                        other,
                        mirror,
                        bonus,
                    },
                    share,
                );
            }
            ends[i] += 1;
            ends[j] += 1;
        }
        let profit = items
            .iter()
            .map(|item| Scaled::from(item.profit.max(0)))
            .sum::<Scaled>();
        Ok(Self {
            items: items.to_vec(),
            room: room.min((weight - 1) as Weight),
            packed: Chosen::new(),
            value: 0,
            price: ((profit * unit + shares.iter().sum::<Scaled>()) / weight)
                .min(greatest_gain * unit),
            links,
            starts,
            shares,
            unit,
            highest_price: greatest_gain * unit,
        })
    }

    pub fn len(&self) -> usize {
        self.items.len()
    }

    /// Where an item's links are.
    #[inline]
    pub fn span(&self, place: usize) -> Range<usize> {
        self.starts[place] as usize..self.starts[place + 1] as usize
    }

    #[inline]
    pub fn links_of(&self, place: usize) -> &[Link] {
        &self.links[self.span(place)]
    }

    /// Packs or leaves out the items that `decided` has an answer for, and leaves out those that then do not fit. None if
    /// the packed ones do not fit.
    pub fn narrowed(
        &self,
        decided: impl Fn(usize) -> Option<bool>,
        run: &mut Run,
    ) -> Step<Option<Self>> {
        let (mut items, mut packed) = (self.items.clone(), self.packed.clone());
        let (mut room, mut value) = (self.room, self.value);
        for place in (0..self.len()).filter(|&place| decided(place) == Some(true)) {
            run.spend(1 + self.span(place).len() / 4)?;
            (room, value) = (room - items[place].weight, value + items[place].profit);
            packed.push(items[place].id);
            for link in self.links_of(place) {
                items[link.other as usize].profit += link.bonus;
            }
        }
        if room < 0 {
            return Ok(None);
        }
        let kept: Vec<usize> = (0..self.len())
            .filter(|&place| decided(place).is_none() && items[place].weight <= room)
            .collect();
        run.claim::<u8>(Self::ITEM_BYTES * kept.len())?;
        let mut places = vec![None; self.len()];
        (0..)
            .zip(&kept)
            .for_each(|(new, &old)| places[old] = Some(new));
        let (mut links, mut shares, mut starts) = (Vec::<Link>::new(), Vec::new(), vec![0]);
        let mut moved = run.table(self.links.len(), 0_u32)?;
        for &old in &kept {
            let span = self.span(old);
            run.spend(1 + span.len() / 2)?;
            run.grow(&mut links, span.len())?;
            run.grow(&mut shares, span.len())?;
            for at in span {
                if let Some(other) = places[self.links[at].other as usize] {
                    moved[at] = links.len() as u32;
                    links.push(Link {
                        other,
                        ..self.links[at]
                    });
                    shares.push(self.shares[at]);
                }
            }
            starts.push(links.len() as u32);
        }
        links
            .iter_mut()
            .for_each(|link| link.mirror = moved[link.mirror as usize]);
        run.release(moved);
        let items = kept.iter().map(|&place| items[place]).collect();
        Ok(Some(Self {
            items,
            room,
            packed,
            value,
            links,
            starts,
            shares,
            ..*self
        }))
    }

    /// Gives the memory back to the run.
    pub fn release(self, run: &mut Run) {
        run.unclaim::<u8>(Self::ITEM_BYTES * self.len());
        run.release(self.links);
        run.release(self.shares);
    }

    /// Offers the packed items with some free ones, which together are worth `value`.
    pub fn offer(&self, value: Profit, taken: &[bool], best: &mut Chosen, run: &mut Run) {
        if run.improve(value) {
            let free = self.items.iter().zip(taken).filter(|(_, taken)| **taken);
            best.clone_from(&self.packed);
            best.extend(free.map(|(item, _)| item.id));
        }
    }
}

//! More profit in a share never harms, so signed items are settled as in the 0-1 problem.

use crate::model::{Instance, Profit};
use crate::progress::Run;
use crate::solvers::toolkit::open_items::OpenItems;
use crate::solvers::toolkit::{Item, ItemId};

#[derive(Clone, Default)]
pub struct Share {
    /// What the base selection earns in it.
    pub earned: Profit,
    /// Of positive profit and weight. An id is a place among the flips.
    pub items: Vec<Item>,
}

impl Share {
    /// What it earns with all its items.
    pub fn most(&self) -> Profit {
        self.earned + self.items.iter().map(|item| item.profit).sum::<Profit>()
    }
}

pub struct Presolved {
    pub open: OpenItems,
    pub shares: Vec<Share>,
}

impl Presolved {
    /// None if nothing is feasible.
    pub fn of(instance: &Instance, run: &mut Run) -> Option<Self> {
        let (groups, profits, mut open) = (
            instance.shares()?,
            instance.profits(),
            OpenItems::of(instance, run)?,
        );
        let mut shares = vec![Share::default(); groups.names.len()];
        for (place, flip) in open.flips.iter().enumerate() {
            let (profit, weight) = (flip.gain(profits), flip.weight);
            if profit > 0 && weight == 0 {
                open.base[flip.id as usize] = 1;
            } else if profit > 0 {
                shares[groups.of_item[flip.id as usize] as usize]
                    .items
                    .push(Item {
                        profit,
                        weight,
                        id: place as ItemId,
                    });
            }
        }
        for item in (0..profits.len()).filter(|&item| open.base[item] > 0) {
            shares[groups.of_item[item] as usize].earned += profits[item];
        }
        Some(Self { open, shares })
    }

    /// No share earns more than all its items.
    pub fn ceiling(&self) -> Profit {
        self.shares.iter().map(Share::most).min().unwrap_or(0)
    }
}

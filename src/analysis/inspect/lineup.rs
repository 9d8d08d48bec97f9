//! Any instance seen as one knapsack: its undecided items by falling efficiency, and the split item.

use crate::model::Problem;
use crate::model::{Copies, Instance, Profit, Row, Weight};
use crate::progress::{Run, Step};
use crate::solvers::multidimensional::relaxation;
use crate::solvers::toolkit::{Item, ItemId, SortedItems};

pub struct Lineup {
    /// As the 0-1 presolve leaves them: an item of negative profit and weight stands for taking it out.
    pub sorted: SortedItems,
    pub room: Weight,
    /// The profit of the items that are packed in advance.
    pub offset: Profit,
    /// The place of the first item that does not fit, with its copies; the number of items if all do.
    pub split: usize,
    /// With several constraints, the LP bound and each one's shadow price, which then weigh the items.
    pub relaxed: Option<(Profit, Vec<f64>)>,
    /// Whether they do: no price is positive if no constraint binds.
    #[cfg_attr(not(feature = "terminal"), allow(dead_code))]
    pub priced: bool,
}

impl Lineup {
    pub fn new(instance: &Instance, run: &mut Run) -> Step<Self> {
        let relaxed = Some(instance)
            .filter(|one| one.problem() == Problem::Multidimensional)
            .and_then(relaxation)
            .map(|lp| (lp.bound, lp.prices));
        let priced = relaxed
            .as_ref()
            .and_then(|(_, prices)| priced_weights(instance, prices));
        let (weights, mut room) = priced.as_ref().map_or(
            (instance.weights(), instance.capacity()),
            |(weights, room)| (weights, *room),
        );
        let pairs = || {
            instance
                .profits()
                .iter()
                .copied()
                .zip(weights.iter().copied())
        };
        let mut offset = 0;
        for (profit, weight) in
            pairs().filter(|&(profit, weight)| weight < 0 || (weight == 0 && profit > 0))
        {
            (offset, room) = (offset + profit, room - weight);
        }
        let fits = |weight: Weight| weight.abs() <= room || instance.minimises();
        let open = pairs().enumerate().filter(|&(_, (profit, weight))| {
            profit != 0 && profit.signum() == weight.signum() && fits(weight)
        });
        let sorted = SortedItems::new(
            open.map(|(id, (profit, weight))| Item {
                profit: profit.abs(),
                weight: weight.abs(),
                id: id as ItemId,
            })
            .collect(),
            run,
        )?;
        let copies = |item: &Item| match instance.copies().get(item.id as usize) {
            None => 1,
            Some(Copies::UpTo(copies)) => (*copies).min(Weight::MAX as u64) as Weight,
            Some(Copies::Unlimited) => Weight::MAX,
        };
        // A covering takes the cheapest items, so there the split item is counted from the other end.
        let mut left = if instance.minimises() {
            sorted.weight(0..sorted.items.len()).saturating_sub(room)
        } else {
            room
        };
        let fitting = sorted.items.iter().take_while(|item| {
            left = left.saturating_sub(item.weight.saturating_mul(copies(item)));
            left >= 0
        });
        Ok(Self {
            split: fitting.count(),
            sorted,
            room,
            offset,
            relaxed,
            priced: priced.is_some(),
        })
    }

    pub fn items(&self) -> &[Item] {
        &self.sorted.items
    }

    pub fn split_item(&self) -> Option<Item> {
        self.items().get(self.split).copied()
    }

    /// For a 0-1 instance, Dembo and Hammer's bound on the packings that differ from the LP's in this item.
    pub fn flipped_bound(&self, item: &Item) -> Profit {
        let slope = self.split_item().unwrap_or(Item {
            profit: 0,
            weight: 1,
            id: 0,
        });
        let sign = if slope.slack(item.profit, -item.weight) > 0 {
            -1
        } else {
            1
        };
        let residual = self.room - self.sorted.weight(0..self.split);
        let whole = self.offset + self.sorted.profit(0..self.split) + sign * item.profit;
        whole.saturating_add(slope.worth_of(residual - sign * item.weight))
    }
}

/// The surrogate constraint, in units of profit; none if no constraint binds.
fn priced_weights(instance: &Instance, prices: &[f64]) -> Option<(Vec<Weight>, Weight)> {
    let scale = |row: &Row| {
        10_f64.powi(instance.profit_column().places() as i32 - row.weights.places() as i32)
    };
    let rows = || {
        instance
            .rows()
            .iter()
            .zip(prices)
            .map(|(row, price)| (row, price * scale(row)))
    };
    let weights: Vec<f64> = (0..instance.item_count())
        .map(|item| {
            rows()
                .map(|(row, price)| price * row.weights.values()[item] as f64)
                .sum()
        })
        .collect();
    let room: f64 = rows()
        .map(|(row, price)| price * row.capacity() as f64)
        .sum();
    let usable = (1.0..1e18).contains(&(weights.iter().map(|weight| weight.abs()).sum::<f64>()))
        && room.abs() < 1e18;
    usable.then(|| {
        (
            weights
                .iter()
                .map(|weight| weight.round() as Weight)
                .collect(),
            room.round() as Weight,
        )
    })
}

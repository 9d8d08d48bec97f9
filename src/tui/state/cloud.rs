//! As many of an instance's items as a scatter can show.

use std::collections::HashSet;

use crate::analysis::inspect::Lineup;
use crate::model::{Instance, Profit, Weight};
use crate::progress::{Run, Step, spread};
use crate::solvers::toolkit::Item;

/// This many are spread over all efficiencies, and as many again lie next to the split item.
const POINTS: usize = 8_000;

#[derive(Clone, Copy, Debug)]
pub struct Point {
    pub item: usize,
    /// Places after the split item in the order of falling efficiency; none for an item that needs no search.
    pub offset: Option<isize>,
    pub weight: Weight,
    pub profit: Profit,
}

#[derive(Debug)]
pub struct Cloud {
    /// By rising weight.
    pub points: Vec<Point>,
    /// How many of the points differ.
    pub distinct: usize,
    pub split: Option<Item>,
    /// The weights are those of all constraints together, at their shadow prices and so in units of profit.
    pub priced: bool,
}

impl Cloud {
    /// Under rules and pins, no split item divides the instance's items. Those without weights stand at their numbers.
    fn unordered(instance: &Instance) -> Self {
        let has_weights = instance.has_weights();
        let point = |item: usize| Point {
            item,
            offset: (instance.allowed(item).least < instance.allowed(item).most).then_some(0),
            weight: if has_weights {
                instance.weights()[item]
            } else {
                item as Weight + 1
            },
            profit: instance.profits()[item],
        };
        let mut points: Vec<Point> = spread(instance.item_count(), 2 * POINTS)
            .map(point)
            .collect();
        points.sort_by_key(|point| point.weight);
        Self {
            distinct: distinct(&points),
            points,
            split: None,
            priced: false,
        }
    }

    pub fn new(instance: &Instance, run: &mut Run) -> Step<Self> {
        if instance.problem().has_side_rules()
            || instance.problem().has_own_form()
            || !instance.pins().is_empty()
        {
            return Ok(Self::unordered(instance));
        }
        let lineup = Lineup::new(instance, run)?;
        let (items, split) = (lineup.items(), lineup.split);
        let near = split.saturating_sub(POINTS / 2)..items.len().min(split + POINTS / 2);
        let places = spread(items.len(), POINTS)
            .filter(|place| !near.contains(place))
            .chain(near.clone());
        let point = |place: usize| {
            let Item { profit, weight, id } = items[place];
            Point {
                item: id as usize,
                offset: Some(place as isize - split as isize),
                weight,
                profit,
            }
        };
        let mut points: Vec<Point> = places.map(point).collect();
        if !lineup.priced {
            let mut open = vec![false; instance.item_count()];
            items.iter().for_each(|item| open[item.id as usize] = true);
            let settled = spread(open.len(), POINTS).filter(|&item| !open[item]);
            points.extend(settled.map(|item| Point {
                item,
                offset: None,
                weight: instance.weights()[item],
                profit: instance.profits()[item],
            }));
        }
        points.sort_by_key(|point| point.weight);
        Ok(Self {
            distinct: distinct(&points),
            points,
            split: lineup.split_item(),
            priced: lineup.priced,
        })
    }
}

fn distinct(points: &[Point]) -> usize {
    points
        .iter()
        .map(|point| (point.weight, point.profit))
        .collect::<HashSet<_>>()
        .len()
}

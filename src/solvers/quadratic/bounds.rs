//! The four bounds of Gallo, Hammer and Simeone from upper planes: each item's profit becomes the most that its column of
//! the matrix can earn, and the bound is the optimum of that 0-1 problem.
//!
//! Source: Kellerer, Pferschy and Pisinger (2004), section 12.2.3. A column holds half of each bonus. Negative entries are
//! left out, which keeps the bounds valid.

use super::pair_lists::partners;
use crate::model::{Instance, Order, Profit, TOTAL_LIMIT, Weight};
use crate::progress::{Run, Step};
use crate::solvers::binary::subproblem::signed;
use crate::solvers::toolkit::{Item, NamedBounds, SortedItems, most_items_within};

pub fn bounds(instance: &Instance, found: &mut NamedBounds, run: &mut Run) -> Step {
    let (weights, capacity) = (instance.weights(), instance.capacity());
    if capacity < 0 || weights.iter().any(|&weight| weight < 0) {
        return Ok(());
    }
    // Every entry is doubled, so that half a bonus is whole.
    let (mut columns, mut size) = (Vec::new(), 0_i128);
    for (item, list) in Item::all_of(instance).zip(partners(instance, run)?) {
        let entries = list.into_iter().chain([(item.id, 2 * item.profit)]);
        let entries = entries.map(|(id, profit)| Item {
            profit,
            weight: weights[id as usize],
            id,
        });
        let column: Vec<Item> = entries.filter(|entry| entry.profit > 0).collect();
        size += column
            .iter()
            .map(|entry| i128::from(entry.profit))
            .sum::<i128>();
        columns.push(column);
    }
    for (plane, name) in ["plane 1", "plane 2", "plane 3", "plane 4"]
        .into_iter()
        .enumerate()
    {
        if size < TOTAL_LIMIT.into() {
            found.push((
                name,
                upper_plane(plane + 1, &columns, weights, capacity, run)? / 2,
            ));
        }
    }
    Ok(())
}

/// The bound from one of the planes (12.13) to (12.16). A column has its positive entries, each with its row's weight.
fn upper_plane(
    plane: usize,
    columns: &[Vec<Item>],
    weights: &[Weight],
    capacity: Weight,
    run: &mut Run,
) -> Step<Profit> {
    let items: Vec<Item> = weights
        .iter()
        .map(|&weight| Item::slope(1, weight))
        .collect();
    let most = most_items_within(&items, capacity, run)?;
    let earned = |column: &Vec<Item>, run: &mut Run| {
        run.spend(1 + column.len())?;
        let mut profits: Vec<Profit> = column.iter().map(|entry| entry.profit).collect();
        Ok(match plane {
            1 => profits.iter().sum(),
            2 => {
                profits.order();
                profits.iter().rev().take(most).sum()
            }
            3 => SortedItems::new(column.clone(), run)?.dantzig(0, capacity),
            _ => {
                let weights: Vec<Weight> = column.iter().map(|entry| entry.weight).collect();
                signed(&profits, &weights, capacity, run).1
            }
        })
    };
    let profits = columns
        .iter()
        .map(|column| run.scratch(|run| earned(column, run)));
    let profits = profits.collect::<Step<Vec<Profit>>>()?;
    let bound = signed(&profits, weights, capacity, run).1;
    run.spend(1).map(|()| bound)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn neither_of_planes_2_and_3_dominates_the_other() {
        // The book's figure 12.3.
        let twos = vec![Item::slope(2, 2); 2];
        let planes = |columns: &[Vec<Item>], weights: &[Weight]| {
            [2, 3].map(|plane| {
                upper_plane(plane, columns, weights, 3, &mut Run::unlimited()).unwrap()
            })
        };
        assert_eq!(planes(&[vec![], vec![], twos.clone()], &[1, 2, 2]), [4, 3]);
        assert_eq!(planes(&[twos.clone(), twos], &[2, 2]), [2, 3]);
    }
}

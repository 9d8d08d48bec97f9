//! The default solver: a depth-first tree over the items, with a set of bounds at each node.
//!
//! Tables give the most that each of several weighted sums can still reach. A node keeps those of its parent's zones whose
//! corner is within all of these, and is pruned when none is left. The objectives are among the sums, so a leaf that keeps a
//! zone is a new point. Exponential time at worst.

use super::front::Front;
use super::tables::Tables;
use super::zones::{ZoneId, Zones};
use super::{Presolved, narration};
use crate::model::{Order, Profit};
use crate::progress::{NodeId, Run, Step};
use crate::solvers::toolkit::Packing;
use crate::solvers::toolkit::open_items::Flip;

/// Puts the flips in the order of branching: by falling efficiency, with every objective scaled to the same size.
pub(super) fn order_flips(presolved: &mut Presolved) {
    let sizes: Vec<f64> = presolved
        .objectives
        .iter()
        .map(|profits| {
            1.0 + profits
                .iter()
                .map(|&profit| profit.abs() as f64)
                .sum::<f64>()
        })
        .collect();
    let efficiency = |flip: &Flip| {
        let gains = presolved
            .objectives
            .iter()
            .zip(&sizes)
            .map(|(profits, size)| flip.gain(profits) as f64 / size);
        gains.sum::<f64>() / (flip.weight as f64 + 0.5)
    };
    presolved
        .open
        .flips
        .order_by(|a, b| efficiency(b).total_cmp(&efficiency(a)));
}

/// What a node of the tree has come to.
pub struct Visit<'a> {
    pub parent: Option<NodeId>,
    pub depth: usize,
    /// The flip that it decides, and whether it makes it.
    pub decision: Option<(Flip, bool)>,
    pub profits: &'a [Profit],
    /// For each weighted sum, the most that the undecided flips add.
    pub most: &'a [Profit],
    /// How many zones it keeps, and one that it does not.
    pub kept: usize,
    pub failed: Option<ZoneId>,
    pub is_leaf: bool,
}

pub(super) fn search(presolved: &Presolved, front: &mut Front, run: &mut Run) -> Step {
    let (open, mut profits) = (&presolved.open, presolved.base_profits());
    run.phase("weighted sums");
    let tables = Tables::new(presolved, run).inspect_err(|_| add_greedy(presolved, front, run))?;
    let mut sums: Vec<Profit> = tables.weighted(&profits).collect();
    let mut reach: Vec<Profit> = sums
        .iter()
        .zip(tables.most(0, open.room))
        .map(|(sum, most)| sum + most)
        .collect();
    run.tighten(reach[reach.len() - profits.len()]);
    narration::tables_filled(&tables, run);
    let lowest: Vec<Profit> = presolved
        .objectives
        .iter()
        .map(|profits| open.range(profits)[0])
        .collect();
    let mut zones = Zones::new(&tables, &lowest, reach.clone());
    zones.exclude(&profits, run)?;
    run.claim::<Profit>(open.flips.len() * (sums.len() + profits.len() + 16))?;
    let gains: Vec<Vec<Profit>> = open
        .flips
        .iter()
        .map(|flip| {
            presolved
                .objectives
                .iter()
                .map(|profits| flip.gain(profits))
                .collect()
        })
        .collect();
    let weighted: Vec<Vec<Profit>> = gains
        .iter()
        .map(|gains| tables.weighted(gains).collect())
        .collect();

    for (sum, factors) in tables.factors.iter().enumerate() {
        let (mut point, mut flips, mut room) = (profits.clone(), Packing::default(), open.room);
        run.spend(open.flips.len() + front.points.len() / 4)?;
        for (place, flip) in open.flips.iter().enumerate() {
            let most = |room| tables.most(place + 1, room)[sum];
            if flip.weight <= room && weighted[place][sum] + most(room - flip.weight) >= most(room)
            {
                room -= flip.weight;
                add(&mut point, &gains[place], 1);
                flips.insert(place as u32);
            }
        }
        if front.lacks(&point) {
            front.make_room(front.points.len() + 1, open, run)?;
            front.insert(&point, flips, run);
            zones.exclude(&point, run)?;
            narration::sum_followed(front, factors, &point, run);
        }
    }

    run.phase("branch and bound");
    // The lists of zones along the path lie one after another, and a waiting node knows the places of its parent's.
    let mut lists = run.table(1, 0)?;
    let (mut waiting, mut made, mut room) = (
        vec![(None, 0_usize, false, 0..1)],
        Vec::<usize>::new(),
        open.room,
    );
    while let Some((parent, depth, makes, inherited)) = waiting.pop() {
        let mut change = |place: usize, sign: i64| {
            add(&mut profits, &gains[place], sign);
            add(&mut sums, &weighted[place], sign);
            room -= sign * open.flips[place].weight;
        };
        while let Some(last) = made.pop_if(|last| *last + 1 >= depth) {
            change(last, -1);
        }
        if makes {
            made.push(depth - 1);
            change(depth - 1, 1);
        }
        let most = tables.most(depth, room);
        reach.copy_from_slice(&sums);
        add(&mut reach, most, 1);
        lists.truncate(inherited.end);
        run.grow(&mut lists, zones.len())?;
        let (tested, failed) = zones.append_reachable(&mut lists, inherited.clone(), &reach);
        run.spend(2 + tested)?;
        let (own, is_leaf) = (inherited.end..lists.len(), depth == open.flips.len());
        let decision = depth.checked_sub(1).map(|last| (open.flips[last], makes));
        let visit = Visit {
            parent,
            depth,
            decision,
            profits: &profits,
            most,
            kept: own.len(),
            failed,
            is_leaf,
        };
        if is_leaf && !own.is_empty() {
            front.make_room(front.points.len() + 1, open, run)?;
            let dropped = front.insert(
                &profits,
                made.iter().map(|&place| place as u32).collect(),
                run,
            );
            zones.exclude(&profits, run)?;
            narration::point_found(front, &visit, dropped, run);
        } else {
            let id = narration::visited(&visit, &tables, &zones, run);
            if !own.is_empty() {
                waiting.push((Some(id), depth + 1, false, own.clone()));
                waiting.extend((open.flips[depth].weight <= room).then_some((
                    Some(id),
                    depth + 1,
                    true,
                    own,
                )));
            }
        }
        narration::show_front_of_long_run(front, run);
        run.open_nodes(waiting.len());
        run.step();
    }
    Ok(())
}

/// The point of a run that is stopped before its tables are filled: each flip is made if it fits and loses no profit.
fn add_greedy(presolved: &Presolved, front: &mut Front, run: &mut Run) {
    let Presolved { open, objectives } = presolved;
    let (mut point, mut flips, mut room) =
        (presolved.base_profits(), Packing::default(), open.room);
    for (place, flip) in open.flips.iter().enumerate() {
        let gains = || objectives.iter().map(|profits| flip.gain(profits));
        if flip.weight <= room && gains().all(|gain| gain >= 0) {
            room -= flip.weight;
            point
                .iter_mut()
                .zip(gains())
                .for_each(|(sum, gain)| *sum += gain);
            flips.insert(place as u32);
        }
    }
    if front.lacks(&point) {
        front.insert(&point, flips, run);
    }
}

#[inline]
fn add(sums: &mut [Profit], gains: &[Profit], sign: i64) {
    sums.iter_mut()
        .zip(gains)
        .for_each(|(sum, gain)| *sum += sign * gain);
}

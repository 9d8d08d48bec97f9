//! MTS: branch and bound on the heavy items, with the sums of the light ones looked up in two lists.

use super::narration;
use crate::model::{Profit, Weight};
use crate::progress::{Fixing, Run, Step};
use crate::solvers::binary::subset_sum::list_sums;
use crate::solvers::toolkit::ordering::{copied, sort_by_key};
use crate::solvers::toolkit::{Item, Packing, StateList, TreePosition, fate_at};

/// The most that the logarithm of the greatest weight counts for.
const MOST_DIGITS: f64 = 10.0;

/// The sums up to `limit` of the items from the place `first` on.
pub struct Tail {
    pub first: usize,
    pub limit: Weight,
    pub sums: StateList,
}

/// A node that is still to be visited.
#[derive(Clone, Copy)]
struct Open {
    position: TreePosition,
    /// The place of the first item that is not decided.
    next: usize,
    room: Weight,
    /// How many items its parent has packed, and the one that it adds.
    inherited: usize,
    added: Option<usize>,
}

/// What a visit has found out about a node.
pub struct Visit {
    pub fixing: Option<Fixing>,
    /// Any item, for the profit of a weight.
    pub rate: Item,
    pub weight: Weight,
    pub room: Weight,
    /// The total of the undecided items that each fit.
    pub rest: Weight,
    pub bound: Profit,
    /// The sum that a list has given, unless the bound made that needless.
    pub looked_up: Option<Weight>,
    pub uses_small_sums: bool,
    /// Whether that list covers every undecided item that fits.
    pub is_leaf: bool,
}

/// Keeps in `found` each packing that raises the best value.
pub fn search(
    items: &[Item],
    capacity: Weight,
    found: &mut Option<Packing>,
    run: &mut Run,
) -> Step {
    run.phase("listing sums");
    let mut items = copied(items, run)?;
    sort_by_key(
        &mut items,
        |item| (i128::from(-item.weight) << 32) + i128::from(item.id),
        run,
    )?;
    let [all_sums, small_sums] = tails(&items, capacity, run)?;
    narration::listed(run, &items, [&all_sums, &small_sums]);
    run.step();

    run.phase("branching");
    let mut rests = run.table(items.len() + 1, 0)?;
    for (place, item) in items.iter().enumerate().rev() {
        rests[place] = rests[place + 1] + item.weight;
    }
    run.claim::<(Open, usize)>(items.len() + 1)?;
    let root = Open {
        position: TreePosition::default(),
        next: 0,
        room: capacity,
        inherited: 0,
        added: None,
    };
    let (mut open, mut packed) = (vec![root], Vec::new());
    while !run.closed()
        && let Some(Open {
            position,
            next,
            room,
            inherited,
            added,
        }) = open.pop()
    {
        run.spend(2)?;
        packed.truncate(inherited);
        packed.extend(added);
        let place = next + items[next..].partition_point(|item| item.weight > room);
        let weight = capacity - room;
        let bound = items[0].worth_of(weight + room.min(rests[place]));
        let uses_small_sums = next <= small_sums.first && room <= small_sums.limit;
        let tail = if uses_small_sums {
            &small_sums
        } else {
            &all_sums
        };
        let state = tail.sums.best_within(room).filter(|_| bound > run.best());
        let improved =
            state.is_some_and(|state| run.improve(items[0].worth_of(weight + state.weight)));
        if let Some(state) = state.filter(|_| improved) {
            let heavy = packed.iter().map(|&place: &usize| items[place].id);
            *found = Some(heavy.chain(tail.sums.chosen(state.trail)).collect());
        }
        let is_leaf = place >= tail.first;
        let branches = !is_leaf && bound > run.best();
        let fate = fate_at(improved, branches, bound, run.best());
        let id = position.report(bound, fate, run);
        if branches {
            let child = |packs: bool| Open {
                position: TreePosition::below(
                    id,
                    position.depth + 1,
                    Some((items[place].id, packs.into()).into()),
                ),
                next: place + 1,
                room: if packs {
                    room - items[place].weight
                } else {
                    room
                },
                inherited: packed.len(),
                added: packs.then_some(place),
            };
            open.extend([child(false), child(true)]);
        }
        run.open_nodes(open.len());
        let visit = Visit {
            fixing: position.fixing,
            rate: items[0],
            weight,
            room,
            rest: rests[place],
            bound,
            looked_up: state.map(|state| state.weight),
            uses_small_sums,
            is_leaf,
        };
        narration::visited(run, id, &visit, fate);
        run.step();
    }
    Ok(())
}

/// The lists over the book's items β to n, up to the capacity, and α to n, up to 1.3 times the weight of item β.
fn tails(items: &[Item], capacity: Weight, run: &mut Run) -> Step<[Tail; 2]> {
    let (count, heaviest) = (items.len(), items[0].weight);
    // The margin keeps a power of ten from being rounded down differently on different machines.
    let digits = (heaviest as f64).log10().min(MOST_DIGITS) + 1e-9;
    let few = ((2.0 * digits) as usize).min(7 * count / 10);
    let more = ((2.5 * digits) as usize).min(8 * count / 10);
    let (beta, alpha) = (count - few, count - more);
    let small = items
        .get(beta)
        .map_or(0, |item| Item::slope(13, 10).worth_of(item.weight));
    let mut tail = |first: usize, limit: Weight| {
        Ok(Tail {
            first,
            limit,
            sums: list_sums(&items[first..], limit, run)?,
        })
    };
    Ok([tail(beta, capacity)?, tail(alpha, small.min(capacity))?])
}

//! The left-right table of Johnson and Niemi, by weights as Cho and Shaw have it (Kellerer, Pferschy and Pisinger 2004,
//! 13.2.1).
//!
//! A depth-first walk keeps a row for each vertex of its path: the best profit for every capacity among the vertices
//! seen so far, with the path packed. Going down copies the row and packs the child. Coming up keeps the better of the
//! child's row and the parent's. The time is O(nc), and the memory a row for each level and a bit for each cell.
//!
//! Departures: a root of no weight joins the trees, so that the empty selection counts. An in-tree is solved by its
//! complement, on the same rows: the path is left out, and the other choice on coming up is to pack the whole subtree.

use super::forest::{Forest, Move, Stop};
use super::graph::Graph;
use super::table_narration::Narrator;
use crate::model::{Profit, Weight};
use crate::progress::{Holding, NO_VALUE, Run, Step};
use crate::solvers::special::Presolved;

/// The cells that are filled between two looks at the limits: a multiple of 64.
const CHUNK: usize = 1 << 14;

/// What the table would hold.
pub fn bytes(forest: &Forest, room: Weight) -> f64 {
    (room as f64 + 64.0) * (8.0 * (forest.height + 1) as f64 + forest.stops.len() as f64 / 8.0)
}

/// What is packed on going down to a stop, and what is packed in place of its row on coming up.
pub fn choices(graph: &Graph, stop: &Stop) -> [(Profit, Weight); 2] {
    let own = &graph[stop.vertex];
    if stop.needs_parent {
        [(own.profit, own.weight), (0, 0)]
    } else {
        [(0, 0), stop.subtree]
    }
}

/// A row's cell for a capacity, with something more packed; [`NO_VALUE`] if that does not fit.
#[inline(always)]
pub fn with(row: &[Profit], capacity: usize, (profit, weight): (Profit, Weight)) -> Profit {
    match (capacity as u64)
        .checked_sub(weight as u64)
        .map(|rest| row[rest as usize])
    {
        None | Some(NO_VALUE) => NO_VALUE,
        Some(value) => value + profit,
    }
}

pub fn solve(
    presolved: &Presolved,
    graph: &Graph,
    forest: &Forest,
    room: Weight,
    run: &mut Run,
) -> Step {
    run.phase("filling the table");
    let width = usize::try_from(room)
        .unwrap_or(usize::MAX)
        .saturating_add(1);
    let words = width.div_ceil(64);
    let mut rows = run.table(width.saturating_mul(forest.height + 1), 0)?;
    // A bit says that the child's row was the better one.
    let mut bits = run.table(words.saturating_mul(forest.stops.len()), 0_u64)?;
    let (narrator, mut depth) = (
        Narrator {
            presolved,
            graph,
            forest,
        },
        0,
    );
    narrator.begin(&rows[..width], run);
    for (number, &step) in forest.moves.iter().enumerate() {
        let level = if matches!(step, Move::Down(_)) {
            depth
        } else {
            depth - 1
        };
        let (parent, child) = rows[level * width..][..2 * width].split_at_mut(width);
        match step {
            Move::Down(place) => {
                let [packed, _] = choices(graph, &forest.stops[place]);
                for start in (0..width).step_by(CHUNK) {
                    let cells = start..width.min(start + CHUNK);
                    run.spend(1 + cells.len() / 8)?;
                    cells.for_each(|capacity| child[capacity] = with(parent, capacity, packed));
                }
                narrator.went_down(number, place, parent, child, run);
                depth += 1;
            }
            Move::Up(place) => {
                let [_, packed] = choices(graph, &forest.stops[place]);
                let compared = [with(parent, width - 1, packed), child[width - 1]];
                keep_better(
                    parent,
                    child,
                    packed,
                    &mut bits[place * words..][..words],
                    run,
                )?;
                narrator.came_up(number, place, compared, parent, run);
                depth -= 1;
            }
        }
        run.holding(Holding::Cells, (depth + 1) * width);
        run.step();
    }
    let taken = walk_back(graph, forest, &bits, width);
    presolved.offer(graph.members(taken.iter().copied()), run);
    narrator.walked_back(&taken, rows[width - 1], run);
    Ok(())
}

/// Works from the greatest capacity down, so that it reads only cells of the parent's row that it has not yet replaced.
fn keep_better(
    parent: &mut [Profit],
    child: &[Profit],
    packed: (Profit, Weight),
    bits: &mut [u64],
    run: &mut Run,
) -> Step {
    for (word, bits) in bits.iter_mut().enumerate().rev() {
        let cells = 64 * word..parent.len().min(64 * word + 64);
        run.spend(1 + cells.len() / 8)?;
        for capacity in cells.rev() {
            let other = with(parent, capacity, packed);
            *bits = *bits << 1 | u64::from(child[capacity] > other);
            parent[capacity] = child[capacity].max(other);
        }
    }
    Ok(())
}

/// The vertices of the best selection, by undoing the moves.
fn walk_back(graph: &Graph, forest: &Forest, bits: &[u64], width: usize) -> Vec<u32> {
    let (mut taken, mut capacity, mut left) = (Vec::new(), width - 1, forest.moves.len());
    while left > 0 {
        left -= 1;
        match forest.moves[left] {
            Move::Down(place) => {
                let stop = &forest.stops[place];
                taken.extend(stop.needs_parent.then_some(stop.vertex));
                capacity -= choices(graph, stop)[0].1 as usize;
            }
            Move::Up(place)
                if bits[place * width.div_ceil(64) + capacity / 64] >> (capacity % 64) & 1 == 0 =>
            {
                let stop = &forest.stops[place];
                if !stop.needs_parent {
                    taken.extend(
                        forest.stops[place..stop.end]
                            .iter()
                            .map(|below| below.vertex),
                    );
                    capacity -= stop.subtree.1 as usize;
                }
                left -= 2 * (stop.end - place) - 1;
            }
            Move::Up(_) => {}
        }
    }
    taken.sort_unstable();
    taken
}

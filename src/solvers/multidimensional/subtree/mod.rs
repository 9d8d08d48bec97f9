//! The whole subtree below a node with few free items and a fixed count, searched in single precision.
//!
//! It is the branch and bound of `lp_search.rs` on a tableau that fits in vector registers column by column. A node is
//! pruned, and an item fixed, only by a bound from the program's own numbers with a margin for rounding
//! (`certificate.rs`). A node at which single precision fails goes back to the search in double precision.

mod certificate;
mod tableau;

use self::certificate::{ITEMS, Items, Numbers};
use self::tableau::{Tableau, VARIABLES, Violation};
use super::lp_search::{self, Context};
use crate::model::Profit;
use crate::progress::{NO_VALUE, Run, Step};
use crate::solvers::toolkit::Simd;
use crate::solvers::toolkit::program::{BinaryProgram, Residual};
use crate::solvers::toolkit::simplex::Node;

/// The most rows, the count included.
const MOST_ROWS: usize = 31;
/// A node that takes more pivots is given up.
const MOST_PIVOTS: usize = 400;
/// The nodes between two reports to the run.
const BATCH: u64 = 256;
/// Single precision is used only if the gap is at least about so many times its margin.
const LEAST_GAP: f64 = 16.0;

/// A node of the search in double precision, whose bound is `gap` above what is needed.
pub struct Subtree<'a> {
    pub program: &'a BinaryProgram,
    pub node: &'a Node,
    /// The free items, with their reduced profits.
    pub free: &'a [(usize, f64)],
    pub gap: f64,
    pub context: &'a Context<'a>,
}

/// What is known of a node once its pivots end.
enum Finding {
    Pruned,
    Branches(usize, bool),
    Whole,
    Unsure,
}

impl Subtree<'_> {
    /// Finds the best solution below the node, if it beats the incumbent, and returns the number of nodes. None if the node
    /// does not suit this search.
    pub fn search(&self, simd: Simd, run: &mut Run) -> Step<Option<u64>> {
        let (program, free) = (self.program, self.free);
        let suits = (1..=ITEMS).contains(&free.len())
            && program.rows() <= MOST_ROWS
            && self.node.residual.count_spread == 0
            && self.context.incumbent.value() != NO_VALUE
            && run.memory_left() >= 2 * (ITEMS * size_of::<Tableau<32>>()) as u64
            // Only the other search knows that identical items need not be tried in each other's place.
            && !free.windows(2).any(|pair| program.are_identical(pair[0].0, pair[1].0));
        let size: f64 = free
            .iter()
            .map(|&(item, _)| program.profits[item].abs() as f64)
            .sum();
        if !suits || self.gap < LEAST_GAP * 4e-6 * size {
            return Ok(None);
        }
        let nodes = run.scratch(|run| match program.rows() {
            ..8 => Search::<8>::new(self, run)?.explore(simd, run),
            8..16 => Search::<16>::new(self, run)?.explore(simd, run),
            _ => Search::<32>::new(self, run)?.explore(simd, run),
        })?;
        Ok(Some(nodes))
    }
}

struct Search<'a, const L: usize> {
    subtree: &'a Subtree<'a>,
    /// The free items' places in the program.
    items: Vec<usize>,
    numbers: Numbers<L>,
    /// The least gain that beats the incumbent.
    needed: f32,
    /// [`Context::reserve`] in the scale of the bounds.
    reserve: f32,
    work: usize,
}

impl<'a, const L: usize> Search<'a, L> {
    fn new(subtree: &'a Subtree<'a>, run: &mut Run) -> Step<Self> {
        let items: Vec<usize> = subtree.free.iter().map(|free| free.0).collect();
        run.spend(items.len() * L / 4)?;
        let numbers = Numbers::new(subtree.program, &items, &subtree.node.residual);
        let reserve = subtree.context.reserve as f32 * numbers.scaled(1);
        let mut search = Self {
            subtree,
            items,
            numbers,
            needed: 0.0,
            reserve,
            work: 0,
        };
        search.follow_incumbent();
        Ok(search)
    }

    fn follow_incumbent(&mut self) {
        let Subtree {
            program,
            node,
            context,
            ..
        } = self.subtree;
        let gain: Profit = context
            .incumbent
            .value()
            .saturating_sub(node.residual.profit);
        self.needed = self.numbers.scaled(gain.saturating_add(program.divisor));
    }

    fn explore(&mut self, simd: Simd, run: &mut Run) -> Step<u64> {
        let cheapest = |&a: &usize, &b: &usize| {
            self.subtree.free[a]
                .1
                .abs()
                .total_cmp(&self.subtree.free[b].1.abs())
        };
        let split = (0..self.items.len()).min_by(cheapest).unwrap_or(0);
        // The tableau of each open node's parent, and then that of the node in hand.
        let mut tableaus = Vec::new();
        run.claim::<Tableau<L>>(self.items.len() + 1)?;
        tableaus.reserve_exact(self.items.len() + 1);
        tableaus.push(Tableau::new(&self.numbers, split));
        simd.compile(
            #[inline(always)]
            || {
                let (mut open, mut depth) = ([(0, false); ITEMS], 0);
                let (mut violation, mut nodes) = (tableaus[0].most_violated(), 0);
                loop {
                    nodes += 1;
                    if nodes % BATCH == 0 {
                        self.report(BATCH, run)?;
                    }
                    let finding = self.visit(&mut tableaus[depth], violation);
                    let (row, packed) = if let Finding::Branches(row, packed) = finding {
                        open[depth] = (row, !packed);
                        depth += 1;
                        if depth == tableaus.len() {
                            tableaus.push(tableaus[0].clone());
                        }
                        let (parents, rest) = tableaus.split_at_mut(depth);
                        rest[0].copy_from(&parents[depth - 1]);
                        (row, packed)
                    } else {
                        if !matches!(finding, Finding::Pruned) {
                            self.close(&tableaus[depth], finding, run)?;
                        }
                        if depth == 0 {
                            return self.report(nodes % BATCH, run).map(|()| nodes);
                        }
                        depth -= 1;
                        open[depth]
                    };
                    violation = Some(tableaus[depth].fix(row, packed));
                }
            },
        )
    }

    #[cold]
    fn report(&mut self, nodes: u64, run: &mut Run) -> Step {
        run.count_nodes(nodes);
        (self.subtree.context.poll)(run);
        self.follow_incumbent();
        run.spend(std::mem::take(&mut self.work) * L / 128)
    }

    /// Pivots until the node is pruned or its LP is solved, and then fixes items.
    #[inline(always)]
    fn visit(&mut self, tableau: &mut Tableau<L>, mut violation: Option<Violation>) -> Finding {
        let mut reduced = [0.0; ITEMS];
        let cutoff = self.needed - 2.0 * self.numbers.usual_margin();
        for _ in 0..MOST_PIVOTS {
            self.work += 16 + tableau.basis.width;
            let Some(at) = violation else {
                let gap = self.bound(tableau, None, &mut reduced) - self.needed;
                if gap < 0.0 {
                    return Finding::Pruned;
                }
                let tight = tableau.basic_items() as f32 - 1.0;
                let gap = gap - self.reserve * tight * tight;
                if gap < 0.0 {
                    return tableau
                        .branching()
                        .map_or(Finding::Whole, |_| Finding::Pruned);
                }
                tableau.fix_columns(&reduced, gap);
                return tableau.branching().map_or(Finding::Whole, |(row, packed)| {
                    Finding::Branches(row, packed)
                });
            };
            // The pivot is not made if the multipliers that it leads to, or some on the way there, are enough.
            let enough = (tableau.objective() - cutoff).max(0.0) / at.excess.abs();
            if enough * at.rate < 1.0 {
                let step = (2.0 * enough + 1.0).min(0.999 / at.rate);
                if self.bound(tableau, Some((at, step)), &mut reduced) < self.needed {
                    return Finding::Pruned;
                } else if at.rate < 1e-3 {
                    break;
                }
            }
            if at.rate == 0.0 {
                break;
            }
            tableau.pivot(at);
            violation = tableau.most_violated();
        }
        Finding::Unsure
    }

    #[inline(always)]
    fn bound(
        &self,
        tableau: &Tableau<L>,
        along: Option<(Violation, f32)>,
        reduced: &mut [f32; ITEMS],
    ) -> f32 {
        let mut costs = [0.0; VARIABLES];
        let count = tableau.costs(along, &mut costs);
        let (free, slacks) = (
            tableau.basis.free,
            std::array::from_fn(|row| costs[ITEMS + row]),
        );
        self.numbers.bound(
            (&slacks, count),
            (tableau.basis.ones & !free, free),
            reduced,
        )
    }

    /// Offers a whole LP solution. Unless the node can then be pruned, it is searched in double precision.
    #[cold]
    fn close(&mut self, tableau: &Tableau<L>, finding: Finding, run: &mut Run) -> Step {
        let Subtree {
            program,
            node,
            context,
            ..
        } = *self.subtree;
        if matches!(finding, Finding::Whole) {
            let packed = self.among(tableau.rounded());
            let packing = || program.packing(node.packed().chain(packed.clone()));
            context
                .incumbent
                .offer(&self.residual(packed.clone()), packing, run);
            drop(packed);
            self.follow_incumbent();
            if self.bound(tableau, None, &mut [0.0; ITEMS]) < self.needed {
                return Ok(());
            }
        }
        let packed = self.among(tableau.basis.ones & !tableau.basis.free);
        let free: Vec<usize> = self.among(tableau.basis.free).collect();
        let (residual, packing) = (
            self.residual(packed.clone()),
            program.packing(node.packed().chain(packed)),
        );
        let rest = program.subprogram(free.into_iter(), residual, packing, run)?;
        let (searched, nodes) = run.aside(|side| {
            let alone = Context::alone(context.incumbent);
            (lp_search::search(&rest, &alone, side), side.stats().nodes)
        });
        rest.release(run);
        run.count_nodes(nodes.unwrap_or(0));
        run.improve(context.incumbent.value());
        self.follow_incumbent();
        searched
    }

    /// The places in the program of a set of the free items.
    fn among(&self, set: Items) -> impl Iterator<Item = usize> + Clone {
        let places = (0..self.items.len()).filter(move |place| set >> place & 1 == 1);
        places.map(|place| self.items[place])
    }

    fn residual(&self, packed: impl Iterator<Item = usize>) -> Residual {
        let mut residual = self.subtree.node.residual.clone();
        packed.for_each(|item| residual.shift(self.subtree.program, item, 1));
        residual
    }
}

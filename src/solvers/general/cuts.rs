//! Rows that an LP solution violates: links, cliques of conflicts, and lifted covers. Each is valid in whole numbers.

use super::node::{Node, ROWS_PER_ROUND, WHOLE};
use crate::model::Order;
use crate::progress::{Run, Step};
use crate::solvers::binary::subproblem::knapsack;
use crate::solvers::toolkit::{Knapsack, most_violated_cover};
use crate::solvers::toolkit::{SparseRow, separate_cover};

/// A link or a clique enters the LP if it is violated by more than this.
const VIOLATED: f64 = 1e-4;

/// For each variable, the most violated of its requirements, and a violated clique of conflicts that it is in.
pub fn violated_links(node: &Node, run: &mut Run) -> Step<Vec<SparseRow>> {
    let (x, incidence) = (&node.x, node.incidence);
    let (mut rows, mut covered) = (Vec::new(), Vec::new());
    run.spend(x.len() / 8)?;
    for variable in
        (0..x.len()).filter(|&variable| x[variable] > WHOLE && node.domain.is_free(variable))
    {
        let (needs, excludes) = (&incidence.needs[variable], &incidence.excludes[variable]);
        run.spend((needs.len() + excludes.len()) / 4)?;
        let least = needs
            .iter()
            .min_by(|&&a, &&b| x[a as usize].total_cmp(&x[b as usize]));
        if let Some(&needed) = least.filter(|&&needed| x[variable] > x[needed as usize] + VIOLATED)
        {
            rows.push(SparseRow::at_most(
                vec![(variable as u32, 1), (needed, -1)],
                0,
            ));
        }
        let around: f64 = excludes.iter().map(|&other| x[other as usize]).sum();
        if !excludes.is_empty()
            && x[variable] + around > 1.0 + VIOLATED
            && covered.get(variable) != Some(&true)
            && let Some(clique) = violated_clique(node, variable, run)?
        {
            covered.resize(x.len(), false);
            clique
                .iter()
                .for_each(|&member| covered[member as usize] = true);
            rows.push(SparseRow::at_most(
                clique.into_iter().map(|member| (member, 1)).collect(),
                1,
            ));
        }
        if rows.len() >= ROWS_PER_ROUND {
            break;
        }
    }
    Ok(rows)
}

/// A maximal clique around a variable, chosen greedily by LP value, if more than one of it is taken.
fn violated_clique(node: &Node, variable: usize, run: &mut Run) -> Step<Option<Vec<u32>>> {
    let excludes = &node.incidence.excludes;
    let (mut clique, mut sum) = (vec![variable as u32], node.x[variable]);
    let mut candidates = excludes[variable].clone();
    candidates.retain(|&other| node.domain.is_free(other as usize));
    // Among equal values, the one that the LP would take next.
    let merit = |other: u32| (node.x[other as usize], node.program.profits[other as usize]);
    while let Some(&next) = candidates.iter().max_by(|&&a, &&b| {
        merit(a)
            .partial_cmp(&merit(b))
            .unwrap_or(std::cmp::Ordering::Equal)
    }) {
        run.spend(candidates.len())?;
        if node.x[next as usize] <= WHOLE && sum <= 1.0 + VIOLATED {
            break;
        }
        sum += node.x[next as usize];
        clique.push(next);
        candidates.retain(|other| excludes[next as usize].binary_search(other).is_ok());
    }
    Ok((sum > 1.0 + VIOLATED).then_some(clique))
}

/// A lifted cover, and the program's row that it comes from.
pub struct Cover {
    pub row: SparseRow,
    pub source: usize,
    /// How far the LP solution is from it.
    distance: f64,
}

/// Which covers to look for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Separation {
    /// A greedy cover, lifted.
    Lifted,
    /// The most violated minimal cover, by an exact knapsack solver.
    Exact,
}

/// Violated covers of the program's rows, the deepest first. They hold within the node's bounds.
pub fn violated_covers(node: &Node, separation: Separation, run: &mut Run) -> Step<Vec<Cover>> {
    let mut covers = Vec::new();
    for (source, row) in node.program.rows.iter().enumerate() {
        run.spend(1 + row.terms.len() / 4)?;
        let (sum, greatest) = (row.sum_at(&node.x), row.greatest_weight());
        for (sign, limit) in [(1, row.max), (-1, -row.min)] {
            if limit as f64 - sign as f64 * sum < greatest as f64
                && (separation == Separation::Exact
                    || row.terms.iter().any(|term| term.1.abs() != greatest))
                && let Some(row) = cover_of(node, row, sign, limit, separation, run)?
            {
                let length: f64 = row.terms.iter().map(|term| (term.1 as f64).powi(2)).sum();
                let distance = (row.sum_at(&node.x) - row.max as f64) / length.sqrt();
                covers.push(Cover {
                    row,
                    source,
                    distance,
                });
            }
        }
    }
    covers.order_by(|a, b| b.distance.total_cmp(&a.distance));
    covers.truncate(ROWS_PER_ROUND);
    Ok(covers)
}

/// A cover of `sign · sum <= limit`. A 0-1 variable of negative weight is complemented, and any other is put at its
/// lightest bound.
fn cover_of(
    node: &Node,
    row: &SparseRow,
    sign: i64,
    limit: i64,
    separation: Separation,
    run: &mut Run,
) -> Step<Option<SparseRow>> {
    let (mut capacity, mut members, mut weights, mut x) =
        (limit, Vec::new(), Vec::new(), Vec::new());
    for &(variable, weight) in &row.terms {
        let (own, weight) = (variable as usize, sign * weight);
        let (low, high) = (node.domain.low[own], node.domain.high[own]);
        capacity -= weight * if weight > 0 { low } else { high };
        if low < high && node.program.highs[own] == 1 {
            members.push((variable, weight.signum()));
            weights.push(weight.abs());
            x.push(if weight > 0 {
                node.x[own]
            } else {
                1.0 - node.x[own]
            });
        }
    }
    if capacity < 0 {
        return Ok(None);
    }
    let solver: Knapsack =
        |items, room, run| Ok(knapsack(items.iter().copied(), room, run)?.packing);
    let cut = match separation {
        Separation::Lifted => separate_cover(&weights, capacity, &x, run)?,
        Separation::Exact => most_violated_cover(&weights, capacity, &x, solver, run)?,
    };
    Ok(cut.map(|cut| {
        let terms = members
            .iter()
            .zip(&cut.coefficients)
            .map(|(&(variable, sign), coefficient)| (variable, sign * coefficient));
        let mut row = SparseRow::at_most(terms.filter(|term| term.1 != 0).collect(), cut.most);
        row.max += row.min;
        row
    }))
}

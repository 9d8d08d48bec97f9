//! Cutting stock: the fewest rolls from which all pieces can be cut.
//!
//! Column generation (Gilmore and Gomory, as in Kellerer, Pferschy and Pisinger 2004, section 15.2) solves the LP over all
//! cutting patterns while listing few. The LP over those listed gives each length a price, and a knapsack problem finds
//! the pattern that is worth most at those prices. If that is more than a roll, it joins the LP. Each round also proves a
//! bound, in integers (`master.rs`). A round takes time and memory that grow with the square of the number of lengths.
//!
//! Departures: a pattern may hold a length several times, as in the book's example though not in its formulas, but never
//! more often than it is wanted. The rounds end at a worth of 1, not only below it. The book ends by rounding up; a dive
//! and branch and price (`tree.rs`) follow here, and take exponential time at worst.

mod master;
mod narration;
mod plan;
mod presolve;
mod pricing;
mod search;
#[cfg(test)]
mod tests;
mod tree;

use super::Algorithm;
use super::algorithm::BOOK;
use super::toolkit::thresholds;
use crate::model::Problem::CuttingStock;

thresholds! {
    struct Thresholds {
        /// From this many lengths on, `auto` smooths the prices.
        many_lengths: usize = 20, lowered 3;
        /// Whether a dive comes before the tree.
        dives: bool = true, lowered false;
    }
}

pub const ALGORITHMS: &[Algorithm] = &[
    Algorithm::default_for(
        CuttingStock,
        |instance, run| presolve::enter(instance, run, search::auto),
        "First fit decreasing, then column generation that ends early, a dive and a tree",
    )
    .explained_by(narration::AUTO),
    Algorithm::exact("column-generation", CuttingStock, |instance, run| {
        presolve::enter(instance, run, search::column_generation)
    })
    .described(
        "Column generation",
        BOOK,
        "A knapsack problem finds each new pattern for the LP; then whole rolls",
    )
    .explained_by(narration::COLUMN_GENERATION),
    Algorithm::greedy(
        CuttingStock,
        |instance, run| presolve::enter(instance, run, search::greedy),
        "knapscope",
        "First fit decreasing: each roll takes the longest pieces that fit",
    )
    .explained_by(narration::GREEDY),
];

//! The rows of the 0-1 algorithms, and the other problems that reach them by a transformation.

use crate::model::{Instance, Problem};
use crate::progress::Run;
use crate::solvers::algorithm::BOOK;
use crate::solvers::binary::best_first::{cascading_tree, greenberg_hegerich, kolesar};
use crate::solvers::binary::fixed_core::{balas_zemel, mt2};
use crate::solvers::binary::presolve::{self, Solver};
use crate::solvers::binary::subset_sum::{
    self, balsub, bitset, decomp, mtsl, schroeppel_shamir, wordsubsum,
};
use crate::solvers::binary::{
    auto, balknap, bellman, combo, expknap, fptas, greedy, horowitz_sahni, lists,
    meet_in_the_middle, minknap, mt1, mth, ptas,
};
use crate::solvers::binary::{ckpp, dp_profits, large_small, nemhauser_ullmann, online};
use crate::solvers::{Algorithm, Answer, SolveError, bounded, equality};

/// The other problems that [`transform`] turns into the 0-1 problem.
pub const TRANSFORMED: &[Problem] = &[Problem::Bounded, Problem::Equality, Problem::Covering];

fn transform(instance: &Instance, run: &mut Run, solver: Solver) -> Result<Answer, SolveError> {
    match instance.problem() {
        Problem::Bounded => bounded::presolve::enter(instance, run, |presolved, run| {
            bounded::splitting::solve(presolved, run, solver)
        }),
        Problem::Equality => equality::reward::enter(instance, run, solver),
        Problem::Covering => equality::covering::enter(instance, run, solver),
        _ => presolve::enter(instance, run, solver),
    }
}

/// The row of a [`Solver`]; further fields override the defaults.
macro_rules! row {
    ($name:literal, $solver:path, $family:expr, $citation:expr, $summary:expr $(, $field:ident: $value:expr)* $(,)?) => {
        Algorithm {
            $($field: $value,)*
            ..Algorithm::exact($name, Problem::Binary, |instance, run| transform(instance, run, $solver))
                .described($family, $citation, $summary)
        }
    };
}

pub const ALGORITHMS: &[Algorithm] = &[
    Algorithm::default_for(
        Problem::Binary,
        auto::enter,
        "Starts cheap, and changes method on what it observes",
    )
    .explained_by(auto::PSEUDOCODE),
    row!(
        "envelope",
        auto::envelope::solve,
        "Default",
        "knapscope",
        "Coarse passes from one end bound exact ones from the other", pseudocode: auto::envelope::PSEUDOCODE
    ),
    row!(
        "kolesar",
        kolesar::solve,
        "Best-first trees",
        "Kolesar (1967)",
        "Branches on the most efficient free item",
        pseudocode: kolesar::PSEUDOCODE,
        has_unrounded: true
    ),
    row!(
        "greenberg-hegerich",
        greenberg_hegerich::solve,
        "Best-first trees",
        "Greenberg and Hegerich (1970)",
        "Branches on the item that the LP packs in part",
        pseudocode: greenberg_hegerich::PSEUDOCODE,
        has_unrounded: true
    ),
    row!(
        "cascading-tree",
        cascading_tree::solve,
        "Best-first trees",
        "Müller-Merbach (1978)",
        "Branches on a whole greedy solution at once",
        pseudocode: cascading_tree::PSEUDOCODE,
        has_unrounded: true
    ),
    row!(
        "horowitz-sahni",
        horowitz_sahni::solve,
        "Depth-first trees",
        "Horowitz and Sahni (1974)",
        "Greedy dives and backtracking, with the LP bound",
        pseudocode: horowitz_sahni::PSEUDOCODE
    ),
    row!(
        "mt1",
        mt1::solve,
        "Depth-first trees",
        "Martello and Toth (1977)",
        "Greedy dives with the bound U2 and a dominance step",
        pseudocode: mt1::PSEUDOCODE
    ),
    row!(
        "balas-zemel",
        balas_zemel::solve,
        "Fixed core",
        "Balas and Zemel (1980)",
        "A heuristic on 50 core items, reduction, then a tree",
        pseudocode: balas_zemel::PSEUDOCODE
    ),
    row!(
        "mt2",
        mt2::solve,
        "Fixed core",
        "Martello and Toth (1988)",
        "mt1 on a core of √n items, then on what reduction leaves",
        pseudocode: mt2::PSEUDOCODE
    ),
    row!(
        "mth",
        mth::solve,
        "Hard instances",
        "Martello and Toth (1997)",
        "A tree with Lagrangian bounds on the number of items",
        pseudocode: mth::PSEUDOCODE
    ),
    row!(
        "expknap",
        expknap::solve,
        "Expanding core",
        "Pisinger (1995)",
        "A depth-first tree over a core that grows from the split item",
        pseudocode: expknap::PSEUDOCODE
    ),
    row!(
        "minknap",
        minknap::solve,
        "Expanding core",
        "Pisinger (1997)",
        "A state list over a core that grows from the split item", pseudocode: minknap::PSEUDOCODE
    ),
    row!(
        "combo",
        combo::solve,
        "Expanding core",
        "Martello, Pisinger and Toth (1999)",
        "minknap with divisibility, cardinality bounds and pairing", pseudocode: combo::PSEUDOCODE
    ),
    row!(
        "bellman",
        bellman::solve,
        "Tables and lists",
        "Bellman (1957)",
        "The best profit for every capacity, item by item",
        pseudocode: bellman::PSEUDOCODE
    ),
    row!(
        "dp-profits",
        dp_profits::solve, "Tables and lists", BOOK, "The least weight for every profit, item by item",
        pseudocode: dp_profits::PSEUDOCODE
    ),
    row!(
        "nemhauser-ullmann",
        nemhauser_ullmann::solve, "Tables and lists", "Nemhauser and Ullmann (1969)", "Every undominated state, item by item, without bounds",
        pseudocode: nemhauser_ullmann::PSEUDOCODE
    ),
    row!(
        "lists",
        lists::solve,
        "Tables and lists",
        BOOK,
        "Undominated states, item by item, cut by the LP bound", pseudocode: lists::PSEUDOCODE
    ),
    row!(
        "meet-in-the-middle",
        meet_in_the_middle::solve,
        "Tables and lists",
        "Horowitz and Sahni (1974)",
        "A state list for each half of the items, then the best pair", pseudocode: meet_in_the_middle::PSEUDOCODE
    ),
    row!(
        "balknap",
        balknap::solve,
        "Tables and lists",
        "Pisinger (1999)",
        "A table over the nearly full packings only",
        pseudocode: balknap::PSEUDOCODE
    ),
    row!(
        "bitset",
        bitset::solve, "Subset sum", "Pisinger (2003)", "The reachable sums as bits, shifted a word at a time",
        pseudocode: bitset::PSEUDOCODE, refusal: subset_sum::refusal
    ),
    row!(
        "balsub",
        balsub::solve, "Subset sum", "Pisinger (1999)", "A table over the sums near the capacity only",
        pseudocode: balsub::PSEUDOCODE, refusal: subset_sum::refusal
    ),
    row!(
        "decomp",
        decomp::solve, "Subset sum", "Pisinger (1999)", "Two lists of sums that grow from the split item", pseudocode: decomp::PSEUDOCODE, refusal: subset_sum::refusal
    ),
    row!(
        "wordsubsum",
        wordsubsum::solve, "Subset sum", "Pisinger (2003)", "The sums as bits, over a core that grows from the split item",
        pseudocode: wordsubsum::PSEUDOCODE, refusal: subset_sum::refusal
    ),
    row!(
        "mtsl",
        mtsl::solve, "Subset sum", "Martello and Toth (1984)", "A tree over a core's heavy items, and lists for its light ones",
        pseudocode: mtsl::PSEUDOCODE, refusal: subset_sum::refusal
    ),
    row!(
        "schroeppel-shamir",
        schroeppel_shamir::solve, "Subset sum", "Schroeppel and Shamir (1981)", "Four lists and two queues meet in the middle, in little memory",
        pseudocode: schroeppel_shamir::PSEUDOCODE, refusal: subset_sum::refusal
    ),
    row!(
        "greedy",
        greedy::solve, "Approximation", BOOK, "By falling efficiency; at least half of the optimum",
        pseudocode: greedy::PSEUDOCODE, exact: false
    ),
    row!(
        "plain-greedy",
        greedy::solve_plain, "Approximation", BOOK, "By falling efficiency alone; it can be arbitrarily bad",
        pseudocode: greedy::PLAIN_PSEUDOCODE, exact: false
    ),
    row!(
        "ptas",
        ptas::solve, "Approximation", BOOK, "Guesses the richest items; within epsilon of the optimum",
        pseudocode: ptas::PSEUDOCODE, exact: false
    ),
    row!(
        "ckpp",
        ckpp::solve, "Approximation", "Caprara, Kellerer, Pferschy and Pisinger (2000)", "ptas with many guesses to a sweep; within epsilon",
        pseudocode: ckpp::PSEUDOCODE, exact: false
    ),
    row!(
        "fptas",
        fptas::solve, "Approximation", BOOK, "A table over rounded profits; within epsilon of the optimum",
        pseudocode: fptas::PSEUDOCODE, exact: false
    ),
    row!(
        "fptas-large-small",
        large_small::solve, "Approximation", BOOK, "A table for large items, greedy for small; within epsilon",
        pseudocode: large_small::PSEUDOCODE, exact: false
    ),
    row!(
        "online-threshold",
        online::solve_threshold, "On-line", "Marchetti-Spaccamela and Vercellis (1995)", "Packs each arriving item that reaches a fixed efficiency",
        pseudocode: online::THRESHOLD_PSEUDOCODE, exact: false, refusal: online::refusal
    ),
    row!(
        "online-lueker",
        online::solve_lueker, "On-line", "Lueker (1998)", "Packs each arriving item that reaches a moving efficiency",
        pseudocode: online::LUEKER_PSEUDOCODE, exact: false, refusal: online::refusal
    ),
];

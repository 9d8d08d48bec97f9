//! `cover-cuts`: the LP of a 0-1 or multidimensional instance, tightened one cover inequality at a time, then a tree.
//!
//! Each cut is the most violated minimal cover of a constraint, found by solving a knapsack problem (Kellerer, Pferschy
//! and Pisinger 2004, section 15.3). The items are not presolved, so the LP is that of the instance as it is written,
//! less the items that cannot fit. The time is exponential at worst.
//!
//! Departures: items that the LP takes whole start in the cover, where the book fixes them out of it by a misprint, and
//! the cover is then made minimal. Of several constraints' covers, the one furthest from the LP's solution is taken. The
//! book ends with the separation; what follows is that of `general`: lifted covers once no plain one is violated, and
//! after a limited number of cuts a dive and the tree.

use super::cuts::{Cover, Separation, violated_covers};
use super::narration::covers::{self as narration, PSEUDOCODE};
use super::narration::root::{covers_found, dived};
use super::node::{Node, Verdict};
use super::presolve::unreduced;
use super::program::Incidence;
use super::rounding::dive;
use super::search::{BYTES_PER_ENTRY, Role, branch_and_bound, evaluate};
use super::{Incumbent, Program, Thresholds};
use crate::model::{Instance, Problem};
use crate::progress::{Run, Step};
use crate::solvers::algorithm::BOOK;
use crate::solvers::{Algorithm, Answer, SolveError};

/// The algorithm's row for a problem.
pub const fn row(problem: Problem) -> Algorithm {
    Algorithm::exact("cover-cuts", problem, solve)
        .described(
            "Cutting planes",
            BOOK,
            "Cuts the LP's solution off with one cover after another, then a tree",
        )
        .explained_by(PSEUDOCODE)
}

fn solve(instance: &Instance, run: &mut Run) -> Result<Answer, SolveError> {
    let incumbent = Incumbent::new();
    let Some(program) = unreduced(instance, run)? else {
        return Ok(Answer::default());
    };
    run.name_items_directly();
    incumbent.offer(&program, &vec![0; program.len()], run);
    let searched = if run.closed() {
        Ok(())
    } else {
        search(&program, &incumbent, run)
    };
    run.improve(incumbent.value());
    if searched.is_ok() {
        run.prove();
    }
    Ok(incumbent.answer())
}

fn search(program: &Program, incumbent: &Incumbent, run: &mut Run) -> Step {
    run.claim::<u8>(BYTES_PER_ENTRY * (program.size() + 2 * program.len()))?;
    run.spend(program.size())?;
    let incidence = Incidence::of(program);
    let mut root = Node::new(program, &incidence, run)?;
    let (mut values, most_cuts) = (Vec::new(), Thresholds::of(run).most_cuts);
    run.phase("cutting");
    let bound = loop {
        let verdict = evaluate(&mut root, incumbent, run)?;
        narration::solved(&root, verdict, &mut values, run);
        let (Verdict::Open(bound), false) = (verdict, run.closed()) else {
            return Ok(());
        };
        let cuts = root.added.len();
        if cuts < most_cuts
            && let Some(cover) = separate(&root, run)?
        {
            run.claim::<(u32, i64)>(cover.row.terms.len())?;
            root.add(cover.row, run)?;
        }
        if root.added.len() == cuts {
            narration::ended(cuts, cuts == most_cuts, run);
            break bound;
        }
    };
    root.keep_binding_cuts();
    run.phase("diving");
    let before = run.best();
    dive(&mut root, incumbent, run)?;
    dived(before, run);
    if run.closed() {
        return Ok(());
    }
    branch_and_bound(Role::Main, root, bound, None, incumbent, run)
}

/// The deepest plain cover or, without one, the deepest lifted cover.
fn separate(root: &Node, run: &mut Run) -> Step<Option<Cover>> {
    if let Some(cover) = violated_covers(root, Separation::Exact, run)?
        .into_iter()
        .next()
    {
        narration::separated(root, &cover, run);
        return Ok(Some(cover));
    }
    let mut lifted = violated_covers(root, Separation::Lifted, run)?;
    lifted.truncate(1);
    if let Some(cover) = lifted.first() {
        narration::only_lifted(root, cover, run);
        covers_found("lifted", root, &lifted, run);
    }
    Ok(lifted.pop())
}

//! The outline of `general`: the root's LP, cuts and heuristics, a fresh presolve if those fix enough, then the tree.

use crate::solvers::toolkit::SparseRow;
use std::borrow::Cow;
use std::sync::Mutex;

use super::heuristics::Heuristics;
use super::incumbent::Incumbent;
use super::narration;
use super::node::{Node, Verdict};
use super::pool::{Branch, Pool, Subproblem};
use super::presolve::restricted;
use super::program::{Incidence, Program};
use super::rounding::{dive, round_in_order};
use super::tree::Tree;
use super::{Thresholds, cuts, workers};
use crate::model::Profit;
use crate::progress::{Run, Step};

const MOST_CUT_ROUNDS: usize = 20;
/// Cutting ends after this many rounds in a row that have each closed less than a hundredth of the gap.
const IDLE_CUT_ROUNDS: usize = 3;
/// What a program and its incidence hold for each of its variables, terms and links.
pub const BYTES_PER_ENTRY: usize = 64;

/// Whether a search is the run's own, or a heuristic of another.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Main,
    Heuristic,
}

/// Finds the program's best solution if it beats the incumbent, and proves the run's best value optimal.
pub fn search(program: &Program, incumbent: &Incumbent, run: &mut Run) -> Step {
    search_as(Role::Main, program, incumbent, run)
}

pub fn search_as(role: Role, program: &Program, incumbent: &Incumbent, run: &mut Run) -> Step {
    let mut program = Cow::Borrowed(program);
    run.name_items_directly();
    run.improve(incumbent.value());
    loop {
        let smaller = run.scratch(|run| solve_or_shrink(role, &program, incumbent, run));
        run.improve(incumbent.value());
        match smaller? {
            Some(smaller) => program = Cow::Owned(smaller),
            None => break,
        }
    }
    run.prove();
    Ok(())
}

/// Returns a smaller program that holds every better solution, or none once the search is complete.
fn solve_or_shrink(
    role: Role,
    program: &Program,
    incumbent: &Incumbent,
    run: &mut Run,
) -> Step<Option<Program>> {
    run.claim::<u8>(
        BYTES_PER_ENTRY * (program.size() + 2 * program.len()) + 8 * program.settled.len(),
    )?;
    run.spend(program.size())?;
    let counted = if is_worth_counting(program, run) {
        Cow::Owned(program.clone().with_count())
    } else {
        Cow::Borrowed(program)
    };
    let incidence = Incidence::of(&counted);
    let mut root = Node::new(&counted, &incidence, run)?;

    run.phase("root LP");
    let has_many_links =
        program.requires.len() + program.conflicts.len() >= Thresholds::of(run).many_links;
    root.adds_links &= !has_many_links;
    let mut verdict = evaluate(&mut root, incumbent, run)?;
    if has_many_links && let Verdict::Open(bound) = verdict {
        // The whole LP may take long, so a solution comes first.
        let before = incumbent.value();
        round_in_order(&mut root, incumbent, run)?;
        narration::root::started_without_links(bound, before, run);
        root.adds_links = true;
        verdict = evaluate(&mut root, incumbent, run)?;
    }
    narration::root::solved(&root, verdict, run);
    let Verdict::Open(mut bound) = verdict else {
        return Ok(None);
    };
    if !run.closed() {
        run.phase("diving");
        let before = incumbent.value();
        dive(&mut root, incumbent, run)?;
        if !run.closed() && incumbent.value() == before {
            round_in_order(&mut root, incumbent, run)?;
        }
        narration::root::dived(before, run);
    }
    let uncut = (root.tableau.clone(), root.added.clone());
    if run.closed() || !cut(&mut root, &mut bound, incumbent, run)? {
        return Ok(None);
    }
    let is_large = program.len() >= Thresholds::of(run).many_variables;
    let mut heuristics = (role == Role::Main && is_large).then(|| Heuristics::new(program, &root));
    if let Some(heuristics) = &mut heuristics {
        heuristics.start(incumbent, run)?;
        // Cuts that close little of the gap cost the tree more than they save.
        let (before, needed) = (uncut.0.objective(), root.needed(incumbent.value()) as f64);
        if before - root.tableau.objective() < 0.1 * (before - needed).min(0.1 * before.abs()) {
            (root.tableau, root.added, root.cuts) = (uncut.0, uncut.1, 0);
        }
    }

    let (best, mark) = (incumbent.value(), root.domain.mark());
    let is_open = matches!(root.evaluate(best, run)?, Verdict::Open(_))
        && root.fix_by_reduced_profits(best).is_ok();
    narration::root::reduced(&root, mark, is_open, run);
    if !is_open {
        return Ok(None);
    }
    let free = (0..program.len())
        .filter(|&variable| root.domain.is_free(variable))
        .count();
    if is_large && 5 * free < 4 * program.len() {
        let smaller = restricted(program, &root.domain.low, &root.domain.high, run);
        narration::root::restarted(smaller.as_ref(), run);
        return Ok(smaller);
    }
    branch_and_bound(role, root, bound, heuristics, incumbent, run).map(|()| None)
}

/// Where every rule concerns most variables, an LP that knows the number of items has a much lower bound. So the
/// number gets a variable to branch on, unless a rule fixes it. Beside links that pays only if the items are strongly
/// correlated, for then the number all but decides the value.
fn is_worth_counting(program: &Program, run: &Run) -> bool {
    let is_dense = |row: &SparseRow| 2 * row.terms.len() > program.len();
    let is_correlated = |row: &SparseRow| {
        let excess = |&(variable, weight): &(u32, i64)| program.profits[variable as usize] - weight;
        row.terms
            .iter()
            .all(|term| excess(term) != 0 && excess(term) == excess(&row.terms[0]))
    };
    let is_count = |row: &SparseRow| {
        row.min == row.max && row.terms.iter().all(|term| term.1 == row.terms[0].1)
    };
    program.len() >= Thresholds::of(run).many_variables
        && (!program.has_links() || matches!(&program.rows[..], [row] if is_correlated(row)))
        && program.is_binary()
        && program
            .rows
            .iter()
            .all(|row| is_dense(row) && !is_count(row))
}

/// Bounds the root, and takes its LP solution if that is whole.
pub fn evaluate(root: &mut Node, incumbent: &Incumbent, run: &mut Run) -> Step<Verdict> {
    let verdict = root.evaluate(incumbent.value(), run)?;
    if let Verdict::Open(bound) = verdict {
        run.tighten(bound);
        if root.fractional().next().is_none() {
            root.offer(incumbent, run);
        }
    } else {
        run.prove();
    }
    Ok(verdict)
}

/// Adds rounds of covers, and keeps the cuts that bind in the end. Returns whether the root is still open.
fn cut(root: &mut Node, bound: &mut Profit, incumbent: &Incumbent, run: &mut Run) -> Step<bool> {
    let mut idle = 0;
    for _ in 0..MOST_CUT_ROUNDS {
        let covers = cuts::violated_covers(root, cuts::Separation::Lifted, run)?;
        if covers.is_empty() || idle == IDLE_CUT_ROUNDS {
            break;
        }
        run.phase("cutting");
        narration::root::covers_found("rules-cover", root, &covers, run);
        let before = root.tableau.objective();
        root.drop_slack_rows();
        for cover in covers {
            run.claim::<(u32, i64)>(cover.row.terms.len())?;
            root.add(cover.row, run)?;
        }
        let verdict = evaluate(root, incumbent, run)?;
        narration::root::cut(root, verdict, run);
        match verdict {
            Verdict::Open(lower) if !run.closed() => *bound = lower.min(*bound),
            _ => return Ok(false),
        }
        let gap = before - root.needed(incumbent.value()) as f64;
        idle = if before - root.tableau.objective() < 0.01 * gap.min(0.01 * before.abs()) {
            idle + 1
        } else {
            0
        };
    }
    root.keep_binding_cuts();
    Ok(true)
}

pub fn branch_and_bound<'a>(
    role: Role,
    root: Node<'a>,
    bound: Profit,
    mut heuristics: Option<Heuristics>,
    incumbent: &'a Incumbent,
    run: &mut Run,
) -> Step {
    run.phase("branch and bound");
    let thresholds = Thresholds::of(run);
    let bytes = (run.memory_left() / 4).min(thresholds.pool_bytes) as usize;
    run.allow(bytes as u64)?;
    let mut pool = Pool::new(bytes);
    let branch = Branch {
        decision: None,
        parent: None,
        bound,
        objective: 0.0,
        value: None,
    };
    pool.push(Subproblem {
        path: Vec::new(),
        branch,
    });
    let (pool, start) = (Mutex::new(pool), run.work());
    let mut tree = Tree::new(root, incumbent.value(), incumbent, &pool, 0);

    let mut take_turn = |tree: &mut Tree, run: &mut Run| {
        let goes_on = tree.take_turn(run)?;
        if let Some(heuristics) = heuristics.as_mut().filter(|_| goes_on && !run.closed()) {
            heuristics.take_turn(incumbent, run)?;
        }
        Ok(goes_on)
    };
    let mut search = |run: &mut Run| {
        while take_turn(&mut tree, run)? {
            let shares = role == Role::Main
                && run.settings.threads > 1
                && run.work() - start >= thresholds.work_alone;
            if shares && tree.root().is_some() {
                return workers::share(&mut tree, incumbent, &pool, &mut take_turn, run);
            }
        }
        Ok(())
    };
    let searched = search(run);
    let used = pool.lock().map_or(bytes, |pool| pool.peak_bytes);
    run.end_allowance(bytes as u64, used as u64);
    searched
}

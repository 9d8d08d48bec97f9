//! The reduction of Balev, Yanev, Fréville and Andonov (2008), Algorithm 3.
//!
//! A round starts from the LP solution, with its fractional items solved exactly. For each item an
//! LP bounds the solutions that differ from the start in that item (u), and the items are sorted by
//! falling bound. A list of all packings of the first s items, each completed from the start, gives
//! rising lower bounds (l). The items whose u is not above l keep their start values, and the next
//! round works on the rest. If that is every item beyond the list, the best solution is optimal.
//!
//! A round costs n warm-started LPs and up to 2^s states.
//!
//! Departures: l is worked out after every step, as in Algorithm 2, so the list ends as soon as the
//! sequences meet. A round compares u with the best value of all rounds so far. The fractional
//! items are solved by branch and bound, with bounded effort from 30 constraints on.
//! Every bound is rounded down to a multiple of the profits' common divisor.

mod bounds;
mod flip_narration;
mod list;
mod narration;
mod start;

use self::bounds::Flip;
use self::list::List;
use self::start::Start;
use super::incumbent::Incumbent;
use super::narration::loads;
use super::presolve::Presolved;
use crate::model::Profit;
use crate::progress::{NO_VALUE, Run, Step, Work};
use crate::solvers::toolkit::program::BinaryProgram;
use crate::solvers::toolkit::simplex::Lp;

pub use narration::PSEUDOCODE;

/// How hard a round tries.
#[derive(Clone, Copy)]
pub struct Effort {
    /// The paper's s.
    pub list_steps: usize,
    /// None for the paper's effort. Otherwise the work for the start and again for the LPs, which
    /// are then solved only as far as it takes to fix an item.
    pub work_limit: Option<Work>,
}

/// The result of a round.
enum Verdict {
    Proved,
    Reduced(BinaryProgram),
    Stuck,
}

pub fn solve(presolved: &Presolved, incumbent: &Incumbent, run: &mut Run) -> Step {
    leave(presolved, incumbent, run).map(drop)
}

/// The paper's rounds. Returns what they leave; none if they fix nothing.
pub fn leave(
    presolved: &Presolved,
    incumbent: &Incumbent,
    run: &mut Run,
) -> Step<Option<BinaryProgram>> {
    let steps = run
        .settings
        .list_steps
        .unwrap_or(18_u32.saturating_sub((presolved.constraints() + 2).ilog2()));
    let effort = Effort {
        list_steps: steps as usize,
        work_limit: None,
    };
    run.count_fixed(presolved.items() - presolved.program.len());
    let rest = reduce(presolved, effort, incumbent, run, |_, left, run| {
        run.count_fixed(presolved.items() - left);
        true
    })?;
    if run.closed() {
        run.count_fixed(presolved.items());
    }
    Ok(rest)
}

/// Runs rounds while they fix items and `goes_on` accepts the numbers of open items before and
/// after one. Returns what is left; none if nothing was fixed.
pub fn reduce(
    presolved: &Presolved,
    effort: Effort,
    incumbent: &Incumbent,
    run: &mut Run,
    goes_on: impl Fn(usize, usize, &mut Run) -> bool,
) -> Step<Option<BinaryProgram>> {
    let mut reduced: Option<BinaryProgram> = None;
    for number in 1.. {
        let program = reduced.as_ref().unwrap_or(&presolved.program);
        let Verdict::Reduced(rest) = round(presolved, program, number, effort, incumbent, run)?
        else {
            break;
        };
        let is_last = !goes_on(program.len(), rest.len(), run);
        if let Some(earlier) = reduced.replace(rest) {
            earlier.release(run);
        }
        if is_last {
            break;
        }
    }
    Ok(reduced)
}

/// One pass of the algorithm over what is left of the instance.
fn round(
    presolved: &Presolved,
    program: &BinaryProgram,
    number: usize,
    effort: Effort,
    incumbent: &Incumbent,
    run: &mut Run,
) -> Step<Verdict> {
    presolved.report_open(program, run);
    let examined = run.scratch(|run| {
        run.phase("start");
        let (mut lp, root, gain) = Lp::solved(program, run)?;
        let bound = lp.rounded(&root, gain);
        run.tighten(bound);
        if run.closed() {
            narration::lp_suffices(run, program, (gain, bound));
            return Ok(None);
        }
        let (start, multipliers) = (
            Start::new(program, &root, effort, incumbent, run)?,
            lp.multipliers().collect::<Vec<_>>(),
        );
        narration::round_begins(run, number, program, (gain, bound), &start);
        loads(run, presolved, incumbent, &multipliers);
        run.step();
        let flips = bounds::of_flips(&mut lp, &root, gain, &start, effort, run)?;
        let listed = raise_lower_bound(program, &start, &flips, number, effort, incumbent, run)?;
        loads(run, presolved, incumbent, &multipliers);
        Ok(Some((start, flips, listed)))
    })?;
    let verdict = match examined {
        Some((start, flips, listed)) => fix(presolved, program, &start, &flips, listed, run)?,
        None => Verdict::Proved,
    };
    if matches!(verdict, Verdict::Proved) {
        presolved.report_solved(incumbent, run);
    }
    run.step();
    Ok(verdict)
}

/// Lines 5 to 13: the list. Returns the number of items in it.
fn raise_lower_bound(
    program: &BinaryProgram,
    start: &Start,
    flips: &[Flip],
    number: usize,
    effort: Effort,
    incumbent: &Incumbent,
    run: &mut Run,
) -> Step<usize> {
    run.phase("list");
    let mut list = List::new(program, start, run)?;
    let mut history: Vec<(Profit, usize)> = Vec::new();
    loop {
        let listed = history.len();
        // A solution that differs from the start only in listed items is no better than the best.
        run.tighten(flips.get(listed).map_or(NO_VALUE, |next| next.bound));
        history.push((run.best(), list.len()));
        run.states(list.len());
        narration::list_step(run, number, program, flips, &history);
        run.step();
        if run.closed() || listed == effort.list_steps {
            return Ok(listed);
        }
        list.add(flips[listed].item, run)?;
        list.offer_best(incumbent, run)?;
    }
}

/// Lines 14 to 19: the items whose bound is not above the best value keep their start values.
fn fix(
    presolved: &Presolved,
    program: &BinaryProgram,
    start: &Start,
    flips: &[Flip],
    listed: usize,
    run: &mut Run,
) -> Step<Verdict> {
    let best = run.best();
    let open = flips.partition_point(|flip| flip.bound > best);
    flip_narration::items_tested(run, program, start, flips, listed);

    if run.closed() {
        narration::bounds_met(run, flips, listed, best);
        return Ok(Verdict::Proved);
    } else if open == flips.len() {
        narration::stuck(run, flips);
        return Ok(Verdict::Stuck);
    }
    let (mut residual, mut packed) = (program.residual.clone(), program.packed.clone());
    for flip in flips[open..].iter().filter(|flip| start.packed[flip.item]) {
        run.spend(1 + program.rows() / 8)?;
        residual.shift(program, flip.item, 1);
        packed.insert(program.ids[flip.item]);
    }
    let rest = program.subprogram(
        flips[..open].iter().map(|flip| flip.item),
        residual,
        packed,
        run,
    )?;
    narration::fixed(run, flips, open, best);
    presolved.report_open(&rest, run);
    Ok(Verdict::Reduced(rest))
}

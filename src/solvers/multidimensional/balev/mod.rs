//! The reduction of Balev, Yanev, Fréville and Andonov (2008), Algorithm 3.
//!
//! A round starts from the LP solution, with its fractional items solved exactly. For each item an LP bounds
//! the solutions that differ from the start in that item (u), and the items are sorted by falling bound. A list
//! of all packings of the first s items, each completed from the start, gives rising lower bounds (l). The items
//! whose u is not above l keep their start values, and the next round works on the rest. If that is every item
//! beyond the list, the best solution is optimal.
//!
//! A round costs n warm-started LPs and up to 2^s states.
//!
//! Departures: l is worked out after every step, as in Algorithm 2, so the list ends as soon as the sequences
//! meet. A round compares u with the best value of all rounds so far. The fractional items are solved by branch
//! and bound, with bounded effort from 30 constraints on.

mod bounds;
mod list;
mod start;
mod view;

use self::bounds::Flip;
use self::list::List;
use self::start::Start;
use super::incumbent::Incumbent;
use super::presolve::Presolved;
use crate::model::Profit;
use crate::model::text::{counted, grouped};
use crate::progress::{NO_VALUE, Run, Step, Work};
use crate::solvers::toolkit::program::Program;
use crate::solvers::toolkit::simplex::Lp;

/// How hard a round tries.
#[derive(Clone, Copy)]
pub struct Effort {
    /// The paper's s.
    pub list_steps: usize,
    /// None for the paper's effort. Otherwise the work for the start and again for the LPs, which are then
    /// solved only as far as it takes to fix an item.
    pub thrift: Option<Work>,
}

/// What a round has come to.
pub enum Verdict {
    Proved,
    Reduced(Program),
    Stuck,
}

pub fn solve(presolved: &Presolved, incumbent: &Incumbent, run: &mut Run) -> Step {
    let steps = run
        .settings
        .list_steps
        .unwrap_or(18_u32.saturating_sub((presolved.constraints() + 2).ilog2()));
    let effort = Effort {
        list_steps: steps as usize,
        thrift: None,
    };
    let mut reduced: Option<Program> = None;
    for number in 1.. {
        let program = reduced.as_ref().unwrap_or(&presolved.program);
        run.count_fixed(presolved.items() - program.len());
        match round(presolved, program, number, effort, incumbent, run)? {
            Verdict::Reduced(rest) => reduced
                .replace(rest)
                .into_iter()
                .for_each(|earlier| earlier.release(run)),
            Verdict::Proved | Verdict::Stuck => break,
        }
    }
    if run.closed() {
        run.count_fixed(presolved.items());
    }
    Ok(())
}

/// One pass of the algorithm over what is left of the instance.
pub fn round(
    presolved: &Presolved,
    program: &Program,
    number: usize,
    effort: Effort,
    incumbent: &Incumbent,
    run: &mut Run,
) -> Step<Verdict> {
    presolved.report_open(program, run);
    let examined = run.scratch(|run| {
        run.phase("start");
        let (mut lp, mut root) = Lp::new(program, run)?;
        let gain = lp.solve(&mut root, NO_VALUE, run)?;
        let bound = lp.rounded(&root, gain);
        run.tighten(bound);
        if run.closed() {
            return Ok(None);
        }
        let (start, prices) = (Start::new(program, &root, effort, incumbent, run)?, lp.prices().collect::<Vec<_>>());
        run.milestone("round", |say| {
            let (items, bound) = (counted(program.len(), "item"), say.value(bound));
            let start = if start.frame.is_feasible() {
                format!("is worth {}", say.value(start.frame.profit))
            } else {
                "does not fit".into()
            };
            format!(
                "Round {number}, on {items}: the LP bound is {bound}, and the start made from its solution {start}."
            )
        });
        run.exhibit(|_| presolved.bars(incumbent, &prices));
        run.step();
        let flips = bounds::of_flips(&mut lp, &root, gain, &start, effort, run)?;
        let listed = raise_lower_bound(program, &start, &flips, number, effort, incumbent, run)?;
        run.exhibit(|_| presolved.bars(incumbent, &prices));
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
    program: &Program,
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
        run.exhibit(|_| view::sequences(number, flips, &history));
        run.exhibit(|_| view::sizes(number, &history));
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
    program: &Program,
    start: &Start,
    flips: &[Flip],
    listed: usize,
    run: &mut Run,
) -> Step<Verdict> {
    let best = run.best();
    let open = flips.partition_point(|flip| flip.bound > best);
    let shown = |say: &crate::progress::Units| {
        if best == NO_VALUE {
            "any solution's value".into()
        } else {
            say.value(best)
        }
    };
    if run.closed() {
        run.milestone("met", |say| {
            format!(
                "The bounds meet after {} of the list: no other item can be changed to beat {}.",
                counted(listed, "step"),
                shown(say)
            )
        });
        return Ok(Verdict::Proved);
    } else if open == flips.len() {
        run.milestone("stuck", |_| {
            format!(
                "Every item's bound is above the best value, so the reduction ends with {} open.",
                counted(open, "item")
            )
        });
        return Ok(Verdict::Stuck);
    }
    let (mut frame, mut packed) = (program.frame.clone(), program.packed.clone());
    for flip in flips[open..].iter().filter(|flip| start.packed[flip.item]) {
        run.spend(1 + program.rows() / 8)?;
        frame.shift(program, flip.item, 1);
        packed.insert(program.ids[flip.item]);
    }
    let rest = program.part(
        flips[..open].iter().map(|flip| flip.item),
        frame,
        packed,
        run,
    )?;
    run.milestone("fixed", |say| {
        let fixed = counted(flips.len() - open, "item");
        format!(
            "Changing any of {fixed} from the start cannot beat {}: they are fixed, and {} stay open.",
            shown(say),
            grouped(open)
        )
    });
    presolved.report_open(&rest, run);
    Ok(Verdict::Reduced(rest))
}

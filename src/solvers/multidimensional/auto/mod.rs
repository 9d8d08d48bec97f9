//! The default: a good solution early, the reduction, and then an exact search.
//!
//! LP-guided heuristics (`heuristics.rs`) give a first solution, and work-limited rounds of Balev's
//! reduction fix items. The rest is split by the number of items packed (`agenda.rs`), for an LP
//! that knows the count has a much lower bound and much larger reduced profits. Each count is
//! searched over a growing core (`plane.rs`) by branch and bound, in turns with passes that prune early
//! (`passes.rs`) and a local search (`tabu.rs`), on one thread or several (`workers.rs`).
//!
//! The time is exponential at worst. The memory is that of a few tableaus for each level of one
//! path.

mod agenda;
mod heuristics;
mod narration;
mod passes;
mod plane;
mod ranking;
mod tabu;
mod turns;
mod workers;

use self::agenda::Agenda;
use super::Thresholds;
use super::balev::{self, Effort};
use super::incumbent::Incumbent;
use super::narration::loads;
use super::presolve::Presolved;
use crate::progress::{Fate, NO_VALUE, Run, Step};
use crate::solvers::toolkit::TreePosition;
use crate::solvers::toolkit::program::BinaryProgram;
use crate::solvers::toolkit::simplex::Lp;

pub use narration::PSEUDOCODE;

const REDUCTION: Effort = Effort {
    list_steps: 8,
    work_limit: Some(500_000),
};

pub fn solve(presolved: &Presolved, incumbent: &Incumbent, run: &mut Run) -> Step {
    if !Thresholds::of(run).prepares_search {
        return search(presolved, &presolved.program, incumbent, run);
    }
    heuristics::find_start(presolved, incumbent, run)?;
    // Rounds go on while they fix an eighth of the items.
    let reduced = balev::reduce(presolved, REDUCTION, incumbent, run, |before, left, _| {
        8 * left <= 7 * before
    })?;
    search(
        presolved,
        reduced.as_ref().unwrap_or(&presolved.program),
        incumbent,
        run,
    )
}

fn search(
    presolved: &Presolved,
    program: &BinaryProgram,
    incumbent: &Incumbent,
    run: &mut Run,
) -> Step {
    if run.closed() {
        return Ok(());
    }
    run.phase("branch and bound");
    let (bound, gain, count, multipliers) = run.scratch(|run| {
        let (lp, node, gain) = Lp::solved(program, run)?;
        Ok((
            lp.rounded(&node, gain),
            gain,
            node.solution().map(|(_, value)| value).sum(),
            lp.multipliers().collect::<Vec<_>>(),
        ))
    })?;
    let root = TreePosition::default().report(bound, Fate::Branched, run);
    narration::search_begins(run, root, program, count, (gain, bound));
    run.step();
    let mut agenda = Agenda::new(presolved, program, count, bound, root, run)?;
    let mut shown = NO_VALUE;
    let mut show_loads = |run: &mut Run| {
        if std::mem::replace(&mut shown, run.best()) < run.best() {
            loads(run, presolved, incumbent, &multipliers);
        }
    };
    let mut is_shared = run.settings.threads > 1;
    while !run.closed()
        && let Some(task) = agenda.take(run)?
    {
        let before = run.work();
        task.solve(program, incumbent, &|_| {}, run)?;
        agenda.finish(&task, run.work() - before);
        show_loads(run);
        if is_shared && run.work() > Thresholds::of(run).work_alone {
            workers::share(program, &mut agenda, incumbent, &mut show_loads, run)?;
            is_shared = false;
        }
    }
    agenda.close(run);
    run.prove();
    presolved.report_solved(incumbent, run);
    Ok(())
}

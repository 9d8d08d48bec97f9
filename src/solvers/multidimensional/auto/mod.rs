//! The default: a good solution early, the reduction, and then an exact search.
//!
//! LP-guided heuristics (`heuristics.rs`) give a first solution, and thrifty rounds of Balev's reduction fix
//! items. The rest is split by the number of items packed (`agenda.rs`), for an LP that knows the count has a
//! much lower bound and much larger reduced profits. Each count is searched over a growing core (`plane.rs`) by
//! branch and bound, in turns with a local search (`walk.rs`), on one thread or several (`workers.rs`).
//!
//! The time is exponential at worst. The memory is that of a few tableaus for each level of one path.

mod agenda;
mod heuristics;
mod plane;
mod ranking;
mod tabu;
mod turns;
mod workers;

use self::agenda::Agenda;
use super::balev::{self, Effort, Verdict};
use super::incumbent::Incumbent;
use super::presolve::Presolved;
use crate::model::text::counted;
use crate::progress::{Fate, NO_VALUE, NodeInfo, Run, Step, Work};
use crate::solvers::toolkit::program::Program;
use crate::solvers::toolkit::simplex::Lp;

const REDUCTION: Effort = Effort {
    list_steps: 8,
    thrift: Some(500_000),
};
/// No threads are started for less work than this.
const WORK_ALONE: Work = 500_000;

pub fn solve(presolved: &Presolved, incumbent: &Incumbent, run: &mut Run) -> Step {
    // In eager mode the search gets no help, so that it has to find the optimum itself.
    if run.settings.eager {
        return search(presolved, &presolved.program, incumbent, run);
    }
    heuristics::find_start(presolved, incumbent, run)?;
    let reduced = reduce(presolved, incumbent, run)?;
    search(
        presolved,
        reduced.as_ref().unwrap_or(&presolved.program),
        incumbent,
        run,
    )
}

/// Runs rounds of the reduction while they fix an eighth of the items. None if they fix nothing.
fn reduce(presolved: &Presolved, incumbent: &Incumbent, run: &mut Run) -> Step<Option<Program>> {
    let mut reduced: Option<Program> = None;
    for number in 1.. {
        let program = reduced.as_ref().unwrap_or(&presolved.program);
        let Verdict::Reduced(rest) =
            balev::round(presolved, program, number, REDUCTION, incumbent, run)?
        else {
            break;
        };
        let has_paid = 8 * rest.len() <= 7 * program.len();
        reduced
            .replace(rest)
            .into_iter()
            .for_each(|earlier| earlier.release(run));
        if !has_paid {
            break;
        }
    }
    Ok(reduced)
}

fn search(presolved: &Presolved, program: &Program, incumbent: &Incumbent, run: &mut Run) -> Step {
    if run.closed() {
        return Ok(());
    }
    run.phase("branch and bound");
    let (bound, count, prices) = run.scratch(|run| {
        let (mut lp, mut node) = Lp::new(program, run)?;
        let gain = lp.solve(&mut node, NO_VALUE, run)?;
        Ok((
            lp.rounded(&node, gain),
            node.solution().map(|(_, value)| value).sum(),
            lp.prices().collect::<Vec<_>>(),
        ))
    })?;
    let root = run.node(None, 0, || {
        NodeInfo::new([], (bound != NO_VALUE).then_some(bound), Fate::Branched)
    });
    run.milestone("search", |_| {
        format!(
            "The LP packs {count:.2} of the {}. The search takes each whole count apart.",
            counted(program.len(), "open item")
        )
    });
    let mut agenda = Agenda::new(presolved, program, count, bound, root, run)?;
    let mut shown = NO_VALUE;
    let mut show_loads = |run: &mut Run| {
        if std::mem::replace(&mut shown, run.best()) < run.best() {
            run.exhibit(|_| presolved.bars(incumbent, &prices));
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
        if is_shared && (run.work() > WORK_ALONE || run.settings.eager) {
            workers::share(program, &mut agenda, incumbent, &mut show_loads, run)?;
            is_shared = false;
        }
    }
    run.prove();
    presolved.report_solved(incumbent, run);
    Ok(())
}

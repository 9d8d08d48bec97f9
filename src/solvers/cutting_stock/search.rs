//! The outlines of the three algorithms, and the dive.

use super::master::{Limits, Master, Style, WHOLE};
use super::narration::{self, Rounds};
use super::plan::{Incumbent, Plan, Presolved, Rolls, fewest};
use super::{Thresholds, tree};
use crate::progress::{Run, Step};

/// First fit decreasing, a step for each pattern.
pub fn greedy(presolved: &Presolved, incumbent: &mut Incumbent, run: &mut Run) -> Step {
    run.phase("first fit");
    let mut plan = Plan::new(presolved);
    plan.first_fit(
        presolved,
        &|plan, run| narration::fitted(presolved, plan, run),
        run,
    )?;
    incumbent.offer(plan.clone(), run);
    narration::first_plan(presolved, &plan, run);
    Ok(())
}

/// The book's rounds, from a pattern for each length until no pattern improves the LP; then whole rolls.
pub fn column_generation(presolved: &Presolved, incumbent: &mut Incumbent, run: &mut Run) -> Step {
    let mut master = Master::new(presolved, run)?;
    let mut alone = Plan::new(presolved);
    for column in master.lp.patterns().take(presolved.lengths.len()) {
        alone.cut(master.lp.pattern(column), Rolls::MAX);
    }
    let rolls = alone.rolls;
    incumbent.offer(alone, run);
    narration::started(&master, rolls, run);
    solve_root(
        &mut master,
        Style {
            ends_early: false,
            smooths: false,
        },
        run,
    )?;
    let mut plan = Plan::new(presolved);
    for (column, value) in master.lp.solution() {
        plan.cut(master.lp.pattern(column), (value - WHOLE).ceil() as Rolls);
    }
    // Only an error of the LP can leave anything.
    plan.first_fit(presolved, &|_, _| {}, run)?;
    incumbent.offer(plan.clone(), run);
    narration::rounded_up(&master, &plan, run);
    whole_rolls(
        &mut master,
        Style {
            ends_early: true,
            smooths: false,
        },
        incumbent,
        run,
    )
}

/// First fit decreasing, and only if that may not be optimal, rounds that start from its patterns and end early.
pub fn auto(presolved: &Presolved, incumbent: &mut Incumbent, run: &mut Run) -> Step {
    run.phase("first fit");
    let mut plan = Plan::new(presolved);
    plan.first_fit(presolved, &|_, _| {}, run)?;
    incumbent.offer(plan.clone(), run);
    narration::first_plan(presolved, &plan, run);
    if run.closed() {
        return Ok(());
    }
    let mut master = Master::new(presolved, run)?;
    for (pattern, _) in plan.cuts {
        master.lp.add(pattern, 1.0, run)?;
    }
    let style = Style {
        ends_early: true,
        smooths: presolved.lengths.len() >= Thresholds::of(run).many_lengths,
    };
    solve_root(&mut master, style, run)?;
    whole_rolls(&mut master, style, incumbent, run)
}

fn solve_root(master: &mut Master, style: Style, run: &mut Run) -> Step {
    run.phase("column generation");
    let (plan, mut rounds) = (Plan::new(master.presolved), Rounds::new(master.presolved));
    master.generate(
        &plan,
        &Limits::new(),
        style,
        &mut |lp, round, run| {
            rounds.solved(lp, round, run);
            run.tighten(-round.proof.rolls());
            rounds.priced(lp, round, run);
        },
        run,
    )?;
    Ok(())
}

fn whole_rolls(
    master: &mut Master,
    style: Style,
    incumbent: &mut Incumbent,
    run: &mut Run,
) -> Step {
    if !run.closed() && Thresholds::of(run).dives {
        dive(master, style, incumbent, run)?;
    }
    if !run.closed() {
        tree::search(master, style, incumbent, run)?;
    }
    Ok(())
}

/// Cuts the whole part of the LP's solution, or else its most used pattern once, and generates patterns for what is left.
/// It ends when that cannot lead to a better plan.
fn dive(master: &mut Master, style: Style, incumbent: &mut Incumbent, run: &mut Run) -> Step {
    run.phase("diving");
    let mut plan = Plan::new(master.presolved);
    loop {
        let (before, is_better) = (
            plan.rolls,
            incumbent.offer(master.complete(&plan, run)?, run),
        );
        if is_better {
            narration::completed(master.presolved, incumbent, run);
        }
        if run.closed() {
            return Ok(());
        }
        master.round_down(&mut plan);
        let most_used = master
            .lp
            .solution()
            .into_iter()
            .max_by(|a, b| a.1.total_cmp(&b.1))
            .filter(|_| plan.rolls == before);
        if let Some((column, _)) = most_used {
            plan.cut(master.lp.pattern(column), 1);
        }
        if plan.rolls == before || plan.is_complete() {
            return Ok(());
        }
        let proof = master.generate(&plan, &Limits::new(), style, &mut |_, _, _| {}, run)?;
        narration::dived(
            master,
            &plan,
            (plan.rolls - before, most_used.is_some()),
            proof,
            run,
        );
        if plan.rolls + proof.rolls() >= fewest(run) {
            return Ok(());
        }
    }
}

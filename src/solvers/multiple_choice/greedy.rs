//! MCKP-Greedy starts from the lightest item of each group, and moves along the groups' upper hulls by falling gain per
//! weight, until a move does not fit. That split item with the lightest of the other groups is a second solution.
//!
//! It takes O(n log n) time, and the better solution has at least half of the optimum.
//! Source: Kellerer, Pferschy and Pisinger (2004), figure 11.2 and (11.29). No departures.

use super::hulls::{Candidates, Hulls, Upgrade};
use super::lp::Relaxation;
use super::narration::show_hulls;
use super::presolved::{Choices, Presolved};
use crate::model::text::{counted, printable};
use crate::progress::{Explanation, Run, Say, Step};
use crate::solvers::toolkit::greedy::{better_of, guarantee};
use crate::solvers::toolkit::working::{item_with_rate, rate};
use crate::solvers::toolkit::{Pseudocode, sort_by_efficiency};

pub const PSEUDOCODE: Pseudocode = Pseudocode(&[
    ("*", "in each group, start from the lightest item"),
    ("sort", "sort the steps along the hulls by gain / weight"),
    ("upgrade", "make each step in turn, while it fits"),
    ("split", "the first that does not gives the LP bound U"),
    ("rival", "try its item with the others' lightest"),
    (
        "guarantee end",
        "return z; the guarantee, if any: z >= U / 2",
    ),
]);

pub fn solve(presolved: &Presolved, best: &mut Option<Choices>, run: &mut Run) -> Step {
    let Some(candidates) = Candidates::of(presolved, run)? else {
        return Ok(());
    };
    let Hulls {
        lightest: mut lp,
        upgrades,
        mut increments,
    } = candidates.hulls(run)?;
    let (mut lightest, least) = (lp.choices.clone(), lp.profit);
    let choices = best.insert(lightest.clone());
    run.improve(least);
    run.explained_step(|say| {
        let names = say.items(lightest.iter().copied());
        let text = format!(
            "The lightest items are {names}, worth {}.",
            say.value(least)
        );
        Explanation::new("presolve", text).with(say.fits(lp.weight, presolved.capacity))
    });
    sort_by_efficiency(&mut increments, run)?;
    run.explain(|_| {
        let steps = counted(increments.len(), "step");
        Explanation::new(
            "sort",
            format!(
                "Items below their group's upper hull are passed over. The hulls have {steps}, \
                 taken by falling gain per weight."
            ),
        )
    });
    run.step();
    run.phase("upgrading");
    let mut split = None;
    for increment in &increments {
        run.spend(1)?;
        let upgrade = upgrades[increment.id as usize];
        lp.slope = *increment;
        let fits = lp.weight + increment.weight <= presolved.capacity;
        if fits {
            run.improve(lp.profit + increment.profit);
        } else {
            run.tighten(lp.bound(presolved));
            split = Some(upgrade);
        }
        run.explain(|say| turn(say, presolved, &lp, &upgrade));
        if fits {
            lp.make(&upgrade);
            choices[upgrade.group] = upgrade.to.id;
        }
        show_hulls(presolved, &lp, upgrade.group, run);
        run.step();
        if split.is_some() {
            break;
        }
    }
    let Some(Upgrade { group, to, .. }) = split else {
        run.prove();
        return Ok(());
    };
    let rival = least - presolved.item(lightest[group]).profit + to.profit;
    let describe =
        |say: &Say| format!("With the lightest of the other groups, {}", say.item(to.id));
    if better_of(run, lp.profit, rival, &describe) {
        lightest[group] = to.id;
        *choices = lightest;
    }
    guarantee(run, 2);
    Ok(())
}

/// `lp` is from before the upgrade, with its slope.
fn turn(say: &Say, presolved: &Presolved, lp: &Relaxation, upgrade: &Upgrade) -> Explanation {
    let (room, step) = (presolved.capacity - lp.weight, lp.slope);
    let facts = format!(
        "In group {}, going from {} to {} adds {}, and {} of room is left.",
        printable(&presolved.names[upgrade.group]),
        item_with_rate(say, upgrade.from),
        item_with_rate(say, upgrade.to),
        rate(say, step),
        say.weight(room)
    );
    let fits = step.weight <= room;
    let (line, verdict, working) = if fits {
        let sum = format!(
            "{} + {} = {}",
            say.v(lp.profit),
            say.p(step.profit),
            say.v(lp.profit + step.profit)
        );
        ("upgrade", "It fits.".into(), sum)
    } else {
        let bound = lp.bound(presolved);
        (
            "split",
            format!(
                "It does not fit; a part of it gives the bound {}.",
                say.value(bound)
            ),
            say.lp_bound(lp.profit, room, (step.profit, step.weight), bound),
        )
    };
    Explanation::new(line, format!("{facts} {verdict}"))
        .with_all([say.fits(step.weight, room), working])
        .about(say.tested(upgrade.to.id))
        .ask_either(format!("{facts} Is the step made?"), ["yes", "no"], fits)
}

//! The primal greedy, with the LP's shadow prices as the constraints' relevance: items are packed by falling profit per
//! priced weight. Then the richest item is tried alone.
//!
//! The packing holds the LP's whole items, and the LP has at most d others. So the result is within d times the greatest
//! profit of the optimum, and at least 1/(d + 1) of it. It takes one LP, and O(n log n + nd) time.
//! Source: Rinnooy Kan, Stougie and Vercellis, as in Kellerer, Pferschy and Pisinger (2004), (9.36) and theorem 9.5.1; the
//! richest item is from section 9.4.2. A limit on the count is one more constraint. With a negative weight or an exact
//! count, the general problem's greedy runs instead, and the run and the result say so.

use super::relaxation::{Solved, shadow_price};
use crate::model::text::grouped;
use crate::model::{Count, Instance, Row};
use crate::progress::{Bar, Explanation, Picture, Run, Say, Step, VIEW_POINTS, View};
use crate::solvers::binary::presolve::answer;
use crate::solvers::toolkit::greedy::{better_of, guarantee, sort_by_rate};
use crate::solvers::toolkit::program::{BinaryProgram, Residual};
use crate::solvers::toolkit::simplex::WHOLE;
use crate::solvers::toolkit::{Pseudocode, positive_total};
use crate::solvers::{Answer, SolveError, general};

pub const PSEUDOCODE: Pseudocode = Pseudocode(&[
    ("*", "solve the LP: U, and a price r[i] for each row"),
    ("sort", "sort by falling p[j] / sum of r[i] w[i][j]"),
    ("pack", "for each item j: if it fits every row, pack it"),
    ("skip", "                 else pass over it"),
    ("rival", "take the richest item alone if it is better"),
    ("guarantee end", "return z; with d rows, z >= U / (d + 1)"),
]);

pub fn enter(instance: &Instance, run: &mut Run) -> Result<Answer, SolveError> {
    let is_signed =
        |row: &Row| row.capacity() < 0 || row.weights.values().iter().any(|&weight| weight < 0);
    if instance.rows().iter().any(is_signed) || matches!(instance.count(), Some(Count::Exactly(_)))
    {
        const TEXT: &str = "With a negative weight or capacity, or an exact count, the general \
                            problem's greedy runs instead.";
        run.hand_over_to("general greedy");
        run.milestone("hand-over", |_| TEXT.into());
        run.explained_step(|_| Explanation::new("presolve", TEXT));
        return general::greedy::enter(instance, run);
    }
    run.tighten(positive_total(instance.profits()));
    run.improve(0);
    let mut x = vec![0; instance.item_count()];
    let _stopped = pack(instance, &mut x, run);
    Ok(answer(Some(x)))
}

fn pack(instance: &Instance, x: &mut [u64], run: &mut Run) -> Step {
    let rows = instance.rows();
    let is_useful = |&item: &usize| {
        let fits = |row: &Row| row.weights.values()[item] <= row.capacity();
        instance.profits()[item] > 0
            && rows.iter().all(fits)
            && instance.count() != Some(Count::AtMost(0))
    };
    let items: Vec<usize> = (0..x.len()).filter(is_useful).collect();
    let Some(&richest) = items.iter().max_by_key(|&&item| instance.profits()[item]) else {
        run.prove();
        run.explain(|_| Explanation::new("presolve", "Nothing worth packing fits."));
        return Ok(());
    };
    run.phase("solving the LP");
    let Some(lp) = Solved::of(instance, &items, run)? else {
        return Ok(());
    };
    let program = &lp.program;
    let mut residual = program.residual.clone();
    run.tighten(lp.bound);
    run.view(|_| loads(instance, &lp, &residual));
    run.explain(|say| {
        Explanation::new(
            "presolve",
            format!(
                "The LP gives each constraint a price, and the bound {}.",
                say.value(lp.bound)
            ),
        )
    });
    run.step();

    // The LP's whole items come first even where rounding, or a tie, would put another before them.
    let rate = |place: usize| {
        let priced = program.weights(place).iter().zip(&lp.multipliers);
        let weight: f64 = priced
            .map(|(&weight, price)| weight as f64 * price.max(0.0))
            .sum();
        let efficiency = program.profits[place] as f64 / weight;
        match lp.values[place] > 1.0 - WHOLE {
            true => efficiency.max(1.0 + WHOLE),
            false => efficiency.min(1.0),
        }
    };
    run.claim::<(f64, usize)>(program.len())?;
    let mut order: Vec<(f64, usize)> = (0..program.len())
        .map(|place| (rate(place), place))
        .collect();
    sort_by_rate(&mut order, |one| one.0, run)?;
    run.explain(|say| {
        let names = say.items(order.iter().map(|one| program.ids[one.1]));
        Explanation::new(
            "sort",
            format!("By falling profit per priced weight, the order is {names}."),
        )
    });
    run.step();

    run.phase("packing");
    for (_, place) in order {
        run.spend(1 + rows.len() / 8)?;
        let over = program
            .weights(place)
            .iter()
            .zip(&residual.room)
            .position(|(weight, room)| weight > room);
        if over.is_none() {
            run.improve(residual.profit + program.profits[place]);
        }
        run.explain(|say| turn(say, program, &residual, place, over));
        if over.is_none() {
            residual.shift(program, place, 1);
            x[program.ids[place] as usize] = 1;
        }
        run.view(|_| loads(instance, &lp, &residual));
        run.step();
    }
    let describe = |say: &Say| format!("The richest item alone, {},", say.item(richest as u32));
    if better_of(run, residual.profit, instance.profits()[richest], &describe) {
        x.fill(0);
        x[richest] = 1;
    }
    guarantee(run, rows.len() + instance.counts().count() + 1);
    Ok(())
}

/// `over` is the first row that has no room for the item; the one after the instance's is the count.
fn turn(
    say: &Say,
    program: &BinaryProgram,
    residual: &Residual,
    place: usize,
    over: Option<usize>,
) -> Explanation {
    const MOST_WORKED: usize = 5;
    let (id, profit, rows) = (
        program.ids[place],
        program.profits[place],
        say.instance.rows(),
    );
    let test = |row: usize| {
        let numbers = [program.weights(place)[row], residual.room[row]];
        let [weight, room] = numbers.map(|number| rows[row].weights.unscale(number));
        format!("{weight} {} {room}", if weight > room { ">" } else { "<=" })
    };
    let facts = format!("Next is {}.", say.item(id));
    let explanation = match over {
        None => Explanation::new(
            "pack",
            format!(
                "{facts} It fits the room left in every constraint, and adds {}.",
                say.profit(profit)
            ),
        )
        .with_all((0..rows.len().min(MOST_WORKED)).map(test))
        .with(format!(
            "{} + {} = {}",
            say.v(residual.profit),
            say.p(profit),
            say.v(residual.profit + profit)
        )),
        Some(row) if row == rows.len() => Explanation::new(
            "skip",
            format!("{facts} The limit on the number of items is reached."),
        ),
        Some(row) => Explanation::new(
            "skip",
            format!(
                "{facts} Constraint {} has no room for it.",
                grouped(row + 1)
            ),
        )
        .with(test(row)),
    };
    explanation.about(say.tested(id))
}

fn loads(instance: &Instance, lp: &Solved, residual: &Residual) -> View {
    let bar = |(index, row): (usize, &Row)| {
        let used = row.capacity() - residual.room[index];
        let price = shadow_price(instance, index, lp.multipliers[index]);
        super::narration::load(index, row, used, price)
    };
    let bars: Vec<Bar> = instance
        .rows()
        .iter()
        .enumerate()
        .take(VIEW_POINTS)
        .map(bar)
        .collect();
    let caption = "The greedy packing's load. An item's weights count at these shadow prices.";
    View::new("Constraints", caption, Picture::Bars(bars))
}

//! What the solvers of conflicts, precedence and multidimensional choice share. Each works on what the presolve of
//! `general` leaves, keeps its solutions in that search's incumbent, and may give that search a turn.

use super::general::{self, Incumbent, Program};
use super::{Answer, SolveError};
use crate::model::{Decimal, Instance, Profit, Row, Weight};
use crate::progress::{Explanation, Run, Say, Step, Work};

/// An instance of 0-1 items after presolve.
pub struct Presolved<'a> {
    pub instance: &'a Instance,
    pub program: Program,
    /// The item that each variable stands for.
    pub items: Vec<u32>,
    incumbent: Incumbent,
}

/// Presolves, and runs a `search` that returns `Ok` only if it has missed no better solution.
pub fn solve(
    instance: &Instance,
    run: &mut Run,
    search: fn(&Presolved, &mut Run) -> Step,
) -> Result<Answer, SolveError> {
    let Some(program) = general::presolve(instance, run)? else {
        return Ok(Answer::default());
    };
    // The variables keep the order of the items, and a 0-1 item needs no further one.
    let all = program.copies(&vec![1; program.len()]);
    let items: Vec<u32> = (0..all.len())
        .filter(|&item| all[item] > program.settled[item])
        .map(|item| item as u32)
        .collect();
    debug_assert_eq!(items.len(), program.len());
    let presolved = Presolved {
        instance,
        program,
        items,
        incumbent: Incumbent::new(),
    };
    run.name_items_directly();
    presolved.offer([], run);
    if run.closed() || search(&presolved, run).is_ok() {
        run.prove();
    }
    Ok(presolved.incumbent.answer())
}

/// Why an algorithm that needs weights of at least 0 cannot take an instance.
pub fn negative_weight(instance: &Instance) -> Option<String> {
    let item = instance.weights().iter().position(|&weight| weight < 0)?;
    Some(format!(
        "{} has a negative weight; use auto or general",
        instance.item_label(item)
    ))
}

impl Presolved<'_> {
    /// Offers the solution that takes these variables, and returns whether it is feasible and the new best.
    pub fn offer(&self, taken: impl IntoIterator<Item = u32>, run: &mut Run) -> bool {
        let mut x = vec![0; self.program.len()];
        taken
            .into_iter()
            .for_each(|variable| x[variable as usize] = 1);
        self.incumbent.offer(&self.program, &x, run)
    }

    /// Each variable's weight in a row of the instance, and the room that the settled items leave.
    pub fn row(&self, row: &Row) -> (Vec<Weight>, Weight) {
        let weights = row.weights.values();
        let settled = weights.iter().zip(&self.program.settled);
        let used: Weight = settled
            .map(|(weight, &copies)| weight * copies as i64)
            .sum();
        (
            self.items
                .iter()
                .map(|&item| weights[item as usize])
                .collect(),
            row.capacity() - used,
        )
    }

    /// The only row, with no more room than all can use; none if a weight or the room is negative.
    pub fn knapsack(&self) -> Option<(Vec<Weight>, Weight)> {
        let (weights, room) = self.row(&self.instance.rows()[0]);
        let room = room.min(weights.iter().sum());
        (room >= 0 && weights.iter().all(|&weight| weight >= 0)).then_some((weights, room))
    }

    /// Leaves the rest to the search of `general`.
    pub fn hand_over(&self, reason: &str, run: &mut Run) -> Step {
        run.hand_over_to("general");
        let sentence = || format!("{reason}, so the general search takes over.");
        run.milestone("hand-over", |_| sentence());
        run.explained_step(|_| Explanation::new("hand-over", sentence()));
        general::search(&self.program, &self.incumbent, run)
    }

    /// Runs a search out of sight for at most `work`, and takes its solution and its bound. `name` starts a sentence.
    pub fn turn(
        &self,
        name: &str,
        work: Work,
        search: &dyn Fn(&mut Run) -> Step,
        run: &mut Run,
    ) -> Step {
        let (bound, nodes) = run.aside(|side| {
            side.improve(self.incumbent.value());
            if side.capped(work, search).is_ok() {
                side.prove();
            }
            (side.bound(), side.stats().nodes)
        });
        run.count_nodes(nodes.unwrap_or(0));
        run.improve(self.incumbent.value());
        run.tighten(bound);
        let (bound, is_closed) = (run.bound(), run.closed());
        run.explain(|say| {
            let result = if is_closed {
                "finishes the proof".to_owned()
            } else {
                format!("does not finish. The bound is {}", say.value(bound))
            };
            Explanation::new(
                "turn",
                format!("{name} has a turn, out of sight, and {result}."),
            )
        });
        run.step();
        run.spend(0)
    }
}

/// Gives `general` a fresh start whenever the work has grown fourfold, with a quarter of that work. So a special search
/// loses about a quarter of its time, and an instance that suits the LP far better is still solved. With
/// requirements and a gap of over 10%, `general` gets eight times that work instead.
pub struct Turns {
    due: Work,
}

impl Turns {
    pub const NEVER: Self = Self { due: Work::MAX };

    /// The first turn comes when the run has done this much work.
    pub fn from(due: Work) -> Self {
        Self { due }
    }

    #[inline]
    pub fn take_if_due(&mut self, presolved: &Presolved, run: &mut Run) -> Step {
        if run.work() < self.due || run.closed() {
            return Ok(());
        }
        self.due = run.work().saturating_mul(4);
        // Where requirements leave the bound far off, as in the set-union problem, no tree will finish soon. What counts
        // is then the tabu search of `general`, so that gets most of the work.
        let is_far = !presolved.program.requires.is_empty()
            && run.bound().abs_diff(run.best()) > run.best().unsigned_abs() / 10;
        let work = if is_far {
            run.work().saturating_mul(8)
        } else {
            run.work() / 4
        };
        let search = |run: &mut Run| general::search(&presolved.program, &presolved.incumbent, run);
        let turn = presolved.turn("The general search", work, &search, run);
        self.due = self.due.max(run.work().saturating_add(run.work() / 8));
        turn
    }
}

/// A power of ten that profits are multiplied by, so that a multiplier on weight can be a whole number.
#[derive(Clone, Copy)]
pub struct Scale {
    digits: u32,
    pub factor: i64,
}

impl Scale {
    /// The scaled numbers stay below this, unless the factor is 1.
    pub const LIMIT: f64 = (1_u64 << 58) as f64;

    /// The least factor that reaches `wanted`, as far as that keeps numbers of this `size` within the limit.
    pub fn new(wanted: f64, size: f64) -> Self {
        let mut scale = Self {
            digits: 0,
            factor: 1,
        };
        while scale.digits < 12
            && (scale.factor as f64) < wanted
            && 10.0 * scale.factor as f64 * size < Self::LIMIT
        {
            scale = Self {
                digits: scale.digits + 1,
                factor: scale.factor * 10,
            };
        }
        scale
    }

    /// A scaled profit in the input's units.
    pub fn profit(self, say: &Say, scaled: impl Into<i128>) -> Decimal {
        Decimal::new(
            scaled.into(),
            say.instance.profit_column().places() + self.digits,
        )
    }

    /// A scaled multiplier as profit for each unit of a row's weight, in the input's units.
    pub fn multiplier(self, say: &Say, scaled: Profit, row: &Row) -> Decimal {
        self.profit(say, i128::from(scaled) * 10_i128.pow(row.weights.places()))
    }
}

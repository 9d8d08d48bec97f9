//! Presolve for the multidimensional problem: items and constraints that need no search.

use super::incumbent::Incumbent;
use super::narration;
use crate::model::{Count, Instance, Solution, Weight};
use crate::progress::{Run, Step};
use crate::solvers::toolkit::program::BinaryProgram;
use crate::solvers::toolkit::{ItemId, Packing, common_divisor};
use crate::solvers::{Answer, SolveError};

/// A multidimensional algorithm. It keeps its best solution in the incumbent.
pub type Solver<'a> = &'a mut dyn FnMut(&Presolved, &Incumbent, &mut Run) -> Step;

/// An instance after presolve.
pub struct Presolved<'a> {
    pub instance: &'a Instance,
    pub program: BinaryProgram,
    /// The instance's row behind each of the program's, but for the count.
    pub rows: Vec<usize>,
    pub settled: &'a [Option<bool>],
}

pub fn enter(instance: &Instance, run: &mut Run, solver: Solver<'_>) -> Result<Answer, SolveError> {
    run.tighten(instance.profits().iter().map(|&profit| profit.max(0)).sum());
    let (incumbent, mut settled) = (Incumbent::new(), Vec::new());
    let _stopped = settle(instance, &mut settled, run).and_then(|rows| match rows {
        Some(rows) => solver(
            &Presolved::new(instance, rows, &settled, run)?,
            &incumbent,
            run,
        ),
        None => {
            narration::infeasible(run);
            run.prove();
            Ok(())
        }
    });
    run.improve(incumbent.value());
    if let Some(packing) = incumbent.packing() {
        return Ok(Solution::from(
            expand(&settled, &packing)
                .map(u64::from)
                .collect::<Vec<_>>(),
        )
        .into());
    }
    let nothing_fits = instance.rows().iter().all(|row| row.capacity() >= 0)
        && !matches!(instance.count(), Some(Count::Exactly(1..)));
    Ok(if nothing_fits && run.improve(0) {
        Solution::from(vec![0; instance.item_count()]).into()
    } else {
        Answer::default()
    })
}

pub fn expand(settled: &[Option<bool>], packing: &Packing) -> impl Iterator<Item = bool> {
    settled
        .iter()
        .enumerate()
        .map(|(item, settled)| settled.unwrap_or_else(|| packing.contains(item as ItemId)))
}

/// Settles the items that are too heavy, worthless or free of weight. Returns the rows that some
/// selection breaks; none if every selection breaks one.
fn settle(
    instance: &Instance,
    settled: &mut Vec<Option<bool>>,
    run: &mut Run,
) -> Step<Option<Vec<usize>>> {
    let mut binding = Vec::new();
    *settled = run.table(instance.item_count(), None)?;
    // Per item: whether packing it can free room in some row, and whether it can take any.
    let mut effects = run.table(
        settled.len(),
        (
            matches!(instance.count(), Some(Count::Exactly(_))),
            instance.count().is_some(),
        ),
    )?;
    for (index, row) in instance.rows().iter().enumerate() {
        run.spend(1 + settled.len() / 4)?;
        let weights = row.weights.values();
        let most_room =
            row.capacity() - weights.iter().map(|&weight| weight.min(0)).sum::<Weight>();
        if most_room < 0 {
            return Ok(None);
        } else if weights.iter().map(|weight| weight.abs()).sum::<Weight>() > most_room {
            binding.push(index);
            for ((settled, effect), &weight) in settled.iter_mut().zip(&mut effects).zip(weights) {
                *effect = (effect.0 || weight < 0, effect.1 || weight > 0);
                *settled = settled.or((weight > most_room).then_some(false));
            }
        }
    }
    for ((settled, &(frees, takes)), &profit) in
        settled.iter_mut().zip(&effects).zip(instance.profits())
    {
        *settled = settled
            .or((profit <= 0 && !frees).then_some(false))
            .or((profit >= 0 && !takes).then_some(true));
    }
    run.release(effects);
    Ok(Some(binding))
}

impl<'a> Presolved<'a> {
    fn new(
        instance: &'a Instance,
        rows: Vec<usize>,
        settled: &'a [Option<bool>],
        run: &mut Run,
    ) -> Step<Self> {
        let mut open = Vec::new();
        run.grow(&mut open, settled.len())?;
        open.extend((0..settled.len()).filter(|&item| settled[item].is_none()));
        let mut program = BinaryProgram::of(instance, &open, &rows, run)?;
        let packed = || (0..settled.len()).filter(|&item| settled[item] == Some(true));
        program.residual.profit = packed().map(|item| instance.profits()[item]).sum();
        for (room, &row) in program.residual.room.iter_mut().zip(&rows) {
            run.spend(1 + settled.len() / 8)?;
            let weights = instance.rows()[row].weights.values();
            *room -= packed().map(|item| weights[item]).sum::<Weight>();
            *room -= room.rem_euclid(common_divisor(open.iter().map(|&item| weights[item].abs())));
        }
        let (items, idle) = (
            settled.len() - open.len(),
            instance.rows().len() - rows.len(),
        );
        if items + idle > 0 {
            narration::settled(run, items, idle);
        }
        run.release(open);
        Ok(Self {
            instance,
            program,
            rows,
            settled,
        })
    }

    pub fn constraints(&self) -> usize {
        self.instance.rows().len()
    }

    pub fn items(&self) -> usize {
        self.settled.len()
    }

    /// How many items are packed outside a program.
    pub fn packed_outside(&self, program: &BinaryProgram) -> usize {
        self.settled
            .iter()
            .filter(|&&settled| settled == Some(true))
            .count()
            + program.packed.ids().count()
    }

    /// Reports that only a program's items are open.
    pub fn report_open(&self, program: &BinaryProgram, run: &mut Run) {
        let packed = self.packed_outside(program);
        run.fixed(packed, self.items() - packed - program.len());
    }

    /// Reports that every item is fixed, as the incumbent has it.
    pub fn report_solved(&self, incumbent: &Incumbent, run: &mut Run) {
        let packed = expand(self.settled, &incumbent.packing().unwrap_or_default())
            .filter(|&packed| packed)
            .count();
        run.fixed(packed, self.items() - packed);
    }
}

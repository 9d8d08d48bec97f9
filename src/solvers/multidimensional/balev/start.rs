//! The start: the LP solution, with its fractional items solved exactly.

use super::Effort;
use crate::progress::{Run, Step, Work};
use crate::solvers::multidimensional::incumbent::Incumbent;
use crate::solvers::multidimensional::lp_search::{self, Context};
use crate::solvers::toolkit::Packing;
use crate::solvers::toolkit::program::{BinaryProgram, Residual};
use crate::solvers::toolkit::simplex::{Node, WHOLE};

/// From this many constraints on, the search over the fractional items gets [`BOUNDED_WORK`].
const MANY_CONSTRAINTS: usize = 30;
const BOUNDED_WORK: Work = 5_000_000;

/// The paper's underlined x. With negative weights or an exact count it may be infeasible, and
/// serves all the same.
pub struct Start {
    /// By place in the program.
    pub packed: Vec<bool>,
    pub residual: Residual,
}

impl Start {
    pub fn new(
        program: &BinaryProgram,
        root: &Node,
        effort: Effort,
        incumbent: &Incumbent,
        run: &mut Run,
    ) -> Step<Self> {
        let mut start = Self {
            packed: run.table(program.len(), false)?,
            residual: program.residual.clone(),
        };
        let mut fractional = Vec::new();
        for (item, value) in root.solution() {
            run.spend(1 + program.rows() / 8)?;
            if value >= 1.0 - WHOLE {
                start.pack(program, item);
            } else if value >= WHOLE {
                fractional.push(item);
            }
        }
        start.offer(program, incumbent, run);
        let subprogram = program.subprogram(
            fractional.iter().copied(),
            start.residual.clone(),
            Packing::default(),
            run,
        )?;
        let bounded = (program.rows() > MANY_CONSTRAINTS).then_some(BOUNDED_WORK);
        let (own, work) = (
            Incumbent::new(),
            effort.work_limit.or(bounded).unwrap_or(Work::MAX),
        );
        // A search that is cut short leaves its best solution; a limit of the run is met again at
        // the next step.
        let _cut_short = run.aside(|run| {
            run.capped(work, |run| {
                lp_search::search(&subprogram, &Context::alone(&own), run)
            })
        });
        subprogram.release(run);
        let chosen = own.packing().unwrap_or_default();
        fractional
            .into_iter()
            .filter(|&item| chosen.contains(program.ids[item]))
            .for_each(|item| start.pack(program, item));
        start.offer(program, incumbent, run);
        Ok(start)
    }

    fn pack(&mut self, program: &BinaryProgram, item: usize) {
        self.packed[item] = true;
        self.residual.shift(program, item, 1);
    }

    fn offer(&self, program: &BinaryProgram, incumbent: &Incumbent, run: &mut Run) {
        incumbent.offer(
            &self.residual,
            || program.packing((0..program.len()).filter(|&item| self.packed[item])),
            run,
        );
    }
}

//! Better solutions: searches of small neighbourhoods, and turns of local search.
//!
//! A neighbourhood leaves free the variables on which the root's LP and the best solution differ, and some of those with
//! the least reduced profits. It is presolved and searched as a program of its own, with limited work. Its size follows
//! what that work can finish.

use super::incumbent::Incumbent;
use super::local_search::LocalSearch;
use super::narration;
use super::node::{Node, WHOLE};
use super::presolve::restricted;
use super::program::Program;
use super::search::{Role, search_as};
use crate::generate::Random;
use crate::model::Order;
use crate::progress::{NO_VALUE, Run, Step, Work};

/// The work of the first turn, for each variable, term and link of the program.
const WORK_PER_ENTRY: Work = 50;
/// The most variables that the first neighbourhood frees for their reduced profits.
const FIRST_SIZE: usize = 24;
/// A method that finds nothing waits for at most so many halves of the work of its last turn.
const LONGEST_WAIT: Work = 32;

/// When a method's next turn is due. Each turn without a better solution makes the wait longer.
#[derive(Default)]
struct Pace {
    due: Work,
    failures: Work,
}

impl Pace {
    fn note(&mut self, began: Work, is_better: bool, longest_wait: Work, run: &Run) {
        self.failures = if is_better { 0 } else { self.failures + 1 };
        self.due =
            run.work() + (run.work() - began) * (1 + 4 * self.failures).min(longest_wait) / 2;
    }
}

pub struct Heuristics<'a> {
    program: &'a Program,
    /// The root's LP solution, and the size of each reduced profit.
    x: Vec<f64>,
    losses: Vec<f64>,
    /// How many variables a neighbourhood frees for their reduced profits.
    size: usize,
    local_search: Option<LocalSearch<'a>>,
    paces: [Pace; 2],
    began: Option<Work>,
    random: Random,
}

impl<'a> Heuristics<'a> {
    /// The root's variables begin with the program's.
    pub fn new(program: &'a Program, root: &Node) -> Self {
        let variables = 0..program.len();
        Self {
            program,
            x: root.x[variables.clone()].to_vec(),
            losses: variables
                .map(|variable| root.certificate.reduced_profit(variable).abs())
                .collect(),
            size: (program.len() / 4).min(FIRST_SIZE),
            local_search: LocalSearch::new(program, root),
            paces: Default::default(),
            began: None,
            random: Random::new(program.len() as u64),
        }
    }

    /// Gives each method a turn, and more for as long as it finds better solutions.
    pub fn start(&mut self, incumbent: &Incumbent, run: &mut Run) -> Step {
        run.phase("heuristics");
        while !run.closed() && self.search_neighbourhood(incumbent, run)? {}
        self.search_locally(incumbent, run)
    }

    /// Gives a turn to each method that is due.
    pub fn take_turn(&mut self, incumbent: &Incumbent, run: &mut Run) -> Step {
        if run.work() >= self.paces[0].due {
            self.search_neighbourhood(incumbent, run)?;
        }
        if run.work() >= self.paces[1].due {
            self.search_locally(incumbent, run)?;
        }
        Ok(())
    }

    /// Turns grow with the search.
    fn work(&mut self, run: &Run) -> Work {
        let age = run.work() - *self.began.get_or_insert(run.work());
        WORK_PER_ENTRY * self.program.size() as Work + age / 64
    }

    fn search_neighbourhood(&mut self, incumbent: &Incumbent, run: &mut Run) -> Step<bool> {
        let (program, before, began) = (self.program, incumbent.value(), run.work());
        let guide = incumbent.copies().map(|copies| program.point_near(&copies));
        let mut low: Vec<i64> = self
            .x
            .iter()
            .zip(&program.highs)
            .map(|(x, &high)| ((x + WHOLE) as i64).clamp(0, high))
            .collect();
        let mut high: Vec<i64> = self
            .x
            .iter()
            .zip(&program.highs)
            .map(|(x, &high)| ((x - WHOLE).ceil() as i64).clamp(0, high))
            .collect();
        for (variable, &value) in guide.iter().flatten().enumerate() {
            (low[variable], high[variable]) = (low[variable].min(value), high[variable].max(value));
        }
        let mut order: Vec<(f64, usize)> = (0..program.len())
            .map(|variable| {
                (
                    (self.losses[variable] + 1e-9) * self.random.between(100, 300) as f64,
                    variable,
                )
            })
            .collect();
        order.order_by(|a, b| a.0.total_cmp(&b.0));
        for &(_, variable) in order.iter().take(self.size) {
            (low[variable], high[variable]) = (0, program.highs[variable]);
        }
        run.spend(program.size())?;

        let (work, mut is_finished) = (self.work(run), true);
        if let Some(part) = restricted(program, &low, &high, run) {
            is_finished = run
                .capped(work, |run| {
                    run.aside(|side| search_as(Role::Heuristic, &part, incumbent, side))
                })
                .is_ok();
        }
        let is_better = run.improve(incumbent.value());
        run.spend(1)?;
        narration::root::neighbourhood_searched(
            low.iter()
                .zip(&high)
                .filter(|(low, high)| low < high)
                .count(),
            before,
            run,
        );
        self.size = if is_finished {
            (self.size + 2 + self.size / 4).min(program.len() * 2 / 3)
        } else {
            self.size * 3 / 4
        };
        self.paces[0].note(began, is_better, LONGEST_WAIT, run);
        Ok(is_better)
    }

    fn search_locally(&mut self, incumbent: &Incumbent, run: &mut Run) -> Step {
        let (before, began, work) = (incumbent.value(), run.work(), self.work(run));
        let Some(search) = self.local_search.as_mut().filter(|_| !run.closed()) else {
            self.paces[1].due = Work::MAX;
            return Ok(());
        };
        let moves = search.run(work, incumbent, &mut self.random, run)?;
        narration::root::searched_locally(moves, before, run);
        // Where the bound is far off, the tree is unlikely to find the best solution, or to finish.
        let is_far =
            before != NO_VALUE && run.bound().abs_diff(run.best()) > run.best().unsigned_abs() / 20;
        self.paces[1].note(
            began,
            incumbent.value() > before,
            if is_far { 1 } else { 4 * LONGEST_WAIT },
            run,
        );
        Ok(())
    }
}

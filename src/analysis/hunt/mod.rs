//! A seeded search for the 0-1 instance that costs an algorithm the most work, or the most against another.
//!
//! It draws instances of every 0-1 class, and climbs from the hardest of each: a change is kept unless it makes the
//! instance easier, and the kinds of change that have paid are tried more often. After each round the easier half of the
//! climbers is dropped. The limits only cut this sequence short, so
//! a seed and a work limit give the same instance everywhere.

mod candidate;
#[cfg(test)]
mod tests;

use crate::model::text::grouped;
use std::time::Instant;

use candidate::{Candidate, MOVES};

use crate::generate::{Random, classes};
use crate::model::{Instance, Problem};
use crate::progress::{Outcome, Status, Work};
use crate::solvers::{Options, SolveError};

const DRAWS_PER_CLASS: usize = 20;
/// The changes that each climber tries in the first round; they double with each round.
const FIRST_ROUND: usize = 50;

/// What to look for.
#[derive(Clone)]
pub struct Hunt {
    /// The algorithm, and the limits of the whole hunt.
    pub options: Options,
    /// The algorithm whose work divides the first one's.
    pub against: Option<String>,
    pub items: usize,
    pub range: i64,
    pub seed: u64,
    pub solve: fn(&Instance, &Options) -> Result<Outcome, SolveError>,
}

/// An instance and what it costs.
#[derive(Clone, Debug, PartialEq)]
pub struct Find {
    pub instance: Instance,
    pub work: Work,
    /// Whether the algorithm finished; if not, it needs more than `work`.
    pub finished: bool,
    pub against_work: Option<Work>,
}

impl Find {
    pub fn score(&self) -> f64 {
        self.work as f64 / self.against_work.unwrap_or(1).max(1) as f64
    }
}

/// How a hunt ended.
#[derive(Clone, Debug, PartialEq)]
pub enum Ending {
    /// A limit was met; this is the hardest instance.
    Hardest(Find),
    /// Two answers for this instance contradict each other, or one failed the checker, as the sentence says.
    Disagreement(Instance, String),
}

enum Halt {
    Limit,
    Disagreement(Box<Instance>, String),
}

struct Climber {
    at: Candidate,
    score: f64,
    /// For each kind of change, its weight in the draw.
    merits: [usize; MOVES],
}

struct Search<'a> {
    hunt: &'a Hunt,
    name: String,
    random: Random,
    started: Instant,
    spent: Work,
    tried: u64,
    best: Option<Find>,
    refusal: Option<SolveError>,
    report: &'a mut dyn FnMut(&Find, u64),
}

impl Hunt {
    /// What an instance costs, as a sentence.
    pub fn cost(&self, find: &Find) -> String {
        let against = self.against.as_ref().zip(find.against_work);
        let ratio = against.map(|(name, work)| {
            if work == 0 {
                return format!(", and {name} none");
            }
            format!(
                ", {} times the {} of {name}",
                grouped(format!("{:.1}", find.score())),
                grouped(work)
            )
        });
        let at_least = if find.finished { "" } else { "at least " };
        format!(
            "{} needs {at_least}{} units of work{}.",
            self.options.algorithm,
            grouped(find.work),
            ratio.unwrap_or_default()
        )
    }

    /// Searches until a limit is met. `report` hears of each harder instance, with the number tried so far.
    pub fn run(&self, report: &mut dyn FnMut(&Find, u64)) -> Result<Ending, SolveError> {
        let against = self
            .against
            .as_ref()
            .map(|name| format!("-against-{name}"))
            .unwrap_or_default();
        let mut search = Search {
            hunt: self,
            name: format!("hunt-{}{against}-{}", self.options.algorithm, self.seed),
            random: Random::new(self.seed),
            started: Instant::now(),
            spent: 0,
            tried: 0,
            best: None,
            refusal: None,
            report,
        };
        match search.evolve() {
            Err(Halt::Disagreement(instance, why)) => Ok(Ending::Disagreement(*instance, why)),
            Ok(()) | Err(Halt::Limit) => search.best.map(Ending::Hardest).ok_or_else(|| {
                search.refusal.unwrap_or_else(|| {
                    SolveError::Refused(
                        "the hunt ended before it had measured an instance; raise its limits"
                            .into(),
                    )
                })
            }),
        }
    }
}

impl Search<'_> {
    /// Returns without a halt only if no instance could be measured.
    fn evolve(&mut self) -> Result<(), Halt> {
        let mut climbers: Vec<Option<Climber>> = Vec::new();
        for _ in 0..DRAWS_PER_CLASS {
            let binary = classes().filter(|class| class.problem == Problem::Binary);
            climbers.resize_with(binary.clone().count(), || None);
            for (class, climber) in binary.zip(&mut climbers) {
                let Some(at) = Candidate::drawn(
                    class.name,
                    self.hunt.items,
                    self.hunt.range,
                    &mut self.random,
                ) else {
                    continue;
                };
                let score = self.measure(&at)?;
                if let Some(score) =
                    score.filter(|&score| climber.as_ref().is_none_or(|held| score > held.score))
                {
                    *climber = Some(Climber {
                        at,
                        score,
                        merits: [4; MOVES],
                    });
                }
            }
        }
        let mut climbers: Vec<Climber> = climbers.into_iter().flatten().collect();
        let mut changes = FIRST_ROUND;
        while !climbers.is_empty() {
            for climber in &mut climbers {
                (0..changes).try_for_each(|_| self.climb(climber))?;
            }
            climbers.sort_by(|a, b| b.score.total_cmp(&a.score));
            climbers.truncate(climbers.len().div_ceil(2));
            changes = changes.saturating_mul(2);
        }
        Ok(())
    }

    fn climb(&mut self, climber: &mut Climber) -> Result<(), Halt> {
        let mut draw = self.random.below(climber.merits.iter().sum());
        let kind = climber
            .merits
            .iter()
            .position(|&merit| draw.checked_sub(merit).map(|rest| draw = rest).is_none())
            .unwrap_or(0);
        let next = climber.at.changed(kind, &mut self.random);
        let score = self.measure(&next)?.unwrap_or(0.0);
        let merit = &mut climber.merits[kind];
        *merit = if score > climber.score {
            (*merit + 4).min(40)
        } else {
            (*merit - 1).max(2)
        };
        if score >= climber.score {
            (climber.at, climber.score) = (next, score);
        }
        Ok(())
    }

    /// A candidate's score; none if an algorithm refuses it, or the one to compare with does not finish.
    fn measure(&mut self, candidate: &Candidate) -> Result<Option<f64>, Halt> {
        let hunt = self.hunt;
        let Some(instance) = candidate.instance(&self.name) else {
            return Ok(None);
        };
        self.tried += 1;
        let rival = match &hunt.against {
            Some(name) => match self
                .solve(&instance, name)?
                .filter(|rival| rival.stopped_by.is_none())
            {
                None => return Ok(None),
                finished => finished,
            },
            None => None,
        };
        let Some(own) = self.solve(&instance, &hunt.options.algorithm)? else {
            return Ok(None);
        };
        let find = Find {
            instance,
            work: own.stats.work,
            finished: own.stopped_by.is_none(),
            against_work: rival.as_ref().map(|rival| rival.stats.work),
        };
        let score = find.score();
        let is_hardest = self.best.as_ref().is_none_or(|best| score > best.score());
        if is_hardest {
            (self.report)(&find, self.tried);
            self.best = Some(find.clone());
        }
        let second = match rival {
            None if is_hardest => self.solve(
                &find.instance,
                if own.algorithm == "auto" {
                    "minknap"
                } else {
                    "auto"
                },
            )?,
            rival => rival,
        };
        match second.and_then(|second| {
            contradiction(&own, &second).or_else(|| contradiction(&second, &own))
        }) {
            Some(why) => Err(Halt::Disagreement(find.instance.into(), why)),
            None => Ok(Some(score)),
        }
    }

    /// One solve within what is left of the hunt's limits; none if the algorithm refuses the instance.
    fn solve(&mut self, instance: &Instance, algorithm: &str) -> Result<Option<Outcome>, Halt> {
        let mut options = self.hunt.options.clone().algorithm(algorithm).threads(1);
        let limits = &mut options.limits;
        limits.time = limits
            .time
            .map(|all| all.saturating_sub(self.started.elapsed()));
        limits.work = limits.work.map(|all| all.saturating_sub(self.spent));
        if limits.interrupt.is_raised()
            || limits.work == Some(0)
            || limits.time.is_some_and(|left| left.is_zero())
        {
            return Err(Halt::Limit);
        }
        // Building an instance counts too, so that a hunt whose solves take no work still ends.
        self.spent = self.spent.saturating_add(instance.item_count() as Work);
        match (self.hunt.solve)(instance, &options) {
            Ok(outcome) => {
                self.spent = self.spent.saturating_add(outcome.stats.work);
                Ok(Some(outcome))
            }
            Err(why @ SolveError::Internal(_)) => {
                Err(Halt::Disagreement(instance.clone().into(), why.to_string()))
            }
            Err(why) => {
                self.refusal = Some(why);
                Ok(None)
            }
        }
    }
}

/// Says so if the checked solution of `one` beats the bound of `other`.
fn contradiction(one: &Outcome, other: &Outcome) -> Option<String> {
    let (value, bound) = one
        .value
        .zip(other.bound)
        .filter(|(value, bound)| value > bound)?;
    let claim = if other.status == Status::Optimal {
        "the optimum"
    } else {
        "a bound"
    };
    Some(format!(
        "{} finds a solution worth {value}, but {} calls {bound} {claim}",
        one.algorithm, other.algorithm
    ))
}

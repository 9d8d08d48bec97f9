//! Time, work, memory and interrupt: the one mechanism by which every algorithm is stopped.

use super::default_memory_limit;
use super::footprint::{Block, Footprint, GRAIN_BITS};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use serde::{Deserialize, Serialize};

use super::Run;

/// Effort that is the same on every machine: a unit is one state, node or item handled, or a few table cells.
pub type Work = u64;

/// The result of something that a limit can cut short.
pub type Step<T = ()> = Result<T, Stop>;

/// Work between two looks at the clock: well under a millisecond, and far dearer than the look.
const POLL_INTERVAL: Work = 1 << 13;

/// A growing vector leaps over these sizes in bytes, at which allocators move it by copying, and that too slowly.
const LEAP: std::ops::Range<usize> = 8 << 20..64 << 20;

/// The limit that ended a run early.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Stop {
    /// The time limit.
    Time,
    /// The work limit.
    Work,
    /// The memory limit.
    Memory,
    /// An [`Interrupt`].
    Interrupt,
}

impl Stop {
    /// The cause, to follow "stopped by".
    pub(crate) fn cause(self) -> &'static str {
        match self {
            Self::Time => "the time limit",
            Self::Work => "the work limit",
            Self::Memory => "the memory limit",
            Self::Interrupt => "an interrupt",
        }
    }
}

/// A switch that stops a solve from another thread. Clones share the switch.
#[derive(Clone, Debug, Default)]
pub struct Interrupt(pub(crate) Arc<AtomicBool>);

impl Interrupt {
    /// Asks every solve that holds this switch to return its best answer now.
    pub fn raise(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    /// Whether [`raise`](Self::raise) has been called.
    pub fn is_raised(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}

/// What a run may use.
#[derive(Clone, Debug, Default)]
pub struct Limits {
    pub time: Option<Duration>,
    pub work: Option<Work>,
    /// In bytes; [`default_memory_limit`] if absent.
    pub memory: Option<u64>,
    pub interrupt: Interrupt,
}

/// What a run has used of its limits.
#[derive(Clone, Debug)]
pub(super) struct Budget {
    pub started: Instant,
    time_limit: Option<Duration>,
    interrupt: Interrupt,
    pub work: Work,
    next_poll: Work,
    work_limit: Work,
    /// A lower, temporary work limit; meeting it does not end the run.
    work_cap: Work,
    pub memory: Footprint,
    pub memory_limit: u64,
    pub stopped: Option<Stop>,
}

impl Budget {
    pub fn new(limits: &Limits) -> Self {
        let memory_limit = limits.memory.unwrap_or_else(default_memory_limit);
        Self {
            started: Instant::now(),
            time_limit: limits.time,
            interrupt: limits.interrupt.clone(),
            work: 0,
            next_poll: 0,
            work_limit: limits.work.unwrap_or(Work::MAX),
            work_cap: Work::MAX,
            memory: Footprint::default(),
            memory_limit,
            stopped: None,
        }
    }

    fn halt(&mut self, stop: Stop) -> Stop {
        self.next_poll = 0;
        *self.stopped.get_or_insert(stop)
    }

    fn poll(&mut self) -> Step {
        if let Some(stop) = self.stopped {
            return Err(stop);
        } else if self.work > self.work_limit {
            return Err(self.halt(Stop::Work));
        } else if self.interrupt.is_raised() {
            return Err(self.halt(Stop::Interrupt));
        } else if self
            .time_limit
            .is_some_and(|limit| self.started.elapsed() >= limit)
        {
            return Err(self.halt(Stop::Time));
        } else if self.work > self.work_cap {
            return Err(Stop::Work);
        }
        self.next_poll =
            (self.work + POLL_INTERVAL).min(self.work_limit.min(self.work_cap).saturating_add(1));
        Ok(())
    }
}

impl Run<'_> {
    /// Counts work, and fails once any limit is met. Call it at least every few milliseconds.
    #[inline]
    pub fn spend(&mut self, work: usize) -> Step {
        self.budget.work += work as Work;
        if self.budget.work < self.budget.next_poll {
            Ok(())
        } else {
            self.poll()
        }
    }

    #[cold]
    fn poll(&mut self) -> Step {
        self.keep_pace();
        self.budget.poll()
    }

    /// The work done so far.
    pub fn work(&self) -> Work {
        self.budget.work
    }

    /// The limit that has ended the run, if one has.
    pub fn stopped(&self) -> Option<Stop> {
        self.budget.stopped
    }

    /// Runs `attempt` with at most `work` more to spend. Running out of that does not stop the run.
    pub fn capped<T>(&mut self, work: Work, attempt: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.budget.work_cap;
        self.budget.work_cap = outer.min(self.budget.work.saturating_add(work));
        self.budget.next_poll = 0;
        let result = attempt(self);
        self.budget.work_cap = outer;
        result
    }

    /// The bytes that may still be claimed.
    pub fn memory_left(&self) -> u64 {
        self.budget
            .memory_limit
            .saturating_sub(self.budget.memory.claimed)
    }

    /// Counts `count` values of `T` against the memory limit, before they are allocated.
    #[inline]
    pub fn claim<T>(&mut self, count: usize) -> Step {
        let bytes = (count as u64).saturating_mul(size_of::<T>() as u64);
        self.afford(bytes)?;
        self.budget.memory.claimed += bytes;
        self.budget.memory.note(0);
        Ok(())
    }

    #[inline]
    fn afford(&mut self, bytes: u64) -> Step {
        if bytes > self.memory_left() {
            Err(self.budget.halt(Stop::Memory))
        } else {
            Ok(())
        }
    }

    /// Counts bytes against the limit that may never be used, and so do not count towards the peak.
    pub fn allow(&mut self, bytes: u64) -> Step {
        self.afford(bytes)?;
        self.budget
            .memory
            .grown(Block::allowance(0), Block::allowance(bytes), 0);
        Ok(())
    }

    /// Gives back an [allowance](Self::allow), of which other threads have `used` so much at most.
    pub fn end_allowance(&mut self, bytes: u64, used: u64) {
        self.budget.memory.free(Block::allowance(bytes));
        self.budget.memory.note(used);
    }

    /// Gives back a claim on `count` values of `T`.
    pub fn unclaim<T>(&mut self, count: usize) {
        let claimed = &mut self.budget.memory.claimed;
        *claimed = claimed.saturating_sub((count * size_of::<T>()) as u64);
    }

    /// Gives back the claim on a vector from [`grow`](Self::grow) or [`table`](Self::table) that is about to be freed.
    pub fn disown<T>(&mut self, vector: &Vec<T>) {
        self.budget.memory.free(Block::of(vector));
    }

    /// Makes room for `more` values in a vector that only ever grows through this method.
    #[inline]
    pub fn grow<T>(&mut self, vector: &mut Vec<T>, more: usize) -> Step {
        if vector.capacity() - vector.len() < more {
            return self.enlarge(vector, more);
        }
        let [used, needed] = [vector.len(), vector.len() + more].map(|len| len * size_of::<T>());
        if (used ^ needed) >> GRAIN_BITS != 0 {
            self.budget.memory.touch(Block::of(vector), needed as u64);
        }
        Ok(())
    }

    fn enlarge<T>(&mut self, vector: &mut Vec<T>, more: usize) -> Step {
        let (held, needed) = (vector.capacity(), vector.len().saturating_add(more));
        // Double, but take at most a quarter of what is left, so that the limit is met in small strides.
        let spare =
            usize::try_from(self.memory_left() / 4).unwrap_or(usize::MAX) / size_of::<T>().max(1);
        let stride = if LEAP.contains(&(held * size_of::<T>())) {
            LEAP.end / size_of::<T>()
        } else {
            held.max(16)
        };
        let wanted = needed.max(held + stride.min(spare));
        self.afford(((wanted - held) as u64).saturating_mul(size_of::<T>() as u64))?;
        let old = Block::of(vector);
        vector
            .try_reserve_exact(wanted - vector.len())
            .map_err(|_| self.budget.halt(Stop::Memory))?;
        self.budget
            .memory
            .grown(old, Block::of(vector), (needed * size_of::<T>()) as u64);
        Ok(())
    }

    /// A vector of `len` copies of `value`, counted against the limits as it is filled.
    pub fn table<T: Clone>(&mut self, len: usize, value: T) -> Step<Vec<T>> {
        self.table_in(Vec::new(), len, value)
    }

    /// [`table`](Self::table) in a given empty vector.
    pub fn table_in<T: Clone>(&mut self, mut table: Vec<T>, len: usize, value: T) -> Step<Vec<T>> {
        self.claim::<T>(len)?;
        table
            .try_reserve_exact(len)
            .map_err(|_| self.budget.halt(Stop::Memory))?;
        while table.len() < len {
            let chunk = (len - table.len()).min(1 << 18);
            table.resize(table.len() + chunk, value.clone());
            self.spend(chunk / 8)?;
        }
        Ok(table)
    }

    /// Frees a vector that came from [`grow`](Self::grow) or [`table`](Self::table).
    pub fn release<T>(&mut self, vector: Vec<T>) {
        self.disown(&vector);
    }

    /// Runs `stage`, which frees all that it claims, and gives those claims back.
    pub fn scratch<T>(&mut self, stage: impl FnOnce(&mut Self) -> T) -> T {
        let before = self.budget.memory.moment();
        let result = stage(self);
        self.budget.memory.return_to(before);
        result
    }
}

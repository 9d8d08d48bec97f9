//! The search on several threads. The calling thread keeps the agenda, the limits and the
//! reporting; the workers take its tasks and share the incumbent.

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::mpsc::{Receiver, Sender, channel};
use std::sync::{Mutex, PoisonError};
use std::thread;
use std::time::Duration;

use super::agenda::Agenda;
use super::narration;
use super::plane::Task;
use crate::progress::{Limits, Run, Step, Units, Work};
use crate::solvers::multidimensional::incumbent::Incumbent;
use crate::solvers::toolkit::program::BinaryProgram;
use crate::solvers::toolkit::simplex::Node;

/// How often the calling thread looks at the limits.
const POLL_PERIOD: Duration = Duration::from_millis(4);
/// A worker is started only if there is memory for its stack and for this many tableaus.
const LEAST_TABLEAUS: u64 = 8;
const STACK_BYTES: u64 = 64 << 10;

/// A task, and the work that it took or the limit that stopped it.
type Report = (Task, Step<Work>);

struct Workers<'a> {
    program: &'a BinaryProgram,
    incumbent: &'a Incumbent,
    tasks: Mutex<Receiver<Task>>,
    /// What the workers have counted since the calling thread last looked.
    work: AtomicU64,
    nodes: AtomicU64,
    has_panicked: AtomicBool,
}

/// Solves the agenda's tasks, unless fewer than two threads are possible. `after_poll` is called
/// after each look at the workers' progress.
pub fn share(
    program: &BinaryProgram,
    agenda: &mut Agenda,
    incumbent: &Incumbent,
    after_poll: &mut dyn FnMut(&mut Run),
    run: &mut Run,
) -> Step {
    let (memory, settings) = (run.memory_left() / 2, run.settings);
    // More threads than processors would only delay the calling thread's looks at the limits.
    let processors = thread::available_parallelism().map_or(usize::MAX, |count| count.get().max(2));
    let threads = (memory / (STACK_BYTES + LEAST_TABLEAUS * Node::footprint(program) as u64))
        .min(settings.threads.min(processors) as u64);
    if threads < 2 {
        return Ok(());
    }
    run.allow(memory)?;
    let used = AtomicU64::new(0);
    let limits = Limits {
        memory: Some(memory / threads - STACK_BYTES),
        ..Limits::default()
    };
    let ((orders, tasks), (done, reports)) = (channel(), channel());
    let workers = Workers {
        program,
        incumbent,
        tasks: Mutex::new(tasks),
        work: 0.into(),
        nodes: 0.into(),
        has_panicked: false.into(),
    };
    let result = thread::scope(|scope| {
        let start = |_: &u64| {
            let (workers, done, limits, used) = (&workers, done.clone(), &limits, &used);
            let work = move || {
                let mut own = Run::new(None, Units::default(), limits, settings);
                workers.work(&done, &mut own);
                used.fetch_add(own.stats().peak_bytes.unwrap_or(0), Relaxed);
            };
            thread::Builder::new().spawn_scoped(scope, work).is_ok()
        };
        let started = (0..threads).take_while(start).count();
        drop(done);
        narration::threads_started(run, started);
        let result = if started == 0 {
            Ok(())
        } else {
            workers.coordinate(agenda, started, orders, &reports, after_poll, run)
        };
        limits.interrupt.raise();
        result
    });
    run.end_allowance(memory, used.into_inner());
    run.improve(incumbent.value());
    result
}

impl Workers<'_> {
    fn coordinate(
        &self,
        agenda: &mut Agenda,
        workers: usize,
        orders: Sender<Task>,
        reports: &Receiver<Report>,
        after_poll: &mut dyn FnMut(&mut Run),
        run: &mut Run,
    ) -> Step {
        let mut running = 0;
        loop {
            // The value comes first: the agenda's bound says nothing of what the finished tasks
            // have found.
            run.improve(self.incumbent.value());
            run.count_nodes(self.nodes.swap(0, Relaxed));
            // Under a new cap the next spending looks at the clock, however small it is.
            run.capped(Work::MAX, |run| {
                run.spend(self.work.swap(0, Relaxed) as usize)
            })?;
            // One task more than there are workers, so that none waits for this thread.
            while running <= workers
                && let Some(task) = agenda.take(run)?
            {
                running += 1;
                // Sending fails only if the workers have panicked, which the scope passes on.
                let _ = orders.send(task);
            }
            after_poll(run);
            narration::polled(run, workers, running);
            run.step();
            if running == 0 || run.closed() || self.has_panicked.load(Relaxed) {
                return Ok(());
            }
            match reports.recv_timeout(POLL_PERIOD) {
                Ok((task, Ok(work))) => {
                    agenda.finish(&task, work);
                    running -= 1;
                }
                // A worker's only limit is its share of the memory; the claim makes that the run's
                // stop.
                Ok((_, Err(_))) => return run.claim::<u8>(usize::MAX),
                Err(std::sync::mpsc::RecvTimeoutError::Timeout) => {}
                Err(std::sync::mpsc::RecvTimeoutError::Disconnected) => return Ok(()),
            }
        }
    }

    fn work(&self, done: &Sender<Report>, run: &mut Run) {
        let told = std::cell::Cell::new((0, 0));
        let poll = |run: &mut Run| {
            let (work, nodes) = (run.work(), run.stats().nodes.unwrap_or(0));
            // A search on the side counts its nodes from 0, until they are added to the run's.
            let nodes = nodes.max(told.get().1);
            let earlier = told.replace((work, nodes));
            self.work.fetch_add(work - earlier.0, Relaxed);
            self.nodes.fetch_add(nodes - earlier.1, Relaxed);
        };
        let next = || {
            self.tasks
                .lock()
                .unwrap_or_else(PoisonError::into_inner)
                .recv()
        };
        while let Ok(task) = next() {
            let before = run.work();
            let attempt = catch_unwind(AssertUnwindSafe(|| {
                task.solve(self.program, self.incumbent, &poll, run)
            }));
            // The calling thread must stop waiting for this task before the scope can pass a panic
            // on.
            let result = attempt.unwrap_or_else(|panic| {
                self.has_panicked.store(true, Relaxed);
                resume_unwind(panic)
            });
            poll(run);
            let _ = done.send((task, result.map(|()| run.work() - before)));
        }
    }
}

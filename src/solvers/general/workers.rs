//! Further threads for the tree. Each has a node of its own and shares the pool and the incumbent. The calling thread
//! searches too, and keeps the limits and the reporting.

use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::thread;
use std::time::Duration;

use super::incumbent::Incumbent;
use super::narration;
use super::node::Node;
use super::pool::Pool;
use super::tree::Tree;
use crate::progress::{Limits, NO_VALUE, Run, Step, Units};

/// How long a thread without a node waits before it looks again.
const PAUSE: Duration = Duration::from_micros(200);
/// A thread is started only if there is memory for its stack and for this many tableaus.
const LEAST_TABLEAUS: u64 = 24;
const STACK_BYTES: u64 = 64 << 10;

/// What the workers have counted since the calling thread last looked, and whether one has given up.
#[derive(Default)]
struct Tally {
    work: AtomicU64,
    nodes: AtomicU64,
    has_failed: AtomicBool,
}

/// Runs `action` when dropped, which a panic does too.
struct OnExit<F: FnMut()>(F);

impl<F: FnMut()> Drop for OnExit<F> {
    fn drop(&mut self) {
        self.0();
    }
}

/// Finishes the search, with as many threads as the run allows. `tree` has no node in hand, and `take_turn` is the
/// calling thread's part.
pub fn share<'a>(
    tree: &mut Tree<'a>,
    incumbent: &'a Incumbent,
    pool: &'a Mutex<Pool>,
    take_turn: &mut dyn FnMut(&mut Tree<'a>, &mut Run) -> Step<bool>,
    run: &mut Run,
) -> Step {
    let (root, settings, memory) = (&tree.node, run.settings, run.memory_left() / 2);
    let processors = thread::available_parallelism().map_or(usize::MAX, |count| count.get().max(2));
    let each = STACK_BYTES + LEAST_TABLEAUS * root.tableau.footprint(0) as u64;
    let count = (memory / each).min(settings.threads.min(processors) as u64 - 1);
    run.allow(memory)?;
    let used = AtomicU64::new(0);
    let limits = Limits {
        memory: Some(memory / count.max(1)),
        ..Limits::default()
    };
    let tally = Tally::default();
    let searched = thread::scope(|scope| {
        let _stop = OnExit(|| limits.interrupt.raise());
        let mut started = 0;
        for number in 1..=count as usize {
            let mut own = Run::new(None, Units::default(), &limits, settings);
            let Ok(mut node) = Node::new(tree.node.program, tree.node.incidence, &mut own) else {
                break;
            };
            if node.copy_root(&tree.node, &mut own).is_err() || node.domain.propagate().is_err() {
                break;
            }
            used.fetch_add(own.stats().peak_bytes.unwrap_or(0), Relaxed);
            let (tally, limits, used, left) = (&tally, &limits, &used, own.memory_left());
            let work = move || {
                let mut own = Run::new(
                    None,
                    Units::default(),
                    &Limits {
                        memory: Some(left),
                        ..limits.clone()
                    },
                    settings,
                );
                work(
                    Tree::new(node, NO_VALUE, incumbent, pool, number),
                    tally,
                    &mut own,
                );
                used.fetch_add(own.stats().peak_bytes.unwrap_or(0), Relaxed);
            };
            started += usize::from(thread::Builder::new().spawn_scoped(scope, work).is_ok());
        }
        narration::threads_started(started + 1, run);
        loop {
            let goes_on = take_turn(tree, run)?;
            run.count_nodes(tally.nodes.swap(0, Relaxed));
            // Under a new cap the next spending looks at the clock, however small it is.
            let spent = run.capped(u64::MAX, |run| {
                run.spend(tally.work.swap(0, Relaxed) as usize)
            });
            if !goes_on {
                return Ok(());
            } else if tally.has_failed.load(Relaxed) {
                // A worker's only limit is its share of the memory; the claim makes that the run's stop.
                return run.claim::<u8>(usize::MAX);
            }
            spent?;
            if tree.is_idle() {
                thread::sleep(PAUSE);
            }
        }
    });
    run.end_allowance(memory, used.into_inner());
    searched
}

fn work(mut tree: Tree, tally: &Tally, run: &mut Run) {
    let is_finished = std::cell::Cell::new(false);
    let _tell = OnExit(|| {
        tally.has_failed.fetch_or(!is_finished.get(), Relaxed);
    });
    while !is_finished.get() {
        let (work, nodes) = (run.work(), tree.visited);
        let Ok(goes_on) = run.capped(u64::MAX, |run| {
            run.spend(0).and_then(|()| tree.take_turn(run))
        }) else {
            return;
        };
        tally.work.fetch_add(run.work() - work, Relaxed);
        tally.nodes.fetch_add(tree.visited - nodes, Relaxed);
        is_finished.set(!goes_on);
        if goes_on && tree.is_idle() {
            thread::sleep(PAUSE);
        }
    }
}

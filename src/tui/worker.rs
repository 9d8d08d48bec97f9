//! A worker that does one job at a time. A new job cancels the running one and replaces a waiting one.

use std::any::Any;
use std::marker::PhantomData;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::sync::mpsc::{Receiver, Sender, TryRecvError, channel};
use std::thread::{self, JoinHandle};

use crate::progress::Interrupt;
use crate::solvers::Options;

/// The most messages taken at once, so that a burst never delays a key.
const BATCH: usize = 5_000;

/// What the workers have brought since the screen was last drawn.
#[derive(Default)]
pub struct News {
    pub changed: bool,
    /// Errors for the user to read.
    pub faults: Vec<String>,
}

/// A message without its type, so that the channel and the thread are compiled once for all workers; or a fault.
type Envelope = Result<Box<dyn Any + Send>, String>;
type Task = Box<dyn FnOnce(Sender<Envelope>, Interrupt) -> Result<(), String> + Send>;

/// A job's side of its worker.
pub struct Post<M> {
    sender: Sender<Envelope>,
    pub interrupt: Interrupt,
    message: PhantomData<fn(M)>,
}

impl<M: Send + 'static> Post<M> {
    /// Never blocks. What a cancelled job sends is dropped.
    pub fn send(&self, message: M) {
        let _cancelled = self.sender.send(Ok(Box::new(message)));
    }

    /// Options whose solves end when the job is stopped.
    pub fn limit(&self, options: &Options) -> Options {
        options.clone().interrupt(&self.interrupt)
    }
}

struct Job {
    receiver: Receiver<Envelope>,
    /// The job's thread holds this weakly, to learn whether it is still wanted.
    interrupt: Arc<Interrupt>,
}

impl Job {
    /// Starts a thread that waits for the `previous` one, and then does the task if that is still wanted.
    fn start(task: Task, previous: Option<JoinHandle<()>>) -> (Self, Option<JoinHandle<()>>) {
        let ((sender, receiver), interrupt) = (channel(), Arc::new(Interrupt::default()));
        let (own_sender, own_interrupt) = (sender.clone(), Interrupt::clone(&interrupt));
        let wanted = Arc::downgrade(&interrupt);
        let spawned = thread::Builder::new().name("worker".into()).spawn(move || {
            previous.map(JoinHandle::join);
            if wanted.strong_count() > 0 {
                let work = AssertUnwindSafe(|| task(own_sender.clone(), own_interrupt));
                let ended = catch_unwind(work).unwrap_or_else(|panic| Err(fault_of(&*panic)));
                ended.err().map(|fault| own_sender.send(Err(fault)));
            }
        });
        let thread =
            spawned.map_err(|why| sender.send(Err(format!("cannot start a worker: {why}"))));
        (
            Self {
                receiver,
                interrupt,
            },
            thread.ok(),
        )
    }
}

fn fault_of(panic: &(dyn Any + Send)) -> String {
    let text = panic
        .downcast_ref::<String>()
        .map(String::as_str)
        .or(panic.downcast_ref::<&str>().copied());
    format!(
        "internal error, please report it: {}",
        text.unwrap_or("a worker failed")
    )
}

impl Drop for Job {
    fn drop(&mut self) {
        self.interrupt.raise();
    }
}

/// `M` is what its jobs report.
pub struct Worker<M> {
    job: Option<Job>,
    thread: Option<JoinHandle<()>>,
    message: PhantomData<fn() -> M>,
}

impl<M> Default for Worker<M> {
    fn default() -> Self {
        Self {
            job: None,
            thread: None,
            message: PhantomData,
        }
    }
}

impl<M: Send + 'static> Worker<M> {
    /// An error of `work`, or its panic, becomes a fault in the [`News`].
    pub fn start(&mut self, work: impl FnOnce(&Post<M>) -> Result<(), String> + Send + 'static) {
        let task = move |sender, interrupt| {
            work(&Post {
                sender,
                interrupt,
                message: PhantomData,
            })
        };
        self.cancel();
        let (job, thread) = Job::start(Box::new(task), self.thread.take());
        (self.job, self.thread) = (Some(job), thread);
    }

    /// Asks the job to end; what it still reports arrives.
    pub fn stop(&self) {
        self.job.iter().for_each(|job| job.interrupt.raise());
    }

    /// Stops the job and ignores it from now on.
    pub fn cancel(&mut self) {
        self.job = None;
    }

    pub fn is_busy(&self) -> bool {
        self.job.is_some()
    }

    /// Blocks until the job has ended.
    pub fn wait(&mut self) {
        self.thread.take().map(JoinHandle::join);
    }

    pub fn receive(&mut self, news: &mut News) -> Vec<M> {
        let mut messages = Vec::new();
        while let Some(job) = self.job.as_ref().filter(|_| messages.len() < BATCH) {
            match job.receiver.try_recv() {
                Ok(Ok(message)) => messages.extend(message.downcast().ok().map(|own: Box<M>| *own)),
                Ok(Err(fault)) => news.faults.push(fault),
                Err(TryRecvError::Disconnected) => self.job = None,
                Err(TryRecvError::Empty) => break,
            }
            news.changed = true;
        }
        messages
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Mutex;

    use super::*;

    #[test]
    fn the_newest_job_cancels_the_running_one_and_replaces_those_waiting() {
        let (mut worker, ran, (release, held), (begun, begins)) = (
            Worker::default(),
            Arc::new(Mutex::new(Vec::new())),
            channel(),
            channel(),
        );
        worker.start(move |post| {
            begun.send(()).unwrap();
            let () = held.recv().unwrap();
            assert!(post.interrupt.is_raised());
            post.send(0);
            Ok(())
        });
        begins.recv().unwrap();
        for number in 1..=5 {
            let ran = Arc::clone(&ran);
            worker.start(move |post| {
                ran.lock().unwrap().push(number);
                post.send(number);
                Ok(())
            });
        }
        release.send(()).unwrap();
        worker.wait();
        assert_eq!(
            (
                worker.receive(&mut News::default()),
                ran.lock().unwrap().clone()
            ),
            (vec![5], vec![5])
        );
        assert!(!worker.is_busy());
    }

    #[test]
    fn a_panic_becomes_a_fault() {
        let (mut worker, mut news) = (Worker::<()>::default(), News::default());
        worker.start(|_| panic!("out of cheese"));
        worker.wait();
        worker.receive(&mut news);
        assert!(news.faults[0].ends_with("out of cheese"));
    }
}

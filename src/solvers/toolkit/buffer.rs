//! Vectors that are freed without delaying the solver.
//!
//! The system takes about a tenth of a second to take back a gigabyte, and a limit must be obeyed
//! sooner than that.

use std::ops::{Deref, DerefMut};

use crate::progress::{Run, Step};

/// Up to this many bytes are freed on the solver's thread, which takes a few milliseconds.
const AT_ONCE: usize = 32 << 20;

/// A vector that another thread frees if it has become large.
#[derive(Clone, Debug, Default)]
pub struct Buffer<T: Copy + Send + 'static>(pub Vec<T>);

impl<T: Copy + Send> Buffer<T> {
    /// [`Run::table`] for a table that may be huge: a stop does not wait for the part that has been
    /// filled.
    pub fn table(len: usize, value: T, run: &mut Run) -> Step<Self> {
        if len <= AT_ONCE / size_of::<T>() {
            return run.table(len, value).map(Self);
        }
        let mut table = Self(Vec::new());
        run.grow(&mut table, len)?;
        while table.len() < len {
            let (filled, chunk) = (table.len(), (len - table.len()).min(1 << 18));
            table.resize(filled + chunk, value);
            run.spend(chunk / 8)?;
        }
        Ok(table)
    }

    /// Frees the buffer here and now, so that the next one can have its memory.
    pub fn release(mut self, run: &mut Run) -> Step {
        run.disown(&self.0);
        while self.capacity() * size_of::<T>() > AT_ONCE {
            let step = AT_ONCE / size_of::<T>();
            let rest = self.capacity() - step;
            self.clear();
            self.shrink_to(rest);

            run.spend(AT_ONCE / 1024)?;
        }

        Ok(())
    }
}

impl<T: Copy + Send> Deref for Buffer<T> {
    type Target = Vec<T>;

    #[inline]
    fn deref(&self) -> &Vec<T> {
        &self.0
    }
}

impl<T: Copy + Send> DerefMut for Buffer<T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut Vec<T> {
        &mut self.0
    }
}

impl<T: Copy + Send> Drop for Buffer<T> {
    #[inline]
    fn drop(&mut self) {
        if self.0.capacity() * size_of::<T>() > AT_ONCE {
            shrink_aside(std::mem::take(&mut self.0));
        }
    }
}

/// Shrinks in steps, because no other thread can map memory while one is under way.
#[cold]
fn shrink_aside<T: Copy + Send + 'static>(mut vector: Vec<T>) {
    vector.clear();
    aside(move || {
        while vector.capacity() > 0 {
            vector.shrink_to(vector.capacity().saturating_sub(AT_ONCE / size_of::<T>()));
        }
    });
}

/// Reserves memory for fragmentation: the allocator keeps the small blocks that lists of changing
/// sizes free.
pub fn allow_for_fragmentation(run: &mut Run) -> Step {
    run.allow((run.memory_left() / 5 * 2).min(4 * AT_ONCE as u64))
}

/// Drops a value that owns so many bytes in many allocations.
pub fn discard(value: impl Send + 'static, bytes: usize) {
    if bytes > AT_ONCE {
        aside(move || drop(value));
    }
}

/// If no thread can be had, the task is dropped here, and with it what it was to free.
fn aside(task: impl FnOnce() + Send + 'static) {
    let _detached = std::thread::Builder::new().spawn(task);
}

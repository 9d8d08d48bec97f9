//! Vectors that are freed without delaying the solver.
//!
//! The system takes about a tenth of a second to take back a gigabyte, and a limit must be obeyed
//! sooner than that.

use std::ops::{Deref, DerefMut};

use super::spares;
use crate::progress::{Run, Step};

/// Up to this many bytes are freed on the solver's thread, which takes a few milliseconds.
const AT_ONCE: usize = 32 << 20;

/// A vector that another thread frees if it has become large, and that joins the [`spares`] if
/// any are lent.
#[derive(Debug)]
pub struct Buffer<T: Send + Sync + 'static>(pub Vec<T>);

impl<T: Send + Sync> Default for Buffer<T> {
    #[inline]
    fn default() -> Self {
        Self(spares::vector())
    }
}

impl<T: Clone + Send + Sync> Clone for Buffer<T> {
    #[inline]
    fn clone(&self) -> Self {
        let mut copy = Self::default();
        copy.reserve_exact(self.len());
        copy.extend_from_slice(self);
        copy
    }
}

impl<T: Send + Sync> FromIterator<T> for Buffer<T> {
    #[inline]
    fn from_iter<I: IntoIterator<Item = T>>(values: I) -> Self {
        let mut buffer = Self::default();
        buffer.extend(values);
        buffer
    }
}

impl<T: Clone + Send + Sync> Buffer<T> {
    /// A few copies of a value, which are not counted against the limits.
    #[inline]
    pub fn filled(len: usize, value: T) -> Self {
        let mut buffer = Self::default();
        buffer.resize(len, value);
        buffer
    }

    /// [`Run::table`] for a table that may be huge: a stop does not wait for the part that has been
    /// filled.
    pub fn table(len: usize, value: T, run: &mut Run) -> Step<Self> {
        if len <= AT_ONCE / size_of::<T>() {
            return run.table_in(spares::vector(), len, value).map(Self);
        }
        let mut table = Self(Vec::new());
        run.grow(&mut table, len)?;
        while table.len() < len {
            let (filled, chunk) = (table.len(), (len - table.len()).min(1 << 18));
            table.resize(filled + chunk, value.clone());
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

impl<T: Send + Sync> Deref for Buffer<T> {
    type Target = Vec<T>;

    #[inline]
    fn deref(&self) -> &Vec<T> {
        &self.0
    }
}

impl<T: Send + Sync> DerefMut for Buffer<T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut Vec<T> {
        &mut self.0
    }
}

impl<T: Send + Sync> Drop for Buffer<T> {
    #[inline]
    fn drop(&mut self) {
        if self.0.capacity() * size_of::<T>() > AT_ONCE {
            shrink_aside(std::mem::take(&mut self.0));
        } else if spares::are_lent() {
            spares::keep(std::mem::take(&mut self.0));
        }
    }
}

/// Shrinks in steps, because no other thread can map memory while one is under way.
#[cold]
fn shrink_aside<T: Send + Sync + 'static>(mut vector: Vec<T>) {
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

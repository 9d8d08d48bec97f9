//! Vectors that are kept from one solve to the next, so that a warm solver does not allocate.
//!
//! While [`Spares`] are lent to a thread, a new [`Buffer`](super::Buffer) takes its vector from
//! them and a dropped one gives it back. At other times both do nothing but test a flag.

use std::any::{Any, TypeId};
use std::cell::{Cell, RefCell};

/// So many vectors of one type are kept, each of up to so many bytes.
const MOST_VECTORS: usize = 16;
const MOST_BYTES: usize = 4 << 20;

thread_local! {
    static IS_LENT: Cell<bool> = const { Cell::new(false) };
    static LENT: RefCell<Spares> = const { RefCell::new(Spares(Vec::new())) };
}

/// A [`Stock`] for each type of value.
#[derive(Debug, Default)]
pub struct Spares(Vec<(TypeId, Box<dyn Any + Send + Sync>)>);

/// Empty vectors. All have room for `capacity` values, so that any can serve any purpose.
struct Stock<T> {
    vectors: Vec<Vec<T>>,
    capacity: usize,
}

/// Gives the spares back when it is dropped.
struct Loan<'a> {
    owner: &'a mut Spares,
    was_lent: bool,
}

impl Drop for Loan<'_> {
    fn drop(&mut self) {
        IS_LENT.set(self.was_lent);
        LENT.with_borrow_mut(|lent| std::mem::swap(lent, self.owner));
    }
}

impl Spares {
    /// Runs `task` with these spares on this thread.
    pub fn lend<T>(&mut self, task: impl FnOnce() -> T) -> T {
        LENT.with_borrow_mut(|lent| std::mem::swap(lent, self));
        let _loan = Loan {
            was_lent: IS_LENT.replace(true),
            owner: self,
        };
        task()
    }

    fn stock<T: Send + Sync + 'static>(&mut self) -> Option<&mut Stock<T>> {
        let id = TypeId::of::<T>();
        let place = self.0.iter().position(|stock| stock.0 == id);
        let place = place.unwrap_or_else(|| {
            let stock = Stock::<T> {
                vectors: Vec::with_capacity(MOST_VECTORS),
                capacity: 0,
            };
            self.0.push((id, Box::new(stock)));
            self.0.len() - 1
        });
        self.0[place].1.downcast_mut()
    }
}

#[inline]
pub(super) fn are_lent() -> bool {
    IS_LENT.get()
}

/// An empty vector: a spare one, if spares are lent.
#[inline]
pub fn vector<T: Send + Sync + 'static>() -> Vec<T> {
    if are_lent() { take() } else { Vec::new() }
}

#[inline(never)]
fn take<T: Send + Sync + 'static>() -> Vec<T> {
    LENT.with_borrow_mut(|lent| lent.stock()?.vectors.pop())
        .unwrap_or_default()
}

/// Adds a vector to the spares that are lent.
#[inline(never)]
pub(super) fn keep<T: Send + Sync + 'static>(mut vector: Vec<T>) {
    // Its values may hold buffers of their own.
    vector.clear();
    if vector.capacity() * size_of::<T>() > MOST_BYTES {
        return;
    }
    LENT.with_borrow_mut(|lent| {
        let Some(stock) = lent.stock::<T>() else {
            return;
        };
        if vector.capacity() > stock.capacity {
            stock.capacity = vector.capacity();
            for spare in &mut stock.vectors {
                spare.reserve_exact(stock.capacity);
            }
        }
        if stock.vectors.len() < MOST_VECTORS {
            vector.reserve_exact(stock.capacity);
            stock.vectors.push(vector);
        }
    });
}

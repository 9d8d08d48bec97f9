//! Partitioning, selecting, sorting and copying that check the limits as they go.
//!
//! An order is given as `lead(a, b)`: positive if `a` comes before `b`, and zero for a tie.

use std::cmp::Ordering;

use crate::progress::{Run, Step};

/// Values handled between two checks of the limits.
pub const CHUNK: usize = 1 << 16;

/// The order of a `lead` function, for the standard library.
#[inline]
fn comparing<T>(lead: impl Fn(&T, &T) -> i128) -> impl Fn(&T, &T) -> Ordering {
    move |a, b| 0.cmp(&lead(a, b))
}

/// Moves the earlier of at least two values to the front, and returns where the others begin;
/// neither part is empty.
///
/// Ties alternate between the parts, so equal values halve evenly. A very uneven result falls back
/// to the exact median, which keeps the worst case linear.
#[inline]
pub fn partition<T: Copy>(
    values: &mut [T],
    lead: impl Fn(&T, &T) -> i128 + Copy,
    run: &mut Run,
) -> Step<usize> {
    let len = values.len();
    let pivot = match len {
        ..128 => median_of_three(
            [values[len / 6], values[len / 2], values[len - 1 - len / 6]],
            lead,
        ),
        128..4096 => quantile::<9, T>(values, 4, lead),
        _ => quantile::<63, T>(values, 31, lead),
    };
    let mut front = divide(values, pivot, lead, run)?;
    if front.min(len - front) <= len / 32 {
        front = len / 2;
        values.select_nth_unstable_by(front, comparing(lead));
    }
    Ok(front)
}

/// Moves the values before `pivot`, and every other one that ties with it, to the front. Returns
/// their number.
#[inline]
fn divide<T: Copy>(
    values: &mut [T],
    pivot: T,
    lead: impl Fn(&T, &T) -> i128,
    run: &mut Run,
) -> Step<usize> {
    gather(
        values,
        |value, index| lead(value, &pivot) + (index & 1) as i128 > 0,
        run,
    )
}

/// Moves the values that are `ahead`, given their index, to the front. Returns their number.
#[inline]
pub fn gather<T: Copy>(
    values: &mut [T],
    ahead: impl Fn(&T, usize) -> bool,
    run: &mut Run,
) -> Step<usize> {
    let mut front = 0;
    for start in (0..values.len()).step_by(CHUNK) {
        let end = (start + CHUNK).min(values.len());
        for index in start..end {
            let moves = ahead(&values[index], index);
            values.swap(index, front);
            front += usize::from(moves);
        }
        run.spend(end - start)?;
    }
    Ok(front)
}

#[inline]
fn median_of_three<T: Copy>([a, b, c]: [T; 3], lead: impl Fn(&T, &T) -> i128) -> T {
    let (early, late) = if lead(&a, &b) > 0 { (a, b) } else { (b, a) };
    let earlier = if lead(&late, &c) > 0 { late } else { c };
    if lead(&early, &earlier) > 0 {
        earlier
    } else {
        early
    }
}

/// The value of this rank among `N` that are evenly spread.
fn quantile<const N: usize, T: Copy>(
    values: &[T],
    rank: usize,
    lead: impl Fn(&T, &T) -> i128,
) -> T {
    let mut sample: [T; N] = std::array::from_fn(|k| values[(2 * k + 1) * values.len() / (2 * N)]);
    *sample.select_nth_unstable_by(rank, comparing(lead)).1
}

/// Moves the `count` earliest values to the front.
pub fn select<T: Copy>(
    mut values: &mut [T],
    mut count: usize,
    lead: impl Fn(&T, &T) -> i128 + Copy,
    run: &mut Run,
) -> Step {
    let mut aim = true;
    while 0 < count && count < values.len() {
        let len = values.len();
        let middle = if aim && len >= 256 {
            // The pivot is a little nearer to the middle than the boundary is, so that the boundary
            // falls in the shorter part.
            let rank = count * 31 / len;
            divide(
                values,
                quantile::<31, T>(values, if rank < 16 { rank + 2 } else { rank - 2 }, lead),
                lead,
                run,
            )?
        } else {
            partition(values, lead, run)?
        };
        aim = (if count < middle { middle } else { len - middle }) < len - len / 8;
        let (front, back) = values.split_at_mut(middle);
        (values, count) = if count < middle {
            (front, count)
        } else {
            (back, count - middle)
        };
    }
    Ok(())
}

/// Sorts. `finish` refines the order of `lead`, and sorts the parts that are short enough to do at
/// once.
pub fn sort<T: Copy>(
    values: &mut [T],
    lead: impl Fn(&T, &T) -> i128 + Copy,
    finish: impl Fn(&T, &T) -> Ordering + Copy,
    run: &mut Run,
) -> Step {
    let (mut whole, mut pending) = (Some(values), Vec::new());
    while let Some(part) = whole.take().or_else(|| pending.pop()) {
        if part.len() <= CHUNK {
            part.sort_unstable_by(finish);
            run.spend(part.len() * (part.len().max(2).ilog2() as usize).div_ceil(2))?;
        } else {
            let middle = partition(part, lead, run)?;
            let (front, back) = part.split_at_mut(middle);
            pending.extend([back, front]);
        }
    }
    Ok(())
}

/// Sorts by a rising key of magnitude below 2^126.
pub fn sort_by_key<T: Copy>(
    values: &mut [T],
    key: impl Fn(&T) -> i128 + Copy,
    run: &mut Run,
) -> Step {
    sort(
        values,
        |a, b| key(b) - key(a),
        |a, b| key(a).cmp(&key(b)),
        run,
    )
}

/// A copy that is counted against the limits.
pub fn copied<T: Copy + Send + Sync + 'static>(values: &[T], run: &mut Run) -> Step<Vec<T>> {
    run.claim::<T>(values.len())?;
    let mut copy = super::spares::vector();
    copy.reserve_exact(values.len());
    for chunk in values.chunks(CHUNK) {
        copy.extend_from_slice(chunk);
        run.spend(chunk.len() / 4)?;
    }
    Ok(copy)
}

/// A fold of a cheap function that is counted against the limits.
#[inline]
pub fn fold<T, A>(
    values: &[T],
    mut sum: A,
    mut add: impl FnMut(A, &T) -> A,
    run: &mut Run,
) -> Step<A> {
    for chunk in values.chunks(CHUNK) {
        sum = chunk.iter().fold(sum, &mut add);
        run.spend(chunk.len() / 8)?;
    }
    Ok(sum)
}

/// Lengthens a buffer to at least `len`, so that a loop can write to it without branching.
#[inline]
pub fn stretch<T: Copy + Default>(buffer: &mut Vec<T>, len: usize, run: &mut Run) -> Step {
    if buffer.len() < len {
        let more = (len - buffer.len()).max((1000 / size_of::<T>().max(1)).clamp(16, 64));
        run.grow(buffer, more)?;
        for done in (0..more).step_by(CHUNK) {
            run.spend(if done > 0 { CHUNK / 8 } else { 0 })?;
            buffer.resize(buffer.len() + CHUNK.min(more - done), T::default());
        }
    }
    Ok(())
}

//! Columns for a wide tree: each subtree stands as near to its left neighbours as their outlines allow.

use std::collections::BTreeMap;

/// For each row, the first column that is used and the one after the last.
type Outline = BTreeMap<i32, (i32, i32)>;

/// Each node's column, and the width of it all. A parent comes before its children. A node takes its width on every row
/// from the one below its parent to the one below itself.
pub fn close_up(parents: &[Option<usize>], rows: &[i32], widths: &[u16]) -> (Vec<i32>, i32) {
    let children = |parent: Option<usize>| -> Vec<usize> {
        (0..parents.len())
            .filter(|&child| parents[child] == parent)
            .collect()
    };
    // Until the last loop, a column counts from the parent's.
    let mut columns = vec![0; parents.len()];
    let mut outlines = vec![Outline::new(); parents.len()];
    for place in (0..parents.len()).rev() {
        let mut outline = side_by_side(&children(Some(place)), &outlines, &mut columns);
        let (top, width) = (
            parents[place].map_or(0, |parent| rows[parent] + 1),
            i32::from(widths[place]),
        );
        for row in top..=rows[place] + 1 {
            widen(&mut outline, row, (-width / 2, width - width / 2));
        }
        outlines[place] = outline;
    }
    let whole = side_by_side(&children(None), &outlines, &mut columns);
    // The mark of the selected node needs a column to its left.
    let left = whole.values().map(|span| span.0).min().unwrap_or(0) - 1;
    let right = whole.values().map(|span| span.1).max().unwrap_or(0);
    for place in 0..parents.len() {
        columns[place] += parents[place].map_or(-left, |parent| columns[parent]);
    }
    (columns, right - left)
}

/// Sets the siblings' columns, with 0 midway between the first and the last, and returns their common outline.
fn side_by_side(siblings: &[usize], outlines: &[Outline], columns: &mut [i32]) -> Outline {
    let mut common = Outline::new();
    for &sibling in siblings {
        let own = &outlines[sibling];
        let clear = own
            .iter()
            .filter_map(|(row, span)| Some(common.get(row)?.1 + 1 - span.0));
        let column = clear.max().unwrap_or(0);
        for (&row, span) in own {
            widen(&mut common, row, (span.0 + column, span.1 + column));
        }
        columns[sibling] = column;
    }
    let middle = siblings.last().map_or(0, |&last| columns[last] / 2);
    siblings
        .iter()
        .for_each(|&sibling| columns[sibling] -= middle);
    common
        .values_mut()
        .for_each(|span| *span = (span.0 - middle, span.1 - middle));
    common
}

fn widen(outline: &mut Outline, row: i32, (first, end): (i32, i32)) {
    let span = outline.entry(row).or_insert((first, end));
    *span = (span.0.min(first), span.1.max(end));
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::generate::Random;

    #[test]
    fn nodes_of_one_row_never_touch() {
        for seed in 0..40 {
            let mut random = Random::new(seed);
            let (mut parents, mut rows) = (vec![None], vec![0]);
            for place in 1..40 {
                let parent = random.below(place);
                parents.push(Some(parent));
                rows.push(rows[parent] + 2 + random.below(3) as i32);
            }
            let widths: Vec<u16> = rows.iter().map(|_| 8 + random.below(6) as u16).collect();
            let (columns, width) = close_up(&parents, &rows, &widths);
            let span = |place: usize| {
                let first = columns[place] - i32::from(widths[place] / 2);
                (first, first + i32::from(widths[place]))
            };
            for one in 0..40 {
                assert!(span(one).0 > 0 && span(one).1 <= width);
                for other in (0..one).filter(|&other| (rows[one] - rows[other]).abs() <= 1) {
                    assert!(span(one).1 < span(other).0 || span(other).1 < span(one).0);
                }
            }
        }
    }

    #[test]
    fn a_leaf_tucks_in_above_its_neighbours_descendants() {
        let parents = [None, Some(0), Some(0), Some(2), Some(3), Some(3)];
        let (_, width) = close_up(&parents, &[0, 3, 3, 6, 9, 9], &[9; 6]);
        assert_eq!(width, 25, "its three leaves side by side would take 30");
    }
}

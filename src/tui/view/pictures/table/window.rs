//! Which rows, or columns, of a table to show.

/// At most `room` of the indices below `len`, rising, with none where some between two others are left out.
/// As many of the `anchors` are among them as there is room for, the first ones before the last.
pub fn window(len: usize, room: usize, anchors: &[usize]) -> Vec<Option<usize>> {
    let mut kept: Vec<usize> = Vec::new();
    let span = |kept: &[usize]| {
        kept.iter()
            .min()
            .copied()
            .zip(kept.iter().max().copied())
            .unwrap_or_default()
    };
    for &anchor in anchors {
        if !kept.contains(&anchor) {
            kept.push(anchor);
            let (low, high) = span(&kept);
            if high - low >= room && 2 * kept.len() - 1 > room {
                kept.pop();
                break;
            }
        }
    }
    let (low, high) = span(&kept);
    if high - low < room || room == 0 {
        let first = (high + 2)
            .saturating_sub(room)
            .min(low)
            .min(len.saturating_sub(room));
        return (first..len).take(room).map(Some).collect();
    }
    let mut nearest: Vec<usize> = (0..len).collect();
    nearest.sort_by_key(|index| kept.iter().map(|anchor| anchor.abs_diff(*index)).min());
    let with_gaps = |count: usize| {
        let mut chosen = nearest[..count].to_vec();
        chosen.sort_unstable();
        let runs = chosen
            .chunk_by(|a, b| a + 1 == *b)
            .map(|run| run.iter().copied().map(Some).collect::<Vec<_>>());
        runs.collect::<Vec<_>>().join(&None)
    };
    (1..=room.min(len))
        .rev()
        .map(with_gaps)
        .find(|shown| shown.len() <= room)
        .unwrap_or_default()
}

#[cfg(test)]
mod tests {
    use super::window;

    #[test]
    fn the_anchors_stay_in_view_wherever_there_is_room() {
        for (len, room) in (1..14).flat_map(|len| (0..16).map(move |room| (len, room))) {
            for anchors in (0..len).flat_map(|one| (0..len).map(move |other| [one, other])) {
                let shown = window(len, room, &anchors);
                let seen = anchors.map(|anchor| shown.contains(&Some(anchor)));
                assert!(
                    shown.len() <= room && (seen[0] || room == 0) && (seen[1] || room < 3),
                    "{len} {room} {anchors:?}"
                );
                assert!(
                    shown
                        .windows(2)
                        .all(|pair| pair[0].zip(pair[1]).is_none_or(|(a, b)| a + 1 == b))
                );
                assert!(room < len || shown.len() == len);
            }
        }
        assert_eq!(
            window(100, 7, &[90, 10]),
            [
                Some(9),
                Some(10),
                Some(11),
                None,
                Some(89),
                Some(90),
                Some(91)
            ]
        );
    }
}

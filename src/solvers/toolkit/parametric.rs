//! The upper envelope of lines `first + t * second`, for t from 0 on.

use crate::model::{Order, Profit};

/// The places of the lines that are best on some stretch of t, by rising t. Their numbers differ by less than 2^63.
pub fn upper_envelope(lines: &[[Profit; 2]]) -> Vec<usize> {
    let mut order: Vec<usize> = (0..lines.len()).collect();
    order.order_by(|&a, &b| lines[b].cmp(&lines[a]));
    // The numerator and the denominator of the t at which the steeper line overtakes.
    let crossing = |flat: usize, steep: usize| {
        [
            lines[flat][0] - lines[steep][0],
            lines[steep][1] - lines[flat][1],
        ]
        .map(i128::from)
    };
    let mut envelope: Vec<usize> = Vec::new();
    for line in order {
        if envelope
            .last()
            .is_some_and(|&last| lines[last][1] >= lines[line][1])
        {
            continue;
        }
        while let [.., before, last] = envelope[..] {
            let (begins, ends) = (crossing(before, last), crossing(last, line));
            if begins[0] * ends[1] < ends[0] * begins[1] {
                break;
            }
            envelope.pop();
        }
        envelope.push(line);
    }
    envelope
}

//! A first solution, by rounding the root's LP solution.

use super::domain::Decision;
use super::incumbent::Incumbent;
use super::node::{Node, Verdict};
use crate::model::Order;
use crate::progress::{Run, Step};

/// Rounds one variable after another, each time solving the LP again, and goes back to the node. A rounding that fails
/// is reversed once.
pub fn dive(node: &mut Node, incumbent: &Incumbent, run: &mut Run) -> Step {
    let (best, start) = (incumbent.value(), node.mark());
    let (tableau, x, certificate) = (
        node.tableau.clone(),
        node.x.clone(),
        node.certificate.clone(),
    );
    let mut before = node.tableau.clone();
    let mut is_open = true;
    let last_work = 3 * run.work() + 400 * node.program.size() as u64;
    for turn in 0..node.program.len() + 16 {
        is_open &= run.work() < last_work;
        // Rounding down may go on for as long as there are items to take the place, so in time the dive only rounds up.
        let rounded = |value: f64| {
            if turn < 16 + 2 * tableau.row_count() {
                value.round()
            } else {
                value.ceil()
            }
        };
        let distance = |value: f64| (value - rounded(value)).abs();
        let Some((variable, _, value)) = node
            .fractional()
            .filter(|_| is_open)
            .min_by(|a, b| distance(a.2).total_cmp(&distance(b.2)))
        else {
            break;
        };
        let decision = Decision {
            variable: variable as u32,
            is_up: rounded(value) > value,
            value: rounded(value) as i64,
        };
        let mark = node.mark();
        before.copy_from(&node.tableau);
        run.spend(before.footprint(0) / 256)?;
        for decision in [decision, decision.opposite()] {
            is_open = node.domain.decide(decision).is_ok()
                && matches!(node.evaluate(best, run)?, Verdict::Open(_));
            if is_open {
                break;
            }
            node.undo(mark);
            node.tableau.copy_from(&before);
        }
        if !is_open {
            break;
        }
        node.drop_slack_rows();
    }
    if is_open {
        node.offer(incumbent, run);
    }
    node.undo(start);
    (node.tableau, node.x, node.certificate) = (tableau, x, certificate);
    Ok(())
}

/// Rounds the variables by falling reduced profit, with propagation but no LP, and goes back to the node. This is what
/// helps where the LP has no room for all rules.
pub fn round_in_order(node: &mut Node, incumbent: &Incumbent, run: &mut Run) -> Step {
    let (start, wanted) = (node.domain.mark(), node.rounded_solution());
    let mut order: Vec<usize> = (0..wanted.len()).collect();
    let merit = |variable: usize| {
        (
            wanted[variable] > 0,
            node.certificate.reduced_profit(variable),
        )
    };
    order.order_by(|&a, &b| {
        merit(b)
            .partial_cmp(&merit(a))
            .unwrap_or(std::cmp::Ordering::Equal)
    });
    let domain = &mut node.domain;
    let mut is_open = true;
    for variable in order {
        run.spend(1 + std::mem::take(&mut domain.work) / 8)?;
        if is_open && domain.is_free(variable) {
            let (mark, low, high) = (domain.mark(), domain.low[variable], domain.high[variable]);
            is_open = [wanted[variable].clamp(low, high), low, high]
                .into_iter()
                .any(|value| {
                    domain.undo(mark);
                    let mut sides = [true, false].into_iter().map(|is_up| Decision {
                        variable: variable as u32,
                        is_up,
                        value,
                    });
                    sides.all(|side| domain.decide(side).is_ok()) && domain.propagate().is_ok()
                });
        }
    }
    if is_open {
        incumbent.offer(node.program, &domain.low, run);
    }
    domain.undo(start);
    Ok(())
}

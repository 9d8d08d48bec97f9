//! The price of weight at which the bound is least.

use super::flow::{Cut, Flow};
use super::graph::Scaled;
use super::narration;
use crate::model::Profit;
use crate::progress::{Run, Step};
use crate::solvers::quadratic::presolved::Chosen;

/// The cuts on both sides of the best price. Of the two, the flow is at the last.
pub struct Bracket {
    pub fitting: Cut,
    pub overweight: Cut,
    pub last_fits: bool,
}

impl Bracket {
    pub fn last(&self) -> &Cut {
        if self.last_fits {
            &self.fitting
        } else {
            &self.overweight
        }
    }
}

/// Moves the price in growing strides until the cut's weight passes the room, and then to where the two sides' cuts gain
/// the same. It offers each cut that fits, and lowers `bound`. None if that no longer beats the best value.
pub fn bracket(
    flow: &mut Flow,
    bound: &mut Profit,
    is_root: bool,
    best: &mut Chosen,
    run: &mut Run,
) -> Step<Option<Bracket>> {
    let (mut price, mut sides) = (flow.graph.price, [None::<Cut>, None]);
    let mut stride = price / 256 + 1;
    loop {
        let cut = flow.cut(price, run)?;
        let graph = &*flow.graph;
        let fits = cut.weight <= graph.room;
        if fits {
            graph.offer(graph.value + cut.profit, &cut.taken, best, run);
        }
        let own = Scaled::from(graph.value) + cut.bound / graph.unit;
        *bound = own.min((*bound).into()) as Profit;
        if is_root {
            run.tighten(*bound);
            narration::cut(run, graph, &cut, own);
            run.step();
        }
        // A cut that fits at the price 0 meets its bound, so the price never has to fall further.
        if *bound <= run.best() {
            return Ok(None);
        }
        let weight = cut.weight;
        let is_known = sides[usize::from(fits)]
            .replace(cut)
            .is_some_and(|old| old.weight == weight);
        sides = match sides {
            [Some(overweight), Some(fitting)] => {
                let was_between = stride == 0;
                if (was_between && is_known) || fitting.price - overweight.price <= 1 {
                    return Ok(Some(Bracket {
                        fitting,
                        overweight,
                        last_fits: fits,
                    }));
                }
                let equal = Scaled::from(overweight.profit - fitting.profit) * graph.unit
                    / Scaled::from(overweight.weight - fitting.weight);
                (price, stride) = (equal.clamp(overweight.price + 1, fitting.price - 1), 0);
                [Some(overweight), Some(fitting)]
            }
            one => {
                price = (price + if fits { -stride } else { stride }).clamp(0, graph.highest_price);
                stride = (4 * stride).min(graph.highest_price);
                one
            }
        };
    }
}

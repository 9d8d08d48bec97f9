//! One file per kind of picture that an algorithm can send of its inside.

mod bars;
mod branches;
mod density;
mod depths;
mod icicle;
mod outline;
mod plot;

mod rolls;
mod staircase;
mod strips;
mod table;
mod textbook;
mod tree;

pub use rolls::lines as roll_lines;
pub use tree::draw as tree;

use super::Surface;
use crate::model::text::grouped;
use crate::model::{Decimal, Instance};
use crate::progress::{Picture, Unit};
use crate::tui::draw::Panel;
use crate::tui::state::App;

/// `history` is every picture of one title up to the cursor; the last is drawn, under the earlier ones if it stacks.
pub fn draw(app: &App, canvas: &mut Surface, panel: Panel, history: &[&Picture]) {
    let Some(&newest) = history.last() else {
        return;
    };
    let instance = &app.subject.instance;
    match newest {
        Picture::Staircase {
            states,
            capacity,
            cut_line,
            slope,
            counts,
        } => staircase::Staircase {
            states,
            capacity: *capacity,
            cut_line,
            slope: *slope,
            counts: *counts,
        }
        .draw(app, canvas, panel),
        Picture::Row { .. } | Picture::Grid { .. } | Picture::Sparse { .. } => {
            table::draw(app, canvas, panel, history)
        }
        Picture::Strip { .. } => strips::draw(instance, canvas, panel, history),
        Picture::Plot { x, y, series } => plot::draw(app, canvas, panel, [x, y], series),
        Picture::Rolls { length, rolls } => rolls::draw(app, canvas, panel, *length, rolls),
        Picture::Bars(all) => bars::draw(app, canvas, panel, all),
        Picture::Depths {
            stride,
            nodes,
            current,
        } => depths::draw(canvas, panel, *stride, nodes, *current),
    }
}

/// A view's number as the user would write it.
fn written(instance: &Instance, unit: Unit, number: i64) -> String {
    match unit {
        Unit::Value => instance.profit_number(number).grouped(),
        Unit::Profit => instance.profit_column().unscale(number).grouped(),
        Unit::SecondProfit => instance
            .second_profits()
            .map_or(number.into(), |second| second.unscale(number))
            .grouped(),
        Unit::Weight => instance.weight_number(number).grouped(),
        Unit::Count => grouped(number),
        Unit::Thousandths => Decimal::new(number, 3).grouped(),
    }
}

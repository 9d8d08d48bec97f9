//! How many nodes a tree has at each depth.

use super::Surface;
use crate::model::text::grouped;
use crate::tui::draw::{Chart, Ink, Panel, Ruler, Scale, compact, figure};

pub fn draw(canvas: &mut Surface, mut panel: Panel, stride: usize, nodes: &[u64], current: usize) {
    let total = nodes
        .iter()
        .fold(0, |total: u64, &count| total.saturating_add(count));
    canvas.legend(
        &mut panel,
        &[
            figure("nodes", grouped(total), Ink::Best),
            figure("┊ now at depth", grouped(current), Ink::Bound),
        ],
    );
    let depth = |slot: usize| (slot as i64).saturating_mul(stride as i64);
    let profile = || {
        nodes
            .iter()
            .chain(nodes.last())
            .enumerate()
            .map(|(slot, &count)| (depth(slot), count as i64))
    };
    let x = Ruler {
        scale: Scale::linear(0, depth(nodes.len())),
        name: "depth",
        label: &compact,
    };
    let y = Ruler {
        scale: Scale::linear(0, profile().map(|point| point.1).max().unwrap_or(0)),
        name: "",
        label: &compact,
    };
    let mut chart = Chart::new(canvas, &panel, &x, &y);
    chart.band(profile().map(|(depth, count)| (depth, 0, count)), Ink::Best);
    chart.dotted(
        (current as i64, 0),
        (current as i64, y.scale.high),
        Ink::Bound,
    );
    chart.steps(profile(), Ink::Best);
    chart.finish(canvas);
}

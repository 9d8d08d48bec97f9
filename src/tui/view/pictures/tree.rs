//! A search tree, drawn in the way that suits its size, with the selected node spelled out.

use super::branches::{Branches, bound_text, branch_texts, look};
use super::{Surface, icicle, textbook};
use crate::formats::joined;
use crate::model::text::{counted, grouped};
use crate::progress::{Fate, Node, Relation};
use crate::tui::draw::{Carve, Ink, Panel};
use crate::tui::state::App;

/// The most nodes that are drawn as a textbook would.
const SMALL: usize = 120;
/// A tree of up to this many nodes is laid out whole from the start, so that it stands still as it grows.
const STILL: usize = 30;
/// The most fixings spelled out, from the newest back.
const MOST_FIXINGS: usize = 60;

pub fn draw(app: &App, canvas: &mut Surface, mut panel: Panel) {
    let Some(selected) = app.selected_node() else {
        return;
    };
    let (all, born) = (&app.recording.timeline.nodes, app.nodes().len());
    let branches = Branches::new(
        app,
        &all[..if all.len() <= STILL { all.len() } else { born }],
    );
    let [drawn, own, nested] = app.node_counts();
    let mut count = counted(own + nested, "node");
    if nested > 0 {
        count += &format!(", {} of them nested", grouped(nested));
    }
    if drawn < own {
        count += &format!("; {} drawn", grouped(drawn));
    }
    let is_forced = |node: &Node| {
        node.info
            .fixings
            .iter()
            .any(|fixing| fixing.relation == Relation::MustBe)
    };
    let keys = [
        (app.nodes().iter().any(is_forced), "* no room"),
        (drawn < born as u64, "(-) not visited"),
    ];
    let keys = keys
        .into_iter()
        .filter(|key| key.0 && born <= SMALL)
        .map(|key| vec![Ink::Faint.on(key.1)]);
    let fates = [
        Fate::Branched,
        Fate::Open,
        Fate::Pruned,
        Fate::Closed,
        Fate::Infeasible,
        Fate::NewBest,
    ]
    .map(look)
    .into_iter()
    .chain([('■', "path to the selected ●", Ink::Core)])
    .filter(|_| born > SMALL);
    let legend = [vec![Ink::Faint.on(count)]]
        .into_iter()
        .chain(keys)
        .chain(fates.map(|(glyph, word, ink)| vec![ink.on(format!("{glyph} {word}"))]));
    canvas.legend(&mut panel, &legend.collect::<Vec<_>>());
    let mut footer = panel.inner.take_bottom((panel.inner.height / 7).min(2));
    canvas.paragraph(&mut footer, &describe(app, &branches, selected), Ink::Plain);
    if born <= SMALL {
        textbook::draw(&app.subject.instance, canvas, &panel, &branches, selected);
    } else {
        icicle::draw(canvas, panel.inner, &branches, selected);
    }
}

fn describe(app: &App, branches: &Branches, place: usize) -> String {
    let node = &branches.nodes[place];
    let bound = bound_text(&app.subject.instance, &node.info)
        .map(|bound| format!(", bound {bound}"))
        .unwrap_or_default();
    let rounded = node.info.bound.filter(|_| node.info.thousandths > 0);
    let rounded = rounded
        .map(|bound| format!(", rounded down {}", app.subject.profit(bound)))
        .unwrap_or_default();
    let fixings = branches.ancestry(place).flat_map(|place| {
        branch_texts(&app.subject.instance, &branches.nodes[place].info)
            .into_iter()
            .rev()
    });
    let fixings = joined(fixings.take(MOST_FIXINGS), " ");
    let fixings = if fixings.is_empty() {
        "Nothing is fixed.".into()
    } else {
        format!("Fixed, newest first: {fixings}")
    };
    let best = if branches.starred[place] && branches.fates[place] == Fate::Branched {
        " after a new best"
    } else {
        ""
    };
    let name = if node.is_visited() {
        format!("Node {}", grouped(node.id + 1))
    } else {
        "Not visited".into()
    };
    format!(
        "{name}{bound}{rounded}: {}{best}. {fixings}",
        branches.look(place).1
    )
}

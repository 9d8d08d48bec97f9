//! A search tree, drawn in the way that suits its size, with the selected node spelled out.

use super::branches::{Branches, bound_text, fixing_text, look};
use super::{Surface, icicle, textbook};
use crate::formats::joined;
use crate::model::text::{counted, grouped};
use crate::progress::Fate;
use crate::tui::draw::{Carve, Ink, Panel};
use crate::tui::state::App;

/// The most nodes that are drawn as a textbook would.
const SMALL: usize = 120;
/// The most fixings spelled out, from the newest back.
const MOST_FIXINGS: usize = 60;

pub fn draw(app: &App, canvas: &mut Surface, mut panel: Panel) {
    let Some(selected) = app.selected_node() else {
        return;
    };
    let (all, born) = (&app.recording.timeline.nodes, app.nodes().len());
    let branches = Branches::new(
        app,
        &all[..if all.len() <= SMALL { all.len() } else { born }],
    );
    let made = app.sample().map_or(0, |now| now.nodes);
    let count = if made > born as u64 {
        format!("the first {} of {}", grouped(born), counted(made, "node"))
    } else {
        counted(born, "node")
    };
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
    let fixings = branches
        .ancestry(place)
        .flat_map(|place| branches.nodes[place].info.fixings.iter().rev());
    let fixings = joined(fixings.take(MOST_FIXINGS).map(fixing_text), " ");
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
    format!(
        "Node {}{bound}{rounded}: {}{best}. {fixings}",
        grouped(node.id.saturating_add(1)),
        branches.look(place).1
    )
}

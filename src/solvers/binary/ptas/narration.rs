//! The sentences of the approximation scheme.

use super::{Completion, Guessing};
use crate::model::Profit;
use crate::model::text::counted;
use crate::progress::{Explanation, NO_VALUE, NodeId, Run, Say};
use crate::solvers::binary::fallback::share_of;
use crate::solvers::toolkit::{Pseudocode, in_order};

pub const PSEUDOCODE: Pseudocode = Pseudocode(&[
    ("sort *", "sort by falling p[j] / w[j]; U = the LP bound"),
    ("size", "for l = 0, 1, 2, ...:"),
    ("guess", "  for each set L of l items that fits:"),
    ("complete", "    fill up L by Ext-Greedy, with poorer items"),
    ("better", "    if that beats z: keep it"),
    ("close", "    if U - z <= eps * U: stop"),
    ("bound", "  U = min(U, z + z / (l + 1)), or z if no L fits"),
    (
        "guarantee end",
        "return z; guarantee, if any: z >= (1 - eps) * U",
    ),
]);

#[inline]
pub(super) fn guessed(
    run: &mut Run,
    node: NodeId,
    guessing: &Guessing,
    size: usize,
    completion: Option<&Completion>,
) {
    run.explain_node(node, |say| match completion {
        Some(completion) => completed(say, guessing, completion),
        None => partial(say, guessing, size),
    });
}

#[cold]
fn partial(say: &Say, guessing: &Guessing, size: usize) -> Explanation {
    let Some(item) = guessing.guessed().last() else {
        let text = format!(
            "Now every set of {} that fits is tried, as a guess at the most profitable part of the optimum.",
            counted(size, "item")
        );
        return Explanation::new("size", text);
    };
    let text = format!(
        "The guess begins with {}, which leaves {} of room. It needs {} more, from later in the order.",
        say.items(guessing.guessed().map(|item| item.id)),
        say.weight(guessing.room),
        size - guessing.guess.len()
    );
    Explanation::new("guess", text).with(format!(
        "{} - {} = {}",
        say.w(guessing.room + item.weight),
        say.w(item.weight),
        say.w(guessing.room)
    ))
}

#[cold]
fn completed(say: &Say, guessing: &Guessing, done: &Completion) -> Explanation {
    let mut text = if guessing.guess.is_empty() {
        "With nothing guessed,".to_owned()
    } else {
        format!(
            "Guess {}: {} earned, {} of room left. Of the items worth at most {},",
            say.items(guessing.guessed().map(|item| item.id)),
            say.profit(done.guessed),
            say.weight(guessing.room),
            say.profit(done.poorest)
        )
    };
    let greedy = in_order(guessing.allowed(done.poorest), guessing.room).map(|item| item.id);
    text += &match done.richest {
        None => " none fits.".to_owned(),
        Some(richest) => format!(
            " greedy adds {} for {}; the richest alone adds {}.",
            say.items(greedy),
            say.profit(done.filled),
            say.profit(richest.profit)
        ),
    };
    let sum = done.richest.map(|richest| {
        format!(
            "{} + max({}, {}) = {}",
            say.v(done.guessed),
            say.p(done.filled),
            say.p(richest.profit),
            say.v(done.value)
        )
    });
    let is_better = done.value > done.incumbent;
    let (line, verdict) = if is_better {
        ("better", "A new best.")
    } else {
        ("complete", "No better.")
    };
    let explanation = Explanation::new(line, format!("{text} {verdict}")).with_all(sum);
    if done.incumbent == NO_VALUE {
        return explanation;
    }
    let prompt = format!(
        "{text} The best so far is {}. Is this better?",
        say.value(done.incumbent)
    );
    explanation
        .with(say.versus(done.value, done.incumbent))
        .ask_either(prompt, ["better", "no better"], is_better)
}

pub fn size_finished(run: &mut Run, size: usize, guaranteed: Profit) {
    let (best, bound) = (run.best(), run.bound());
    run.milestone("size", |say| {
        format!(
            "With every set of up to {} tried, the bound is {}.",
            counted(size, "item"),
            say.value(bound)
        )
    });
    run.explain(|say| {
        let text = format!(
            "Every set of up to {} has been tried, so the open items earn at most {} times the {} found. The bound {} {}.", counted(size, "item"), if size == 0 { "2".into() } else { format!("{}/{}", size + 2, size + 1) }, say.profit(best),
            if bound < guaranteed { "stays at" } else { "is now" },
            say.value(bound)
        );
        let more = say.floor(&format!("{} / {}", say.p(best), size + 1));
        Explanation::new("bound", text)
            .with(format!("{} + {more} = {}", say.v(best), say.v(guaranteed)))
            .with_all((bound < guaranteed).then(|| say.versus(guaranteed, bound)))
    });
}

pub fn none_fits(run: &mut Run, size: usize) {
    run.explain(|_| {
        let text = format!(
            "No set of {} fits, so every packing has been tried, and the best is optimal.",
            counted(size, "item")
        );
        Explanation::new("bound", text)
    });
}

pub fn close_enough(run: &mut Run) {
    let (best, bound, epsilon) = (run.best(), run.bound(), run.settings.epsilon);
    run.explain(|say| {
        let allowed = share_of(bound, epsilon);
        let text = format!(
            "The best value, {}, is within {} of the bound, {}. That is as near as eps = {epsilon} asks, so no more sets are tried.",
            say.value(best),
            say.profit(allowed),
            say.value(bound)
        );
        Explanation::new("close", text).with(format!("{} - {} <= {}", say.v(bound), say.v(best), say.p(allowed)))
    });
}

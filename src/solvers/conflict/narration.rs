//! The pseudocode, sentences and pictures of the search by cliques.

use super::cover::Cover;
use super::search::{Node, Search};
use crate::model::Profit;
use crate::model::text::counted;
use crate::progress::{Bar, Explanation, Fate, NodeId, Picture, Run, Say, View};
use crate::solvers::toolkit::{Bound, Pseudocode};

const ORDER: (&str, &str) = (
    "clique-order",
    "price weight at y, so an item gains p - y w",
);
const NODE: (&str, &str) = (
    "clique-leaf",
    "at each node: list the untried items that fit in",
);
const TABLE: (&str, &str) = (
    "clique-table",
    "  prune if, without conflicts, they cannot beat z",
);
const COVER: (&str, &str) = (
    "clique-prune",
    "  cover p - y w by cliques; prune by their total",
);
const BRANCH: (&str, &str) = (
    "clique-branch",
    "  else pack, in turn, each item covered beyond z",
);
const TABU: (&str, &str) = (
    "clique-tabu",
    "now and then, swap items in and out to raise z",
);
const END: (&str, &str) = ("end", "the best value z is optimal");

pub const PSEUDOCODE: Pseudocode = Pseudocode(&[
    ("rules-presolve *", "presolve: settle what the rules force"),
    ORDER,
    NODE,
    TABLE,
    COVER,
    BRANCH,
    TABU,
    END,
]);

pub const AUTO_PSEUDOCODE: Pseudocode = Pseudocode(&[
    ("rules-presolve", "presolve: settle what the rules force"),
    ("*", "run general: alone if sparse, else now and then"),
    ORDER,
    NODE,
    TABLE,
    COVER,
    BRANCH,
    TABU,
    END,
]);

/// The most cliques that are drawn, and the most whose amounts the working lists.
const DRAWN: usize = 40;
const LISTED: usize = 8;

/// What a visit has found.
pub struct Verdict {
    pub by_table: Profit,
    /// None if the table was enough.
    pub by_cover: Option<Profit>,
    pub branches: usize,
    pub best: Profit,
    pub fate: Fate,
}

fn price(say: &Say, search: &Search, multiplier: usize) -> String {
    let graph = &search.graph;
    say.number(graph.scale.multiplier(
        say,
        graph.multipliers[multiplier].value,
        &search.presolved.instance.rows()[0],
    ))
}

pub fn ordered(search: &Search, multiplier: usize, run: &mut Run) {
    let count = search.graph.vertices.len();
    run.milestone("cliques", |_| {
        format!(
            "The search by cliques begins with {}.",
            counted(count, "item")
        )
    });
    run.explained_step(|say| {
        let price = price(say, search, multiplier);
        let mut best_first: Vec<usize> = (0..count).collect();
        best_first.sort_by_key(|&vertex| -search.graph.multipliers[multiplier].reduced[vertex]);
        let text = format!(
            "The search starts with a price y of {price} for a unit of weight. By p - y w, the \
             best items are {}.",
            say.items(best_first.iter().map(|&vertex| search.item(vertex)))
        );
        let working = best_first.iter().take(3).map(|&place| {
            let (graph, vertex) = (&search.graph, search.graph.vertices[place]);
            let reduced = graph
                .scale
                .profit(say, graph.multipliers[multiplier].reduced[place]);
            format!(
                "{} - {price} * {} = {}",
                say.p(vertex.profit),
                say.w(vertex.weight),
                say.number(reduced)
            )
        });
        Explanation::new("clique-order", text).with_all(working)
    });
}

pub fn searched_locally(before: Profit, run: &mut Run) {
    let best = run.best();
    run.explained_step(|say| {
        let result = if best > before {
            "raises the best value to"
        } else {
            "finds nothing better than"
        };
        Explanation::new(
            "clique-tabu",
            format!(
                "A tabu search packs one item after another, drops what is in their way, and \
                 {result} {}.",
                say.value(best)
            ),
        )
        .with(say.versus(best, before))
    });
}

/// The cliques of the node's cover, each with its items and its amount.
fn cliques(search: &Search, node: &Node) -> Vec<(Vec<u32>, i64)> {
    let (graph, mut all) = (&search.graph, Vec::new());
    let keep = |clique: &[usize], amount| {
        all.push((
            clique.iter().map(|&vertex| search.item(vertex)).collect(),
            amount,
        ))
    };
    Cover::default().bound(
        (graph, &graph.multipliers[node.multiplier]),
        (search.candidates(), node.room),
        i64::MAX,
        &mut Vec::new(),
        keep,
    );
    all
}

#[inline(never)]
pub fn visited(search: &Search, node: &Node, id: NodeId, verdict: &Verdict, run: &mut Run) {
    run.explain_node(id, |say| account(say, search, node, verdict));
    if verdict.by_cover.is_some() && run.sampling() {
        run.named_view(|say| picture(say, search, node));
    }
}

fn account(say: &Say, search: &Search, node: &Node, verdict: &Verdict) -> Explanation {
    let count: u32 = search
        .candidates()
        .iter()
        .map(|bits| bits.count_ones())
        .sum();
    let start = node.vertex.map_or("At the root".into(), |vertex| {
        format!("With {} packed", say.item(search.item(vertex)))
    });
    let left = format!(
        "{start}, the node has {} to add",
        counted(count as usize, "candidate")
    );
    let table_sum = format!(
        "{} + {}",
        say.v(node.value),
        say.p(verdict.by_table - node.value)
    );
    let (line, premise, bound) = match verdict.by_cover {
        None if count == 0 => (
            "clique-leaf",
            format!(
                "{start}, every other item is too heavy, in conflict, or tried in an earlier \
                 branch."
            ),
            Bound::plain(verdict.by_table),
        ),
        None => {
            let gain = say.profit(verdict.by_table - node.value);
            (
                "clique-table",
                format!("{left}. Even without conflicts, the table allows them only {gain}."),
                Bound::of(verdict.by_table, table_sum),
            )
        }
        Some(by_cover) => {
            let mut amounts: Vec<i64> = cliques(search, node)
                .iter()
                .map(|clique| clique.1)
                .collect();
            let (price, cliques) = (
                price(say, search, node.multiplier),
                counted(amounts.len(), "clique"),
            );
            if amounts.len() > LISTED {
                amounts = vec![amounts.iter().sum()];
            }
            let mut sum = format!("{} + {price} * {}", say.v(node.value), say.w(node.room));
            amounts.iter().for_each(|&amount| {
                sum += &format!(" + {}", say.number(search.graph.scale.profit(say, amount)))
            });
            let mut premise =
                format!("{left}. With weight priced at {price}, the cover has {cliques}.");
            if verdict.by_table < by_cover {
                premise += " The table's bound is lower.";
            }
            if verdict.branches > 0 {
                premise += &format!(" That leaves {} to branch on.", verdict.branches);
            }
            let line = if verdict.branches > 0 {
                "clique-branch"
            } else {
                "clique-prune"
            };
            (
                line,
                premise,
                Bound::of(by_cover, say.floor(&sum)).capped(say, verdict.by_table),
            )
        }
    };
    bound.judge(say, line, &premise, verdict.best, verdict.fate)
}

fn picture(say: &Say, search: &Search, node: &Node) -> View {
    let (graph, cliques) = (&search.graph, cliques(search, node));
    let room = (
        format!("room of {}", say.weight(node.room)),
        graph.multipliers[node.multiplier].value * node.room,
    );
    let mut parts = vec![room];
    parts.extend(
        cliques
            .iter()
            .take(DRAWN)
            .map(|(items, amount)| (say.items(items.iter().copied()), *amount)),
    );
    if let Some(rest @ [_, ..]) = cliques.get(DRAWN..) {
        parts.push((
            counted(rest.len(), "other clique"),
            rest.iter().map(|clique| clique.1).sum(),
        ));
    }
    let limit = parts.iter().map(|part| part.1).fold(1, i64::max);
    let bar = |(label, used)| Bar {
        label,
        used,
        limit,
        text: graph.scale.profit(say, used).grouped(),
    };
    let caption = format!(
        "A clique's items exclude each other, so each bar is earned at most once on top of {}. \
         Weight is priced at {}.",
        say.value(node.value),
        price(say, search, node.multiplier)
    );
    View::new(
        "The latest clique cover",
        caption,
        Picture::Bars(parts.into_iter().map(bar).collect()),
    )
}

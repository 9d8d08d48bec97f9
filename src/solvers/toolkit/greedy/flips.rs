//! Greedy under one capacity, for the objectives that are no single sum. Each problem gives the order.

use super::{sort_by_rate, unguaranteed};
use crate::model::text::counted;
use crate::model::{Column, Instance, Profit, Weight, check};
use crate::progress::{Explanation, Run, Say, Step, VIEW_POINTS, View, spread};
use crate::solvers::toolkit::open_items::{BestSelection, OpenItems, packed};
use crate::solvers::toolkit::{Item, Pseudocode, item_plot, total};

/// The pseudocode of one [`Pass`], from its lines for the order and for the test.
macro_rules! flip_pseudocode {
    ($order:literal, $test:literal) => {
        $crate::solvers::toolkit::Pseudocode(&[
            ("*", "start from the lightest selection allowed"),
            ("sort", $order),
            ("pack", $test),
            ("skip", "                 else pass over it"),
            ("value", "z = the selection's value"),
            ("guarantee end", "return z; nothing is guaranteed"),
        ])
    };
}
pub(crate) use flip_pseudocode;

pub const FRONT_PSEUDOCODE: Pseudocode = Pseudocode(&[
    ("*", "for each objective, and for their mean:"),
    ("sort", "  sort by falling p[j] / w[j]"),
    ("pack", "  for each item j: if w[j] <= room, pack it"),
    ("skip", "                   else pass over it"),
    ("value", "  keep the point unless another is as good"),
    ("guarantee end", "return the points; others may beat them"),
]);

/// One pass over some items. To flip an item is to pack it or, if it is packed already, to take it out.
pub struct Pass<'a> {
    /// What each flip gains and weighs, with the instance's id.
    pub order: Vec<Item>,
    /// What they are ordered by, to follow "By".
    pub rule: &'a str,
    /// The weight that so many flips may have together; none if so many are not allowed.
    pub room: &'a dyn Fn(usize) -> Option<Weight>,
}

impl OpenItems {
    /// The flips that gain, by falling gain per weight. A gain is the mean over some columns.
    pub fn by_mean_efficiency(&self, columns: &[&[Profit]], run: &mut Run) -> Step<Vec<Item>> {
        run.claim::<(f64, Item, Item)>(self.flips.len())?;
        let mut rated = Vec::new();
        for flip in &self.flips {
            run.spend(columns.len())?;
            let gains = columns.iter().map(|column| i128::from(flip.gain(column)));
            let sum: i128 = gains.sum();
            let item = Item {
                profit: (sum / columns.len() as i128) as Profit,
                weight: flip.weight,
                id: flip.id,
            };
            rated.extend((sum > 0).then_some((sum as f64 / flip.weight as f64, item)));
        }
        sort_by_rate(&mut rated, |one| one.0, run)?;
        Ok(rated.into_iter().map(|one| one.1).collect())
    }
}

impl Pass<'_> {
    /// Makes each flip that fits, and offers the selection. A flip that fits is made unless `veto` gives a reason.
    pub fn solve(
        &self,
        best: &mut BestSelection,
        veto: &mut dyn FnMut(&Item) -> Option<&'static str>,
        run: &mut Run,
    ) -> Step {
        let mut x = best.x.clone();
        let ended = self.flip(&mut x, veto, run);
        let before = best.value;
        best.offer(x, run);
        ended?;
        run.explain(|say| {
            let text = match best.value > before {
                true => format!("The selection is {}.", packed(say, &best.x)),
                false => "That is no better than the start, which stays.".into(),
            };
            Explanation::new(
                "value",
                format!("{text} Its value is {}.", say.value(best.value)),
            )
        });
        run.step();
        unguaranteed(run);
        Ok(())
    }

    /// Leaves a feasible selection in `x`, even when stopped.
    pub fn flip(
        &self,
        x: &mut [u64],
        veto: &mut dyn FnMut(&Item) -> Option<&'static str>,
        run: &mut Run,
    ) -> Step {
        let mut made = run.table(self.order.len(), false)?;
        run.view(|_| self.view(&[]));
        run.explain(|say| {
            let names = say.items(self.order.iter().map(|item| item.id));
            Explanation::new("sort", format!("By {}, the order is {names}.", self.rule))
        });
        run.step();
        run.phase("packing");
        let (mut load, mut count) = (0, 0);
        for (place, item) in self.order.iter().enumerate() {
            run.spend(1)?;
            let Some(limit) = (self.room)(count + 1) else {
                run.explained_step(|_| {
                    Explanation::new("skip", "No capacity is given for one more item.")
                });
                break;
            };
            let takes_out = x[item.id as usize] > 0;
            let obstacle = match load + item.weight <= limit {
                true => veto(item),
                false => Some("It does not fit."),
            };
            made[place] = obstacle.is_none();
            run.view(|_| self.view(&made[..=place]));
            run.explain(|say| turn(say, item, takes_out, [load, limit], obstacle));
            run.step();
            if made[place] {
                x[item.id as usize] ^= 1;
                (load, count) = (load + item.weight, count + 1);
            }
        }
        run.release(made);
        Ok(())
    }

    fn view(&self, made: &[bool]) -> View {
        let those = |wanted: bool| -> Vec<Item> {
            let places = spread(made.len(), VIEW_POINTS).filter(|&place| made[place] == wanted);
            places.map(|place| self.order[place]).collect()
        };
        let picture = item_plot([
            ("packed", &those(true)),
            ("passed over", &those(false)),
            ("waiting", &self.order[made.len()..]),
        ]);
        View::new(
            "Items",
            format!("Items are tried by {}.", self.rule),
            picture,
        )
    }
}

fn turn(
    say: &Say,
    item: &Item,
    takes_out: bool,
    [load, limit]: [Weight; 2],
    obstacle: Option<&str>,
) -> Explanation {
    let facts = format!(
        "Next is {}{}: it weighs {}, those packed since the start weigh {}, and the room is {}.",
        if takes_out { "not-" } else { "" },
        say.item(item.id),
        say.weight(item.weight),
        say.weight(load),
        say.weight(limit)
    );
    let explanation = match obstacle {
        None => Explanation::new("pack", format!("{facts} It is packed.")),
        Some(why) => Explanation::new("skip", format!("{facts} {why}")),
    };
    let sum = format!("{} + {}", say.w(load), say.w(item.weight));
    explanation
        .with(format!("{sum} = {}", say.fits(load + item.weight, limit)))
        .about(say.tested(item.id))
}

/// A pass for each objective and one for their mean. Returns the selections that none of the others is as good as, the
/// greatest first profit first; none if nothing is feasible.
pub fn front(instance: &Instance, run: &mut Run) -> Vec<Vec<u64>> {
    let Some(open) = OpenItems::of(instance, run) else {
        return Vec::new();
    };
    let columns: Vec<_> = instance.objective().columns().map(Column::values).collect();
    let sums = |x: &[u64]| -> Vec<Profit> { columns.iter().map(|one| total(one, x)).collect() };
    let is_as_good = |a: &[Profit], b: &[Profit]| a.iter().zip(b).all(|(a, b)| a >= b);
    let mut points = vec![(sums(&open.base), open.base.clone())];
    run.improve(points[0].0[0]);
    run.tighten(open.range(columns[0])[1]);
    let ended = (0..=columns.len()).try_for_each(|objective| {
        let (used, rule) = match columns.get(objective..=objective) {
            Some(one) => (one, format!("falling profit {} per weight", objective + 1)),
            None => (&columns[..], "falling mean profit per weight".into()),
        };
        run.claim::<u64>(open.base.len())?;
        let mut x = open.base.clone();
        run.explained_step(|_| {
            let (number, all) = (objective + 1, columns.len() + 1);
            Explanation::new(
                "presolve",
                format!("Pass {number} of {all} starts from the lightest selection allowed."),
            )
        });
        run.scratch(|run| {
            let pass = Pass {
                order: open.by_mean_efficiency(used, run)?,
                rule: &rule,
                room: &|_| Some(open.room),
            };
            pass.flip(&mut x, &mut |_| None, run)
        })?;
        run.spend(columns.len() * (x.len() + points.len()) / 4)?;
        let point = sums(&x);
        let is_new = !points.iter().any(|other| is_as_good(&other.0, &point));
        run.improve(point[0]);
        run.explain(|say| {
            let verdict = match is_new {
                true => "No earlier point is as good, so it is kept.",
                false => "An earlier point is as good in every objective.",
            };
            let totals = check(instance, &x.clone().into());
            let numbers = totals.iter().flat_map(|totals| instance.point(totals));
            let numbers: Vec<_> = numbers.map(|number| number.to_string()).collect();
            let text = format!(
                "Together, {} earn ({}). {verdict}",
                packed(say, &x),
                numbers.join(", ")
            );
            Explanation::new("value", text)
        });
        if is_new {
            points.retain(|other| !is_as_good(&point, &other.0));
            points.push((point, x));
        }
        run.front(points.len());
        run.step();
        Step::Ok(())
    });
    if ended.is_ok() {
        let text = || {
            format!(
                "Greedy has found {}, which other selections may beat.",
                counted(points.len(), "point")
            )
        };
        run.milestone("guarantee", |_| text());
        run.explain(|_| Explanation::new("guarantee", text()));
    }
    points.sort_by_key(|point| std::cmp::Reverse(point.0[0]));
    points.into_iter().map(|point| point.1).collect()
}

//! Martello and Toth's reduction, on instances that can be worked by hand.

use super::{CoreProblem, Reduction, Test, Window};
use crate::model::{Profit, Weight};
use crate::progress::Run;
use crate::solvers::binary::presolve::Presolved;
use crate::solvers::toolkit::{Item, Packing};

fn items(pairs: &[(Profit, Weight)]) -> Vec<Item> {
    (0..)
        .zip(pairs)
        .map(|(id, &(profit, weight))| Item { profit, weight, id })
        .collect()
}

#[test]
fn the_split_item_is_packed_for_good_if_nothing_without_it_is_better() {
    // Without the split item, the third, U2 is 21. With it, the first two may still trade places.
    let (pairs, run) = ([(10, 4), (10, 4), (16, 7), (1, 3)], &mut Run::unlimited());
    let window = Window::whole(items(&pairs), 11, run).unwrap();
    run.improve(21);
    let rest = Reduction::new(&window, [], Test::MartelloToth, run)
        .unwrap()
        .sort(run)
        .unwrap();
    assert_eq!(rest.packed.ids().collect::<Vec<_>>(), [2]);
    assert_eq!((rest.profit, rest.capacity), (16, 4));
}

#[test]
fn a_flip_outside_the_core_raises_the_lower_bound_before_the_tests() {
    // The core is the second and third item. The last one fills what the split solution leaves.
    let pairs = [(30, 5), (20, 5), (21, 7), (16, 8), (3, 2)];
    let (run, mut best) = (&mut Run::unlimited(), Packing::default());
    let core = CoreProblem::find(
        Presolved {
            items: items(&pairs),
            capacity: 12,
        },
        2,
        &mut best,
        run,
    )
    .unwrap();
    assert_eq!(run.best(), 50);
    Reduction::improving(
        &core.window,
        core.outside(),
        Test::MartelloToth,
        &mut best,
        run,
    )
    .unwrap();
    assert_eq!(
        (run.best(), best.ids().collect::<Vec<_>>()),
        (53, vec![0, 1, 4])
    );
}

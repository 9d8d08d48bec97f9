//! The builder, and what an instance tells of itself.

use knapscope::{Builder, Copies, Instance, Item, Options, Problem, ReadOptions, read, solve};

/// The running example of Kellerer, Pferschy and Pisinger (2004), with each item changed by `vary`.
fn running(vary: impl Fn(Item, usize) -> Item) -> Builder {
    let numbers = [(6, 2), (5, 3), (8, 6), (9, 7), (6, 5), (7, 9), (3, 4)]
        .into_iter()
        .enumerate();
    Instance::builder()
        .items(numbers.map(|(place, (profit, weight))| vary(Item::new(profit, weight), place)))
}

fn plain() -> Builder {
    running(|item, _| item)
}

#[test]
fn every_problem_can_be_built_and_solved() {
    let cases = [
        (Problem::Binary, plain().capacity(9), 15),
        (
            Problem::Bounded,
            running(|item, _| item.with_copies(Copies::UpTo(2))).capacity(9),
            18,
        ),
        (
            Problem::Unbounded,
            running(|item, _| item.with_copies(Copies::Unlimited)).capacity(9),
            24,
        ),
        (
            Problem::Multidimensional,
            running(|item, place| item.and_weight(place as i64)).capacities([9, 2]),
            14,
        ),
        (Problem::Multiple, plain().knapsacks([10, 6]), 25),
        (
            Problem::MultipleChoice,
            running(|item, place| item.in_group(["a", "b"][place / 4])).capacity(9),
            12,
        ),
        (Problem::Quadratic, plain().capacity(9).bonus(1, 6, 10), 24),
        (Problem::Cardinality, plain().capacity(9).exact_items(3), 14),
        (Problem::Equality, plain().exact_weight(10), 17),
        (Problem::Covering, plain().demand(9), 7),
        (
            Problem::Biobjective,
            running(|item, place| item.and_profit(place as i64)).capacity(9),
            15,
        ),
        (
            Problem::Multiobjective,
            running(|item, place| item.and_profit(place as i64).and_profit(1)).capacity(9),
            15,
        ),
        (
            Problem::MaxMin,
            running(|item, place| item.and_profit([1, 8, 3, 2, 9, 4, 7][place]))
                .max_min()
                .capacity(9),
            14,
        ),
        (
            Problem::Sharing,
            running(|item, place| item.in_share(if place < 3 { "a" } else { "b" }))
                .max_min()
                .capacity(9),
            6,
        ),
        (
            Problem::Ratio,
            running(|item, _| item.with_cost(0)).ratio(5).capacity(9),
            3,
        ),
        (
            Problem::Collapsing,
            plain().capacity_by_count([14, 12, 9, 5]),
            15,
        ),
    ];
    for (problem, builder, optimum) in cases {
        let instance = builder.build().unwrap();
        let outcome = solve(&instance, &Options::default()).unwrap();
        assert_eq!(
            (instance.problem(), outcome.value),
            (problem, Some(optimum.into()))
        );
        assert_eq!(
            instance.check(&outcome.x.unwrap(), outcome.bins.as_deref()),
            Ok(optimum.into())
        );
    }
}

#[test]
fn an_instance_tells_enough_to_be_built_again() {
    let instances = read(
        include_bytes!("../fixtures/v1-instances.json"),
        &ReadOptions::default(),
    )
    .unwrap();
    assert_eq!(instances.len(), 11);
    for instance in instances {
        let (mut copy, limits) = (
            Instance::builder()
                .name(instance.name())
                .items(instance.items()),
            Vec::from_iter(instance.limits()),
        );
        copy = match instance.problem() {
            Problem::Multidimensional => copy.capacities(limits),
            Problem::Multiple => copy.knapsacks(limits),
            Problem::Equality => copy.exact_weight(limits[0]),
            Problem::Covering => copy.demand(limits[0]),
            _ => copy.capacity(limits[0]),
        };
        copy = instance
            .bonuses()
            .fold(copy, |copy, (i, j, bonus)| copy.bonus(i, j, bonus));
        copy = instance
            .optional_groups()
            .fold(copy, Builder::optional_group);
        copy = instance
            .max_items()
            .into_iter()
            .fold(copy, Builder::max_items);
        copy = instance
            .exact_items()
            .into_iter()
            .fold(copy, Builder::exact_items);
        assert_eq!(copy.build().unwrap(), instance);
    }
}

#[test]
fn what_makes_no_instance_is_named() {
    let cases = [
        (plain(), "exactly one of"),
        (plain().capacity(9).demand(3), "exactly one of"),
        (
            plain().capacities([9, 9]),
            "position 0 has 1 weight, and needs 2",
        ),
        (plain().knapsacks([0; 0]), "needs a capacity"),
        (Instance::builder().capacities([0; 0]), "needs a capacity"),
        (
            plain()
                .item(Item::new(1, 1).and_profit(1).and_profit(2))
                .capacity(9),
            "has 3 profits",
        ),
        (plain().capacity(9).bonus(1, 7, 1), "positions below 7"),
        (plain().capacity(9).max_items(1).max_items(2), "only once"),
        (
            plain().capacity(9).optional_group("a"),
            "optional group `a`",
        ),
        (
            plain().item(Item::new(1, 1).in_group("a")).capacity(9),
            "every item has a group",
        ),
        (plain().item(Item::new(i64::MAX, 1)).capacity(9), "2^62"),
    ];
    for (builder, cause) in cases {
        let why = builder.build().unwrap_err().to_string();
        assert!(why.contains(cause), "{why}");
    }
    let overweight = plain()
        .capacity(9)
        .build()
        .unwrap()
        .check(&[1; 7], None)
        .unwrap_err();
    assert!(overweight.to_string().contains("exceeds the capacity"));
}

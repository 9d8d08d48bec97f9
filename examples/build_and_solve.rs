//! Builds an instance, solves it, and lists the runners-up: `cargo run --example build_and_solve`.

use knapscope::{Copies, Instance, Item, Options, best_solutions, solve};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let instance = Instance::builder()
        .name("hike")
        .item(Item::new(40, 4).named("tent"))
        .item(Item::new(30, 6).named("rope"))
        .item(Item::new(50, 3).named("stove"))
        .item(Item::new(8, 1).named("water").with_copies(Copies::UpTo(4)))
        .capacity(10)
        .build()?;

    let outcome = solve(&instance, &Options::default())?;
    println!(
        "{}, worth {}",
        outcome.status,
        outcome.value.ok_or("no solution")?
    );
    for (item, taken) in instance.items().zip(outcome.x.unwrap_or_default()) {
        println!("  {taken} of {}", item.name.unwrap_or_default());
    }

    for runner_up in best_solutions(&instance, 3, &Options::default())?
        .solutions
        .iter()
        .skip(1)
    {
        println!("next best: {:?}, worth {}", runner_up.x, runner_up.value);
    }
    Ok(())
}

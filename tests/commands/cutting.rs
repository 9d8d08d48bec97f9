//! Cutting stock, from a sheet to its patterns.

use crate::Folder;

#[test]
fn the_patterns_are_drawn_listed_and_checked() {
    let folder = Folder::new();
    folder.write(
        "cuts.csv",
        "Part,Length,Qty\nshelf,3,4\ndoor,6,2\nleg,4.5,1\n",
    );
    let summary = folder.run("solve cuts.csv --roll 12 -a greedy").out;
    for line in [
        "optimal  3 rolls",
        "waste    7.5 of 36 (21%)",
        "1  |===========|===========|      0  2×6 (door)",
        "1  |========|=====|=====|...    1.5  4.5 (leg) + 2×3 (shelf)",
    ] {
        assert!(summary.contains(line), "{summary} lacks {line}");
    }
    assert_eq!(
        folder.run("solve cuts.csv --roll 12 -a greedy --csv").out,
        "pattern,rolls,item,name,length,pieces per roll,waste per roll\n\
         1,1,2,door,6,2,0\n2,1,3,leg,4.5,1,1.5\n2,1,1,shelf,3,2,1.5\n3,1,1,shelf,3,2,6\n"
    );
    folder.write(
        "result.json",
        &folder.run("solve cuts.csv --roll 12 --json").out,
    );
    assert!(
        folder
            .run("check cuts.csv result.json --roll 12")
            .out
            .contains("feasible")
    );
    assert!(
        folder
            .run("check cuts.csv result.json --roll 11")
            .messages
            .contains("a roll only 11")
    );
}

#[test]
fn a_capacity_on_a_cutting_list_is_offered_as_the_roll() {
    let folder = Folder::new();
    folder.write("cuts.csv", "Length,Quantity\n3,4\n5,3\n");
    let refusal = folder.run("solve cuts.csv --capacity 10").messages;
    assert!(
        refusal.ends_with("knapscope solve cuts.csv --roll 10\n"),
        "{refusal}"
    );
}

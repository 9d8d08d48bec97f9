//! What the commands say of the files that they read.

use crate::Folder;

#[test]
fn every_command_that_reads_says_how_unless_quiet() {
    let folder = Folder::new();
    folder.write("a.txt", "3 50\n60 10\n100 20\n120 30\n");
    folder.run("solve a.txt -o a.json").text();
    for command in [
        "solve a.txt",
        "inspect a.txt",
        "convert a.txt",
        "check a.txt a.json",
        "bench a.txt",
    ] {
        let said = folder.run(command).messages;
        assert_eq!(
            said.matches("note: a.txt: read as `coursera`: 3 items; capacity 50")
                .count(),
            1,
            "{command}: {said}"
        );
        assert!(
            !folder
                .run(&format!("{command} --quiet"))
                .messages
                .contains("note"),
            "{command}"
        );
    }
    assert_eq!(folder.run("solve gallery:textbook").messages, "");
    folder.write("b.txt", "2 9\n6 5\n5 6\n");
    let said = folder.run("bench a.txt b.txt").messages;
    assert!(
        said.matches("read as").count() == 1 && said.contains("1 more file read in the same way"),
        "{said}"
    );
}

#[test]
fn a_refusal_ends_with_the_command_that_works() {
    let folder = Folder::new();
    folder.write("it's.txt", "50\n60 10\n100 20\n120 30\n");
    folder.write("a.txt", "2 9\n6 5\n5 6\n");
    for (typed, offered) in [
        (
            "solve a.txt it's.txt --json",
            r"solve 'it'\''s.txt' --json --layout 'capacity (profit weight)*'",
        ),
        (
            "solve --profit=nonsense a.txt --budget 7 --rows 1-2",
            "solve a.txt --budget 7",
        ),
        (
            "convert --to lp -- sheet.csv",
            "convert --to lp --capacity CAPACITY -- sheet.csv",
        ),
    ] {
        let ran = folder.run(typed);
        assert_eq!(
            (ran.status, ran.messages.lines().last()),
            (2, Some(&*format!("  knapscope {offered}")))
        );
    }
}

#[test]
fn the_selection_on_file_stands_beside_the_optimum() {
    let text = Folder::new()
        .pipe("3 50\n60 10\n100 20\n120 30\n1 1 0\n", "solve -")
        .text();
    assert!(
        text.contains("220\nselected  160 by the file's own selection of 2 items"),
        "{text}"
    );
}

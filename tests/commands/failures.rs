//! What the commands do when something is wrong.

use super::Folder;

#[test]
fn bad_input_names_the_file_the_line_and_the_cause() {
    let folder = Folder::new();
    folder.write("bad.txt", "3 10\n4 5\n6 seven\n1 1\n");
    folder.run("solve bad.txt").fails(2, "bad.txt: line 3");
    folder
        .run("solve missing.json")
        .fails(2, "missing.json: cannot be read");
    folder.run("solve sheet.csv").fails(2, "--capacity");
    folder
        .run("solve sheet.csv --budget 48 -o chosen.pdf")
        .fails(2, "end the name in .csv");
    folder
        .run("solve sheet.csv --capacity 48 --index 2")
        .fails(2, "holds 1 instance");
    folder
        .run("solve sheet.csv --capacity 48 -a bitset")
        .fails(2, "cannot take this instance");
    folder.run("generate circle -n 1e9").fails(2, "10,000,000");
}

#[test]
fn a_near_miss_gets_a_suggestion() {
    let folder = Folder::new();
    folder
        .run("solve gallery:moeini -a minkap")
        .fails(2, "`minknap`");
    folder.run("generate circel -n 5").fails(2, "`circle`");
    folder
        .run("convert gallery:textbook --to pisnger")
        .fails(2, "`pisinger`");
    folder.run("slove sheet.csv").fails(2, "`solve`");
}

#[test]
fn no_file_is_replaced_unasked() {
    let folder = Folder::new();
    for command in [
        "generate circle -n 5 -o sheet.csv",
        "solve gallery:moeini --trace sheet.csv",
        "convert gallery:moeini -o sheet.csv",
    ] {
        folder.run(command).fails(1, "--force");
    }
    assert_eq!(folder.read("sheet.csv"), super::SHEET);
}

#[test]
fn escape_sequences_in_names_never_reach_the_output() {
    let folder = Folder::new();
    folder.write("i.json", r#"{"name": "\u001b]0;x\u0007", "capacity": 5, "items": [{"name": "\u001b[2J\u009b", "profit": 1, "weight": 1}]}"#);
    for command in [
        "solve i.json",
        "solve i.json --json",
        "solve i.json --csv",
        "solve i.json --top 2",
        "inspect i.json",
        "convert i.json --to lp",
        "bench i.json",
        "solve \x1b[2J",
    ] {
        let ran = folder.run(command);
        let all = ran.out + &ran.messages;
        assert!(
            !all.is_empty() && !all.contains(['\x1b', '\x07', '\u{9b}']),
            "{command}: {all:?}"
        );
    }
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let folder = Folder::new();
    let mut child = folder
        .command("generate uncorrelated -n 100000")
        .spawn()
        .unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_an_error_that_leaves_the_old_file_whole() {
    let folder = Folder::new();
    folder
        .run("generate circle -n 5 -o /dev/full")
        .fails(1, "No space left");
    // A limit on file size fails a write part of the way through, as a full disk does.
    let script = format!(
        "trap '' XFSZ; ulimit -f 4; exec '{}' generate circle -n 5000 -o sheet.csv --force",
        env!("CARGO_BIN_EXE_knapscope")
    );
    let output = std::process::Command::new("sh")
        .current_dir(&folder.0)
        .args(["-c", &script])
        .output()
        .unwrap();
    assert_eq!(
        (output.status.code(), folder.read("sheet.csv").as_str()),
        (Some(1), super::SHEET)
    );
    assert_eq!(folder.0.path().read_dir().unwrap().count(), 1);
}

#[test]
#[cfg(feature = "terminal")]
fn without_a_terminal_the_explorer_points_to_solve() {
    let folder = Folder::new();
    folder.run("").fails(2, "knapscope solve");
    folder.run("--tour cor").fails(2, "`core`");
    folder
        .run("replay sheet.csv")
        .fails(2, "not a knapscope trace");
    folder
        .run("snapshot gallery:moeini --step nowhere")
        .fails(2, "it has cascade, end");
}

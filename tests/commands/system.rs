//! The commands under a shell's redirections and limits.

use std::process::Command;

use super::Folder;

/// Runs a script in which `$0` is the command, and returns its output.
fn shell(folder: &Folder, script: &str) -> String {
    let mut shell = Command::new("sh");
    let output = shell
        .current_dir(&folder.0)
        .args(["-c", script, env!("CARGO_BIN_EXE_knapscope")])
        .output()
        .unwrap();
    assert!(
        output.status.success(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
    String::from_utf8(output.stdout).unwrap()
}

#[test]
fn an_open_stream_is_written_where_it_stands() {
    for redirected in [
        "/dev/stdout --force >> log",
        "/dev/stdout >> log",
        "/dev/fd/3 --force 3>> log",
    ] {
        let folder = Folder::new();
        folder.write("log", "earlier\n");
        shell(
            &folder,
            &format!("\"$0\" solve gallery:moeini --json -o {redirected}"),
        );
        assert!(folder.read("log").starts_with("earlier\n{"), "{redirected}");
    }
}

#[test]
fn a_solve_stops_with_its_best_within_ulimit() {
    let script = "\"$0\" generate todd -n 50 -o todd.json && ulimit -v 150000 && \"$0\" solve todd.json -a meet-in-the-middle --json";
    let outcome: serde_json::Value = serde_json::from_str(&shell(&Folder::new(), script)).unwrap();
    assert!(
        outcome["stopped_by"] == "memory" && outcome["status"] == "feasible",
        "{outcome}"
    );
}

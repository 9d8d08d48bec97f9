//! The binary in a real terminal.
#![cfg(all(unix, feature = "terminal"))]

mod pty;

use pty::Terminal;

const KNAPSCOPE: &str = env!("CARGO_BIN_EXE_knapscope");
/// A solve that outlasts any test.
const ENDLESS: &str = "--class avis -n 200 -a horowitz-sahni";

fn explorer(arguments: &str) -> Terminal {
    let mut terminal = Terminal::run(&format!("exec '{KNAPSCOPE}' {arguments}"));
    terminal.wait_for("q quit");
    assert!(!terminal.is_restored());
    terminal
}

#[test]
fn it_plays_answers_keys_and_restores_the_terminal() {
    let mut terminal = explorer("");
    ["Bounds", "Core", "States", "What happened"]
        .into_iter()
        .for_each(|title| terminal.wait_for(title));
    terminal.press("omoeini\r");
    terminal.wait_for("cascading-tree");
    terminal.press("\x1b[F");
    terminal.wait_for("optimal 3");
    terminal.press("2");
    terminal.wait_for("x1=0");
    terminal.resize(30, 8);
    terminal.wait_for("Make the window");
    terminal.press("q");
    assert_eq!(terminal.status(), 0);
    assert!(terminal.is_restored());
}

#[test]
fn a_long_solve_is_followed_live_and_ctrl_c_quits() {
    let mut terminal = explorer(ENDLESS);
    terminal.wait_for("live");
    terminal.press("\x03");
    assert_eq!(terminal.status(), 0);
    assert!(terminal.is_restored());
}

#[test]
fn sigterm_restores_the_terminal() {
    let mut terminal = explorer(ENDLESS);
    terminal.signal("TERM");
    assert_eq!(terminal.status(), 143);
    assert!(terminal.is_restored());
}

#[test]
fn ctrl_z_gives_the_terminal_back_until_fg() {
    let mut terminal = Terminal::run(&format!(
        "set -m; '{KNAPSCOPE}' gallery:moeini; echo in the shell; read line; fg"
    ));
    terminal.wait_for("Bounds");
    terminal.press("\x1a");
    terminal.wait_for("in the shell");
    assert!(terminal.is_restored());
    terminal.press("\r");
    terminal.wait_for("What happened");
    assert!(!terminal.is_restored());
    terminal.press("q");
    assert_eq!(terminal.status(), 0);
    assert!(terminal.is_restored());
}

/// Whether a knapscope process with this argument is stopped.
#[cfg(target_os = "linux")]
fn is_stopped(argument: &str) -> bool {
    std::fs::read_dir("/proc")
        .unwrap()
        .flatten()
        .any(|process| {
            let read =
                |file| std::fs::read_to_string(process.path().join(file)).unwrap_or_default();
            read("stat").contains("(knapscope) T") && read("cmdline").contains(argument)
        })
}

#[test]
#[cfg(target_os = "linux")]
fn ctrl_z_stops_a_wrapper_script_too() {
    let mark = format!("9876{}", std::process::id());
    let mut terminal = Terminal::run(&format!(
        "set -m; sh -c \"'{KNAPSCOPE}' gallery:moeini --work-limit {mark}; echo wrapped\"; echo in the shell; read line; fg"
    ));
    terminal.wait_for("Bounds");
    terminal.press("\x1a");
    terminal.wait_for("in the shell");
    // The shell sees the wrapper stop first; an `fg` before the explorer has stopped too would be lost on it.
    assert!((0..3000).any(|_| {
        std::thread::sleep(std::time::Duration::from_millis(20));
        is_stopped(&mark)
    }));
    terminal.press("\r");
    terminal.wait_for("What happened");
    terminal.press("q");
    assert_eq!(terminal.status(), 0);
}

#[test]
fn a_pasted_path_is_text() {
    let mut terminal = explorer("gallery:moeini");
    assert!(terminal.bytes.windows(8).any(|code| code == b"\x1b[?2004h"));
    terminal.press("\x1b[200~/quite/new.csv\x1b[201~");
    terminal.wait_for("Enter opens /quite/new.csv");
}

#[test]
fn closing_the_terminal_ends_the_process_even_without_sighup() {
    use portable_pty::{CommandBuilder, PtySize, native_pty_system};
    let pair = native_pty_system().openpty(PtySize::default()).unwrap();
    let mut command = CommandBuilder::new("sh");
    command.args(["-c", &format!("trap '' HUP; exec '{KNAPSCOPE}' {ENDLESS}")]);
    let mut child = pair.slave.spawn_command(command).unwrap();
    std::io::Read::read_exact(&mut pair.master.try_clone_reader().unwrap(), &mut [0; 200]).unwrap();
    drop(pair);
    let ended = (0..3000).any(|_| {
        std::thread::sleep(std::time::Duration::from_millis(20));
        child.try_wait().unwrap().is_some()
    });
    let _already_ended = child.kill();
    assert!(ended);
}

#[test]
fn an_instance_can_be_piped_in() {
    for file in ["-", ""] {
        let mut terminal = Terminal::run(&format!(
            "'{KNAPSCOPE}' generate circle -n 33 | '{KNAPSCOPE}' {file}"
        ));
        terminal.wait_for("33 items");
        terminal.press("q");
        assert_eq!(terminal.status(), 0);
        assert!(terminal.is_restored());
    }
}

#[test]
fn no_color_sends_no_colour_and_keeps_reverse_video() {
    let mut terminal = Terminal::run(&format!(
        "NO_COLOR=1 exec '{KNAPSCOPE}' gallery:allotment --screen solution"
    ));
    terminal.wait_for("›");
    terminal.press("q");
    terminal.status();
    let sent = String::from_utf8_lossy(&terminal.bytes);
    assert!(!sent.contains("38;5") && !sent.contains("48;5") && sent.contains("\x1b[7m"));
}

#[test]
fn ctrl_c_in_solve_prints_the_best_found() {
    let mut terminal = Terminal::run(&format!(
        "trap : INT; '{KNAPSCOPE}' generate avis -n 200 | '{KNAPSCOPE}' solve - -a horowitz-sahni --json"
    ));
    terminal.wait_for("best ");
    terminal.press("\x03");
    assert_eq!(terminal.status(), 130);
    assert!(
        String::from_utf8_lossy(&terminal.bytes)
            .contains(r#""status":"feasible","stopped_by":"interrupt""#)
    );
}

#[test]
fn a_hunt_is_drawn_and_saves_its_best_when_it_is_cut_short() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("hard.json");
    let mut terminal = Terminal::run(&format!(
        "exec '{KNAPSCOPE}' hunt -a combo --time-limit 600 -o '{}'",
        path.display()
    ));
    terminal.wait_for("The hardest, found after");
    terminal.press("\x03");
    assert_eq!(terminal.status(), 130);
    assert!(
        terminal.is_restored()
            && std::fs::read_to_string(path)
                .unwrap()
                .contains("hunt-combo-1")
    );
}

#[test]
fn a_fatal_signal_ends_an_outside_solver() {
    for signal in ["HUP", "KILL"] {
        let folder = tempfile::tempdir().unwrap();
        let fifo = folder.path().join("fifo").display().to_string();
        let solver = format!(
            "sh -c \"exec 3>{fifo}; sleep 600 & sleep 0.2; kill -s {signal} $PPID; wait\" {{}}"
        );
        let mut terminal = Terminal::run(&format!(
            "mkfifo {fifo}; cat {fifo} & '{KNAPSCOPE}' gallery:moeini --solver '{solver}'; wait; echo all gone"
        ));
        terminal.wait_for("all gone");
    }
}

#[test]
fn quitting_ends_an_outside_solver() {
    let folder = tempfile::tempdir().unwrap();
    let fifo = folder.path().join("fifo").display().to_string();
    // `cat` ends only once the solver's child has let go of the pipe.
    let solver = format!("sh -c \"(exec 3>{fifo}; echo started; sleep 600) & wait\" {{}}");
    let mut terminal = Terminal::run(&format!(
        "mkfifo {fifo}; cat {fifo} & '{KNAPSCOPE}' gallery:moeini --solver '{solver}'; wait; echo all gone"
    ));
    terminal.wait_for("started");
    terminal.press("q");
    terminal.wait_for("all gone");
}

//! Another program, which is ended together with all that it has started.

use std::io::{self, Write};
use std::ops::{Deref, DerefMut};
use std::process::{Child, Command, Stdio};
use std::time::Instant;

/// Reads a group's number, waits for the end of its input, and kills the group. The input ends with this process,
/// whichever signal ends that, so no signal needs a handler and one that `nohup` ignores stays ignored.
const WATCH: &str = r#"read leader && { read rest; kill -s KILL -- "-$leader"; }"#;

/// The leader of a process group of its own. The group is killed when this is dropped, or when this process ends.
pub struct Group {
    leader: Child,
    /// A shell that runs [`WATCH`]; none on a system without one.
    watcher: Option<Reaped>,
    pub began: Instant,
}

/// A child that is killed and waited for when it is dropped.
struct Reaped(Child);

impl Drop for Reaped {
    fn drop(&mut self) {
        reap(&mut self.0);
    }
}

fn reap(child: &mut Child) {
    let _already_gone = child.kill().and_then(|()| child.wait());
}

/// In a group of its own, a child gets none of the signals that the terminal sends to ours.
fn spawn_leader(command: &mut Command) -> io::Result<Child> {
    #[cfg(unix)]
    std::os::unix::process::CommandExt::process_group(command, 0);
    command.spawn()
}

fn spawn_watcher() -> Option<Reaped> {
    let mut shell = Command::new("/bin/sh");
    shell
        .args(["-c", WATCH])
        .stdin(Stdio::piped())
        .stdout(Stdio::null())
        .stderr(Stdio::null());
    spawn_leader(&mut shell).ok().map(Reaped)
}

impl Group {
    pub fn spawn(command: &mut Command) -> io::Result<Self> {
        let mut watcher = cfg!(unix).then(spawn_watcher).flatten();
        let began = Instant::now();
        let leader = spawn_leader(command)?;
        if let Some(input) = watcher.as_mut().and_then(|shell| shell.0.stdin.as_mut()) {
            let _shell_has_gone = input.write_all(format!("{}\n", leader.id()).as_bytes());
        }
        Ok(Self {
            leader,
            watcher,
            began,
        })
    }

    /// Kills all that is left of the group.
    pub fn end(&mut self) {
        #[cfg(unix)]
        {
            use rustix::process::{Pid, Signal, kill_process_group};
            let _already_gone = kill_process_group(Pid::from_child(&self.leader), Signal::KILL);
        }
        self.watcher = None;
    }
}

impl Deref for Group {
    type Target = Child;

    fn deref(&self) -> &Child {
        &self.leader
    }
}

impl DerefMut for Group {
    fn deref_mut(&mut self) -> &mut Child {
        &mut self.leader
    }
}

impl Drop for Group {
    fn drop(&mut self) {
        self.end();
        reap(&mut self.leader);
    }
}

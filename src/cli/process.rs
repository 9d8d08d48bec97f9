//! Another program, which is ended together with all that it has started.

use std::io;
use std::ops::{Deref, DerefMut};
use std::process::{Child, Command};
use std::sync::{Mutex, MutexGuard, PoisonError};

/// The groups that are alive, so that they can be ended when this process exits without dropping them.
static LEADERS: Mutex<Vec<u32>> = Mutex::new(Vec::new());

fn leaders() -> MutexGuard<'static, Vec<u32>> {
    LEADERS.lock().unwrap_or_else(PoisonError::into_inner)
}

fn kill_group(_leader: u32) {
    #[cfg(unix)]
    {
        use rustix::process::{Pid, Signal, kill_process_group};
        let _already_gone =
            Pid::from_raw(_leader as i32).map(|leader| kill_process_group(leader, Signal::KILL));
    }
}

/// Kills every group. Call it before the process exits.
#[cfg(feature = "terminal")]
pub fn end_all() {
    leaders().iter().copied().for_each(kill_group);
}

/// The leader of a process group of its own. Dropping it kills the group.
pub struct Group(Child);

impl Group {
    /// Kills all that is left of the group.
    #[cfg(feature = "terminal")]
    pub fn end(&self) {
        kill_group(self.0.id());
    }

    pub fn spawn(command: &mut Command) -> io::Result<Self> {
        #[cfg(unix)]
        std::os::unix::process::CommandExt::process_group(command, 0);
        let mut leaders = leaders();
        command
            .spawn()
            .inspect(|child| leaders.push(child.id()))
            .map(Self)
    }
}

impl Deref for Group {
    type Target = Child;

    fn deref(&self) -> &Child {
        &self.0
    }
}

impl DerefMut for Group {
    fn deref_mut(&mut self) -> &mut Child {
        &mut self.0
    }
}

impl Drop for Group {
    fn drop(&mut self) {
        kill_group(self.0.id());
        leaders().retain(|&leader| leader != self.0.id());
        let _already_gone = self.0.kill().and_then(|()| self.0.wait());
    }
}

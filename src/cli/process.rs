//! Another program, which is ended together with all that it has started.

use std::io;
use std::ops::{Deref, DerefMut};
use std::process::{Child, Command};

/// The leader of a process group of its own. Dropping it kills the group.
pub struct Group(Child);

impl Group {
    pub fn spawn(command: &mut Command) -> io::Result<Self> {
        #[cfg(unix)]
        std::os::unix::process::CommandExt::process_group(command, 0);
        command.spawn().map(Self)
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
        #[cfg(unix)]
        {
            use rustix::process::{Pid, Signal, kill_process_group};
            let _already_gone = kill_process_group(Pid::from_child(&self.0), Signal::KILL);
        }
        let _already_gone = self.0.kill().and_then(|()| self.0.wait());
    }
}

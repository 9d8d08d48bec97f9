//! How much memory the process may use: by the machine, its control groups and its own resource limits.

use std::fs::read_to_string;
use std::path::Path;
use std::sync::OnceLock;

pub type Bytes = u64;

/// Where nothing can be found out.
const FALLBACK: Bytes = 4 << 30;

/// Half of the machine's memory or of its control group's, and at most three quarters of what `ulimit` leaves.
pub fn default_memory_limit() -> Bytes {
    static SYSTEM: OnceLock<(Bytes, [Option<Bytes>; 2])> = OnceLock::new();
    let (total, ulimits) = *SYSTEM.get_or_init(|| {
        let groups = read_to_string("/proc/self/cgroup").unwrap_or_default();
        let group = group_limit(Path::new("/sys/fs/cgroup"), &groups);
        let limits = read_to_string("/proc/self/limits").unwrap_or_default();
        let ulimits = ["Max address space", "Max data size"].map(|name| field(&limits, name));
        (machine_memory().min(group.unwrap_or(Bytes::MAX)), ulimits)
    });
    (total / 2).min(left_within(ulimits) / 4 * 3)
}

fn machine_memory() -> Bytes {
    let total = sysinfo::System::new().map(|mut system| {
        system.refresh_memory();
        system.total_memory()
    });
    total.ok().filter(|&total| total > 0).unwrap_or(FALLBACK)
}

/// What the process may still map. That changes with the instance, so it is looked up for each solve.
fn left_within(ulimits: [Option<Bytes>; 2]) -> Bytes {
    if ulimits == [None; 2] {
        return Bytes::MAX;
    }
    let status = read_to_string("/proc/self/status").unwrap_or_default();
    let used = ["VmSize:", "VmData:"].map(|name| field(&status, name).unwrap_or(0) * 1024);
    let left = ulimits
        .into_iter()
        .zip(used)
        .filter_map(|(limit, used)| Some(limit?.saturating_sub(used)));
    left.min().unwrap_or(Bytes::MAX)
}

/// The number that follows `name` at the start of a line.
fn field(text: &str, name: &str) -> Option<Bytes> {
    text.lines()
        .find_map(|line| line.strip_prefix(name))?
        .split_whitespace()
        .next()?
        .parse()
        .ok()
}

/// The least limit of the control groups that `membership` lists and of those above them, in either version.
fn group_limit(root: &Path, membership: &str) -> Option<Bytes> {
    let mut limits = Vec::new();
    for line in membership.lines() {
        let (mount, files, group) = match line.splitn(3, ':').collect::<Vec<_>>()[..] {
            [_, "", group] => (root.to_owned(), &["memory.max", "memory.high"][..], group),
            [_, controllers, group] if controllers.split(',').any(|one| one == "memory") => {
                (root.join("memory"), &["memory.limit_in_bytes"][..], group)
            }
            _ => continue,
        };
        for folder in Path::new(group.trim_start_matches('/')).ancestors() {
            limits.extend(files.iter().filter_map(|file| {
                field(&read_to_string(mount.join(folder).join(file)).ok()?, "")
            }));
        }
    }
    limits.into_iter().min()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_least_limit_on_the_way_up_from_the_own_group_counts() {
        let root = tempfile::tempdir().unwrap();
        for (file, text) in [
            ("slurm/memory.max", "9000\n"),
            ("slurm/job_7/memory.max", "4000\n"),
            ("slurm/job_7/step_0/memory.max", "max\n"),
            ("slurm/job_8/memory.max", "1000\n"),
            ("memory/slurm/job_7/memory.limit_in_bytes", "3000\n"),
        ] {
            let path = root.path().join(file);
            std::fs::create_dir_all(path.parent().unwrap()).unwrap();
            std::fs::write(path, text).unwrap();
        }
        let limits = [
            "0::/slurm/job_7/step_0\n",
            "5:cpu:/\n4:memory:/slurm/job_7/task\n",
            "0::/\n",
        ];
        assert_eq!(
            limits.map(|membership| group_limit(root.path(), membership)),
            [Some(4000), Some(3000), None]
        );
    }
}

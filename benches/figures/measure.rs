//! Clocks and peak memory. A whole command takes the median of its runs, and a call in process the least.

use std::hint::black_box;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::LazyLock;
use std::time::Instant;

pub const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// A folder for the benchmarks' own files.
pub fn scratch() -> &'static Path {
    Path::new(env!("CARGO_TARGET_TMPDIR"))
}

pub fn once<T>(work: impl FnOnce() -> T) -> (f64, T) {
    let start = Instant::now();
    let result = black_box(work());
    (start.elapsed().as_secs_f64(), result)
}

/// The least time of one job.
pub fn seconds<T>(mut work: impl FnMut() -> T) -> f64 {
    in_turns(1, |_| work())[0]
}

/// The least time of each of several jobs. The speed of a shared machine drifts, so they take turns
/// of 5 ms. Each runs for a second and five times, unless it has used five seconds.
pub fn in_turns<T>(jobs: usize, mut work: impl FnMut(usize) -> T) -> Vec<f64> {
    let mut least = vec![f64::INFINITY; jobs];
    let mut used = vec![0.0; jobs];
    let mut runs = vec![0; jobs];
    let mut open: Vec<usize> = (0..jobs).collect();
    while !open.is_empty() {
        for &job in &open {
            let end = used[job] + 5e-3;
            while used[job] < end {
                let time = once(|| work(job)).0;
                (least[job], used[job], runs[job]) = (least[job].min(time), used[job] + time, runs[job] + 1);
            }
        }
        open.retain(|&job| used[job] < if runs[job] < 5 { 5.0 } else { 1.0 });
    }
    least
}

pub fn show(seconds: f64) -> String {
    let (scale, unit) = [(1.0, "s"), (1e3, "ms")]
        .into_iter()
        .find(|(scale, _)| seconds * scale >= 1.0)
        .unwrap_or((1e6, "µs"));
    let value = seconds * scale;
    format!("{value:.*} {unit}", if value < 10.0 { 2 } else { usize::from(value < 100.0) })
}

/// Standard output of a command that must succeed.
pub fn output(command: &mut Command) -> String {
    let output = command.stdin(Stdio::null()).output().unwrap_or_else(|error| panic!("{command:?}: {error}"));
    assert!(output.status.success(), "{command:?}: {}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

/// Standard output and peak memory in MB, by GNU time.
pub fn with_memory(command: &Command) -> (String, f64) {
    let report = scratch().join("peak");
    let mut timed = Command::new("time");
    timed.envs(command.get_envs().filter_map(|(name, value)| Some((name, value?))));
    let printed = output(
        timed.args(["-f", "%M", "-o"]).arg(&report).arg(command.get_program()).args(command.get_args()),
    );
    (printed, std::fs::read_to_string(report).unwrap().trim().parse::<f64>().unwrap() * 1024e-6)
}

/// The release build of our command, with these arguments.
pub fn jacobi(line: &str) -> Command {
    static BINARY: LazyLock<PathBuf> = LazyLock::new(|| {
        output(Command::new(env!("CARGO")).args(["build", "--release"]).current_dir(ROOT));
        scratch().join("../release/jacobi")
    });
    let mut command = Command::new(&*BINARY);
    // The loader would search each folder that cargo has put on this path.
    command.args(line.split_whitespace()).env_remove("LD_LIBRARY_PATH");
    command
}

pub fn processor() -> String {
    let listing = std::fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let value = |key: &str| {
        listing
            .lines()
            .filter_map(|line| line.split_once(':'))
            .find(|line| line.0.trim() == key)
            .map_or("?", |line| line.1.trim())
    };
    let vectors: Vec<_> =
        value("flags").split(' ').filter(|flag| ["avx2", "avx512ifma"].contains(flag)).collect();
    format!("{}, family {}, with {vectors:?}", value("model name"), value("cpu family"))
}

/// The median time of each command. They run in turns, for three seconds and at least `turns` times.
pub fn medians<const N: usize>(commands: [Command; N], turns: usize) -> [f64; N] {
    medians_within(commands, turns, 3.0)
}

/// The same for this many seconds.
pub fn medians_within<const N: usize>(mut commands: [Command; N], turns: usize, seconds: f64) -> [f64; N] {
    let start = Instant::now();
    let mut times = Vec::new();
    while times.len() < turns || start.elapsed().as_secs_f64() < seconds {
        times.push(commands.each_mut().map(|command| once(|| run(command)).0));
    }
    std::array::from_fn(|at| median(times.iter().map(|turn| turn[at]).collect()))
}

pub fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

/// The median seconds, and the MB, of the whole command.
pub fn whole(line: &str) -> (f64, f64) {
    let memory = with_memory(&jacobi(line)).1;
    (medians([jacobi(line)], 3)[0], memory)
}

/// Seconds for the whole command on one thread and on two. They run in turns for ten seconds, and
/// this is the turn with the median ratio.
pub fn one_and_two_threads(line: &str) -> [f64; 2] {
    let mut commands = [1, 2].map(|threads| jacobi(&format!("{line} --threads {threads}")));
    let start = Instant::now();
    let mut turns = Vec::new();
    while turns.len() < 5 || start.elapsed().as_secs() < 10 {
        turns.push(commands.each_mut().map(|command| once(|| run(command)).0));
    }
    turns.sort_by(|a, b| (a[0] / a[1]).total_cmp(&(b[0] / b[1])));
    turns[turns.len() / 2]
}

pub fn run(command: &mut Command) {
    assert!(command.stdout(Stdio::null()).status().unwrap().success());
}

//! Sweeps where the machine is unkind: Slurm arrays, and failing locks, syncs and threads.
#![cfg(all(target_os = "linux", target_env = "gnu"))]

use crate::common::{answer, answer_in};
use std::fs;
use std::path::Path;
use std::process::{Command, Output};

const JOB: &str = "--order 9 --primes 1..3000 --n 1";

/// Runs a line of the shell, in which `$JACOBI` is the command.
fn shell(folder: &Path, line: &str) -> Output {
    let mut shell = Command::new("bash");
    shell.args(["-c", line]).env("JACOBI", crate::common::PROGRAM).env_remove("SHARDS");
    shell.current_dir(folder).output().unwrap()
}

#[track_caller]
fn assert_ends(output: &Output, code: i32, words: &str) {
    let message = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.code() == Some(code) && message.contains(words), "{}: {message}", output.status);
}

/// Faults that are made by replacing a function of the C library.
mod preloaded {
    use super::*;

    /// Runs a sweep in which a function of the C library is replaced.
    fn sweep_with(folder: &Path, function: &str, arguments: &str) -> Output {
        fs::write(
            folder.join("fault.c"),
            format!("#define _GNU_SOURCE\n#include <dlfcn.h>\n#include <errno.h>\n{function}\n"),
        )
        .unwrap();
        assert_ends(&shell(folder, "cc -shared -fPIC fault.c -o fault.so -ldl"), 0, "");
        shell(folder, &format!("ulimit -t 60; LD_PRELOAD=./fault.so exec \"$JACOBI\" sweep {arguments}"))
    }

    #[test]
    fn a_file_that_cannot_be_locked_needs_no_lock() {
        let folder = tempfile::tempdir().unwrap();
        let flock = "int flock(int file, int how) { errno = ENOLCK; return -1; }";
        assert_ends(&sweep_with(folder.path(), flock, &format!("{JOB} --out out")), 1, "give --no-lock");
        assert_eq!(fs::read(folder.path().join("out")).unwrap(), b"");
        let allowed = sweep_with(folder.path(), flock, &format!("{JOB} --out out --no-lock"));
        assert!(allowed.status.success() && allowed.stderr.is_empty(), "{allowed:?}");
        assert!(fs::read_to_string(folder.path().join("out")).unwrap() == answer(&format!("sweep {JOB}")));
    }

    /// This sweep would not end, so the failure is that of a sync on the way.
    #[test]
    fn a_sweep_syncs_as_it_goes() {
        let folder = tempfile::tempdir().unwrap();
        let fsync = "int fsync(int file) { errno = EIO; return -1; }";
        let output =
            sweep_with(folder.path(), fsync, "--order 49 --primes 1e9..1e12 --n 1 --threads 1 --out out");
        assert_ends(&output, 1, "cannot write out");
    }

    /// Each of these is how some file system says that it cannot sync. Only a repair needs that, for its copy.
    #[test]
    fn a_file_system_without_syncs_takes_a_sweep_but_no_repair() {
        let folder = tempfile::tempdir().unwrap();
        let (path, whole) = (folder.path().join("out"), answer(&format!("sweep {JOB}")));
        let mut damaged = whole.clone().into_bytes();
        damaged[1000..2000].fill(0);
        for code in ["ENOTSUP", "ENOTTY", "EINVAL", "ENOSYS"] {
            let fsync = format!("int fsync(int file) {{ errno = {code}; return -1; }}");
            let run = |content: &[u8]| {
                fs::write(&path, content).unwrap();
                sweep_with(folder.path(), &fsync, &format!("{JOB} --out out"))
            };
            for start in [&[][..], &damaged[..2000]] {
                assert_ends(&run(start), 0, "");
                assert!(fs::read_to_string(&path).unwrap() == whole, "{code}");
            }
            assert_ends(&run(&damaged), 1, "move out to a file system");
            assert!(fs::read(&path).unwrap() == damaged, "{code}");
            // The other two files are those of the fault.
            assert_eq!(fs::read_dir(&folder).unwrap().count(), 3, "{code}");
        }
    }

    /// The command's own pool starts the first three threads.
    #[test]
    fn a_sweep_goes_on_with_the_threads_that_start() {
        let folder = tempfile::tempdir().unwrap();
        let whole = answer(&format!("sweep {JOB}"));
        for allowed in [3, 4, 5] {
            let pthread_create = format!(
                "int pthread_create(void *a, void *b, void *c, void *d) {{
                static int started;
                int (*real)(void *, void *, void *, void *) = dlsym(RTLD_NEXT, \"pthread_create\");
                return started++ < {allowed} ? real(a, b, c, d) : EAGAIN;
            }}"
            );
            let output = sweep_with(folder.path(), &pthread_create, &format!("{JOB} --threads 4"));
            assert_ends(&output, 0, "");
            assert!(output.stdout == whole.as_bytes());
        }
        let output =
            shell(folder.path(), &format!("ulimit -v 100000; exec \"$JACOBI\" sweep {JOB} --threads 2"));
        assert_ends(&output, 0, "");
        assert!(output.stdout == whole.as_bytes());
    }
}

#[test]
fn slurm_never_guesses_the_number_of_shards() {
    let folder = tempfile::tempdir().unwrap();
    let here = folder.path();
    let task = |before: &str, array: &[u32], index: u32| {
        let script = concat!(env!("CARGO_MANIFEST_DIR"), "/../scripts/sweep.slurm");
        let first = array[0];
        let last = array[array.len() - 1];
        let count = array.len();
        let array = format!(
            "SLURM_ARRAY_TASK_MIN={first} SLURM_ARRAY_TASK_MAX={last} SLURM_ARRAY_TASK_COUNT={count}"
        );
        shell(here, &format!("{before} {array} SLURM_ARRAY_TASK_ID={index} bash '{script}' s {JOB}"))
    };
    for array in [&[2, 3][..], &[1, 3], &[3], &[0, 1, 3]] {
        assert_ends(&task("", array, 3), 1, "set SHARDS");
    }
    assert!(!here.join("s").exists());
    assert_ends(&task("", &[1, 2, 3], 3), 0, "");
    assert_ends(&task("", &[1, 2], 1), 1, "has 3 shards");
    assert_ends(&task("SHARDS=3", &[1, 2], 1), 0, "");
    assert_ends(&task("", &[1, 2, 3], 2), 0, "");
    let merged = answer_in(here, "merge s/shard-1.jsonl s/shard-2.jsonl s/shard-3.jsonl");
    assert!(merged == answer(&format!("sweep {JOB}")));
}

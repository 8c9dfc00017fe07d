//! A program that embeds us keeps its own threads. Rayon's global pool can be started only once, so each test runs
//! in a process of its own.

use jacobi::{BigUint, Character, CyclotomicNumbers, Method, threads};
use jacobi_primality::Prover;
use rayon::prelude::*;
use std::num::NonZeroUsize;
use std::process::Command;
use std::sync::{Barrier, mpsc};
use std::thread;
use std::time::Duration;

/// Runs the body of the current test in a new process, in which rayon and we see this many cores.
fn on_cores(cores: usize, body: fn()) {
    const MARK: &str = "JACOBI_TEST_IS_CHILD";
    if std::env::var_os(MARK).is_some() {
        let (sender, receiver) = mpsc::channel();
        thread::spawn(move || {
            body();
            sender.send(())
        });
        // The faults are deadlocks, so the wait must end somehow.
        return receiver.recv_timeout(Duration::from_secs(300)).unwrap();
    }
    let output = Command::new(std::env::current_exe().unwrap())
        .args(["--exact", thread::current().name().unwrap()])
        .envs([(MARK, "1"), ("RAYON_NUM_THREADS", &cores.to_string())])
        .output()
        .unwrap();
    assert!(String::from_utf8_lossy(&output.stdout).contains("ok. 1 passed"), "{output:?}");
}

fn numbers(method: Method) -> CyclotomicNumbers {
    Character::new(&"2^127-1".parse().unwrap(), 49).unwrap().with_method(method).numbers().unwrap()
}

fn our_parallel_work() {
    assert!(Prover::new().prove((BigUint::from(1u8) << 61u8) - 1u8).unwrap().is_prime());
    assert_eq!(numbers(Method::Lattice), numbers(Method::Hecke));
}

fn the_hosts_parallel_work() {
    let (sender, receiver) = mpsc::channel();
    rayon::spawn(move || sender.send(7).unwrap());
    assert_eq!(receiver.recv(), Ok(7));
    assert_eq!(thread::spawn(|| (1..=100).into_par_iter().sum::<u32>()).join().unwrap(), 5050);
}

#[test]
fn on_one_core_the_hosts_rayon_work_still_runs() {
    on_cores(1, || {
        our_parallel_work();
        assert_eq!(rayon::current_thread_index(), None);
        the_hosts_parallel_work();
    });
}

#[test]
fn the_host_can_still_configure_the_global_pool() {
    on_cores(2, || {
        our_parallel_work();
        rayon::ThreadPoolBuilder::new().num_threads(5).build_global().unwrap();
        assert_eq!(threads::count(), 2);
        threads::start_with(None);
        assert_eq!(threads::map(0..4, |_| rayon::current_num_threads()), [5; 4]);
    });
}

#[test]
fn a_global_pool_of_one_thread_serves_every_thread() {
    on_cores(2, || {
        thread::spawn(|| threads::start_with(Some(1))).join().unwrap();
        assert_eq!((threads::count(), rayon::current_num_threads()), (1, 1));
        our_parallel_work();
        the_hosts_parallel_work();
    });
}

#[test]
fn work_stays_in_the_callers_pool_and_within_the_limit() {
    on_cores(4, || {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(3).build().unwrap();
        assert_eq!(
            pool.install(|| threads::map(0..50, |_| pool.current_thread_index().is_some())),
            [true; 50]
        );
        let caller = thread::current().id();
        assert_eq!(threads::alone(|| threads::map(0..50, |_| thread::current().id())), [caller; 50]);
        for limit in [2, 3] {
            threads::set_limit(NonZeroUsize::new(limit));
            let all_at_once = Barrier::new(limit);
            let size = |_| (all_at_once.wait(), rayon::current_num_threads()).1;
            assert_eq!(threads::map(0..limit, size), vec![limit; limit]);
        }
    });
}

#[test]
fn a_call_does_not_wait_for_one_that_has_the_pool() {
    on_cores(2, || {
        let (started, may_end) = (Barrier::new(3), Barrier::new(3));
        thread::scope(|scope| {
            scope.spawn(|| threads::map(0..2, |_| (started.wait(), may_end.wait())));
            started.wait();
            our_parallel_work();
            may_end.wait();
        });
    });
}

//! Work that would take minutes ends when it is cancelled, and leaves all as it was.

mod common;

use common::prime_field;
use jacobi::{Character, ErrorKind, Method, Watch};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, mpsc};

#[test]
fn each_method_ends_at_its_next_report() {
    let cases = [
        (Method::Count, 9, 1u128 << 27),
        (Method::Factorial, 9, 1 << 43),
        (Method::PAdic, 9, 1 << 36),
        (Method::Lattice, 169, 1 << 126),
        (Method::Lattice, 722, 1 << 63),
        (Method::Hecke, 169, 1 << 126),
        (Method::Units, 961, 1 << 62),
    ];
    for (method, e, start) in cases {
        let chi = Character::new(&prime_field(e, start), e).unwrap().with_method(method);
        let watch = Watch::new();
        let reports = Arc::new(AtomicUsize::new(0));
        let other = watch.clone();
        let counter = reports.clone();
        let watch = watch.with_progress(move |_| {
            counter.fetch_add(1, Ordering::Relaxed);
            other.cancel();
        });
        assert_eq!(watch.run(|| chi.numbers()).unwrap_err().kind(), ErrorKind::Cancelled, "{method}");
        assert!(reports.load(Ordering::Relaxed) <= jacobi::threads::count(), "{method}");
    }
}

#[test]
fn the_search_for_a_modulus_ends_from_another_thread() {
    let chi = Character::new(&"3^4096".parse().unwrap(), 2).unwrap();
    let watch = Watch::new();
    let (started, has_started) = mpsc::channel();
    let outcome = std::thread::scope(|scope| {
        let search = scope.spawn(|| watch.run(|| (started.send(()), chi.modulus().is_some())));
        has_started.recv().unwrap();
        watch.cancel();
        search.join().unwrap()
    });
    assert_eq!(outcome.unwrap_err().kind(), ErrorKind::Cancelled);
}

#[test]
fn a_character_works_again_after_it_was_cancelled() {
    let watch = Watch::new();
    let other = watch.clone();
    let plain = Character::new(&prime_field(49, 1u64 << 40), 49).unwrap();
    let chi = plain.clone().with_progress(move |_| other.cancel());
    assert!(watch.run(|| chi.numbers()).is_err());
    assert_eq!(Watch::new().run(|| chi.numbers()), Ok(plain.numbers()));
}

//! The output of `--ring`, and the tables of `--aprcl`. The C needs GMP, so without it those tests run only in CI.

use crate::tools::{build_c, build_rust, has_gmp, lint_rust, run_driver};
use jacobi::{BigUint, Cyclotomic, CyclotomicRing, ErrorKind, Modulus, Order};
use jacobi_codegen::{Generator, Language};
use std::fs;

/// Every degree from 1 to 64 that some order has, with Φ_105 for its coefficient −2.
fn orders() -> Vec<usize> {
    let degree = |e| Order::new(e).unwrap().degree();
    (2..=128)
        .filter(|&e| {
            degree(e) <= 64 && (e < 33 || e == 105 || (2..e).all(|other| degree(other) != degree(e)))
        })
        .collect()
}

/// σ_(−1)(a² · b)^1000003 for two fixed elements, and then the index of σ_(−1)(ζ) and that of a.
fn expected(e: usize, n: &BigUint) -> String {
    let order = Order::new(e).unwrap();
    let ring = CyclotomicRing::new(order, Modulus::new(n.clone()).unwrap());
    let element =
        |step: i64| Cyclotomic::new(order, (0..order.degree() as i64).map(|t| t * t * step % 1009 - 500));
    let base = ring.embed(&(element(37).pow(2) * element(91)).conjugate()).unwrap();
    let power = ring.pow(&base, &1_000_003u32.into());
    format!("{}{} -1\n", power.coefficients().iter().map(|c| format!("{c} ")).collect::<String>(), e - 1)
}

fn check_c_kernels(orders: &[usize]) {
    let folder = tempfile::tempdir().unwrap();
    if !has_gmp(folder.path()) {
        return;
    }
    Generator::for_orders(orders, Language::C).unwrap().ring(true).write(&folder).unwrap();
    let each = |text: &str| orders.iter().map(|e| text.replace('@', &e.to_string())).collect::<String>();
    let kernels = format!(
        "{}static const ring_kernel *kernels[] = {{{}NULL}};\n",
        each("#include \"ring@.h\"\n"),
        each("&ring@, ")
    );
    fs::write(
        folder.path().join("driver.c"),
        format!("#include <stdio.h>\n{kernels}{}", include_str!("rings.c")),
    )
    .unwrap();
    build_c(folder.path());
    // The second leaves just the headroom free.
    for n in [40u32, 168, 169].map(|bits| (BigUint::from(1u8) << bits) - 1u8) {
        let printed = run_driver(folder.path(), &[&n.to_string()]);
        assert_eq!(printed, orders.iter().map(|&e| expected(e, &n)).collect::<String>());
    }
}

#[test]
fn c_kernels_agree_with_schoolbook_products() {
    check_c_kernels(&[2, 5, 9, 16, 30]);
}

#[test]
#[ignore = "it compiles for minutes, so only CI runs it"]
fn so_do_those_of_every_degree() {
    check_c_kernels(&orders());
}

#[test]
fn rust_kernels_and_congruences_agree_with_the_library() {
    const T: u64 = 32 * 9 * 5 * 7;
    let folder = tempfile::tempdir().unwrap();
    let orders = [2usize, 3, 4, 5, 7, 8, 9, 16, 32, 11, 23, 30, 105];
    Generator::for_aprcl(T, Language::Rust).unwrap().write(&folder).unwrap();
    Generator::for_orders(&orders, Language::Rust).unwrap().ring(true).write(&folder).unwrap();
    let each = |text: &str| orders.iter().map(|e| text.replace('@', &e.to_string())).collect::<String>();
    let modules = format!("mod ring;\nmod aprcl{T};\n{}", each("mod ring@;\n"));
    let calls = each("report::<ring@::Ring@, { ring@::DEGREE }>(n);\n");
    let driver = format!(
        "{modules}use aprcl{T} as aprcl;\nfn kernels(n: &Small) {{ {calls} }}\n{}",
        include_str!("rings_driver.rs")
    );
    fs::write(folder.path().join("driver.rs"), driver).unwrap();
    build_rust(folder.path());
    // Primes that are 1, 3, 5 and 7 mod 8, and a composite.
    for n in [100_049u64, 100_003, 100_069, 100_103, 100_003 * 100_049] {
        let printed = run_driver(folder.path(), &[&n.to_string()]);
        let roots = printed
            .strip_prefix(&orders.map(|e| expected(e, &n.into())).concat())
            .expect("the kernels agree");
        let rows: Vec<Vec<i64>> =
            roots.lines().map(|line| line.split(' ').map(|word| word.parse().unwrap()).collect()).collect();
        let pairs: Vec<_> = rows.iter().map(|row| (row[0] as u64, row[1] as u64)).collect();
        let ours = jacobi_primality::Prover::new().congruences(&n.into(), &pairs).unwrap();
        assert!(pairs.len() > 70 && rows.iter().map(|row| usize::try_from(row[2]).ok()).eq(ours), "{n}");
    }
    lint_rust(folder.path(), &modules);
}

#[test]
fn what_is_past_a_limit_is_refused() {
    let kind = |t| Generator::for_aprcl(t, Language::C).unwrap_err().kind();
    assert_eq!([u64::MAX - 1, 128, 2 * 67].map(kind), [ErrorKind::Limit; 3]);
    assert_eq!([0, 45].map(kind), [ErrorKind::Invalid; 2]);
    let folder = tempfile::tempdir().unwrap();
    let generator = Generator::for_orders(&[9, 121], Language::C).unwrap().ring(true);
    assert_eq!(generator.write(&folder).unwrap_err().kind(), ErrorKind::Limit);
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 0);
}

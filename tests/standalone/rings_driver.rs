// Prints what `expected` in rings.rs computes for each kernel, and then the root of each pair's congruence.

/// Z/N for an N below 2^40.
struct Small(i128);

impl ring::Coefficients for Small {
    type Element = i128;
    type Product = i128;

    fn integer(&self, n: i64) -> i128 {
        self.reduce(n.into())
    }
    fn equal(&self, a: &i128, b: &i128) -> bool {
        a == b
    }
    fn add(&self, a: &i128, b: &i128) -> i128 {
        a + b
    }
    fn mul(&self, a: &i128, b: &i128) -> i128 {
        a * b
    }
    fn add_product(&self, sum: &mut i128, term: &i128) {
        *sum += term;
    }
    fn sub_product(&self, sum: &mut i128, term: &i128) {
        *sum -= term;
    }
    fn reduce(&self, product: i128) -> i128 {
        product.rem_euclid(self.0)
    }
}

fn signed(root: Option<usize>) -> i64 {
    root.map_or(-1, |root| root as i64)
}

fn report<K: ring::Kernel<D>, const D: usize>(n: &Small) {
    let element = |step: i64| K::residue(n, &Vec::from_iter((0..D as i64).map(|t| t * t * step % 1009 - 500)));
    let a = K::square(n, &element(37));
    assert!(K::galois(n, &a, K::ORDER).is_none() && K::root_of_unity(n, &K::pow(n, &a, &[])) == Some(0));
    let base = K::galois(n, &K::mul(n, &a, &element(91)), 2 * K::ORDER - 1).unwrap();
    K::pow(n, &base, &[1_000_003, 0]).iter().for_each(|c| print!("{c} "));
    let zeta = K::residue(n, if K::ORDER == 2 { &[-1] } else { &[0, 1] });
    let image = K::galois(n, &zeta, K::ORDER - 1).unwrap();
    println!("{} {}", signed(K::root_of_unity(n, &image)), signed(K::root_of_unity(n, &a)));
}

fn main() {
    let n: u64 = std::env::args().nth(1).unwrap().parse().unwrap();
    let ring = Small(n.into());
    kernels(&ring);
    for &(_, _, first, count) in &aprcl::PRIMES {
        for &(q, p, e, start) in &aprcl::PAIRS[first..first + count] {
            let root = aprcl::congruence(&ring, e, q, &aprcl::SUMS[start..], &[n / e as u64], (n % e as u64) as usize);
            println!("{p} {q} {}", signed(root));
        }
    }
}

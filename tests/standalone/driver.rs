// The report for one field, as in `driver.h`.
macro_rules! report {
    ($order:ident, $odd:ident, $p:expr, $g:expr) => {{
        use $order::*;
        let show = |sum: &Sum| sum.coefficients().iter().for_each(|c| print!("{c} "));
        match count($p, $g) {
            Err(error) => println!("{error}"),
            Ok(numbers) => {
                (0..ORDER * ORDER).for_each(|at| print!("{} ", numbers.get(at / ORDER, at)));
                let pairs = [&REPRESENTATIVES, &$odd][numbers.parity() as usize];
                let mut counts = pairs.map(|(a, b)| numbers.get(a.into(), b.into()));
                let own = Numbers::from_counts(&counts, numbers.parity()).unwrap();
                assert_eq!(own.field_size(), $p);
                (0..ORDER).for_each(|n| show(&own.jacobi_sum(n + ORDER)));
                let mut sums = numbers.jacobi_sums();
                for convention in [Convention::PlusOne, Convention::OneMinus] {
                    numbers.jacobi_sums_into(&mut sums, convention);
                    sums.iter().for_each(show);
                    show(&numbers.jacobi_sum_pair(3, 4, convention));
                }
                let mut x = numbers.jacobi_sum_pair(3, 4, Convention::OneMinus);
                show(&x.galois(13).unwrap().mul(&sums[1]).unwrap());
                println!();

                assert_eq!(x.galois(ORDER), Err(Error::NotAUnit));
                x.0[0] = i64::MIN;
                assert_eq!((x.mul(&x), x.galois(1)), (Err(Error::TooLarge), Err(Error::TooLarge)));
                counts[1] += 2 * ORDER as u64;
                assert!(Numbers::from_counts(&counts, numbers.parity()) == Err(Error::BadNumbers) || ORDER == 2);
                counts[1] = u64::MAX;
                assert_eq!(Numbers::from_counts(&counts, numbers.parity()), Err(Error::TooLarge));
            }
        }
    }};
}

//! The macro and the library, as the release a6d7054 offered them.

use jacobi::{Character, Convention, CyclotomicNumbers, Field, Method, Parity};

jacobi::jacobi_order!(l = 3);
jacobi::jacobi_order!(pub order = 4, unroll = false);

const CUBIC: Option<[i64; order9::DEGREE]> = order9::evaluate(&[0; order9::CLASSES], Parity::Even, 1);

fn main() -> Result<(), jacobi::Error> {
    let field = Field::new(19u64)?.with_generator("2")?;
    let numbers: order9::Numbers = order9::count(&field)?;
    let sum: order9::Sum = numbers.jacobi_sum(1);
    assert_eq!(sum.words(), Some(&[2, 1, 4, 0, -1, 2]));
    assert_eq!(sum.to_string(), "2 + ζ + 4ζ^2 - ζ^4 + 2ζ^5");
    assert_eq!(numbers.jacobi_sums()[1].coefficients(), sum.coefficients());
    assert_eq!((order9::ORDER, order9::DEGREE, order9::CLASSES, CUBIC), (9, 6, 19, Some([0; 6])));
    assert_eq!(
        (order9::RUNS[0], order9::REPRESENTATIVES[1], order9::PHI),
        ([0, 0, 0, 1], (0, 1), [(0, -1), (3, -1)])
    );
    assert_eq!((order9::EXPONENTS[0], order9::SUM_CLASSES[1]), ([1, 0, 0, 1], (1, 1)));
    assert_eq!((order18::count(&field)?.parity(), order18::ODD_REPRESENTATIVES[0]), (Parity::Odd, (0, 0)));

    let chi = Character::new(&"13".parse()?, 4)?.with_method(Method::Count);
    let own: CyclotomicNumbers = chi.numbers()?;
    let counts: Vec<u64> = own.minimal().map(|(_, count)| count.try_into().unwrap()).collect();
    let mut sums = [[0; order4::DEGREE]; order4::ORDER];
    assert!(order4::evaluate_all(&counts.try_into().unwrap(), own.parity(), &mut sums));
    assert_eq!(order4::Numbers::new(own)?.jacobi_sum(1).words(), Some(&sums[1]));
    assert_eq!(chi.jacobi_sum(1, 1, Convention::OneMinus)?.to_string(), "3 - 2ζ");
    assert!(order9::count(&Field::new(23u64)?).is_err());
    Ok(())
}

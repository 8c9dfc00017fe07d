//! The parts of the public interface that other crates build on, and the feature `serde`.

use jacobi::{
    BigInt, Character, Convention, Cyclotomic, CyclotomicNumbers, ErrorKind, Field, FieldElement, Method,
    Order, count_diagonal,
};
use serde_json::{from_str, from_value, to_string, to_value};

jacobi::jacobi_order!(order = 9);

fn character(field: &str, order: usize) -> Character {
    Character::new(&field.parse().unwrap(), order).unwrap()
}

#[test]
fn every_type_spells_a_pair_and_all_sums_alike() {
    let chi = character("13", 4).with_method(Method::Count);
    let (method, numbers) = chi.numbers_and_method().unwrap();
    assert_eq!((method, chi.jacobi_sums().unwrap()), (Method::Count, numbers.jacobi_sums()));
    let pairs = [(1, 1), (5, 2), (usize::MAX, 0)];
    let expected = pairs.map(|(i, j)| numbers.jacobi_sum_pair(i, j, Convention::OneMinus));
    assert_eq!(chi.jacobi_sum_pairs(&pairs, Convention::OneMinus).unwrap(), expected);
    assert_eq!(chi.jacobi_sum_pair(5, 2, Convention::OneMinus).unwrap(), expected[1]);
    assert!(chi.seconds_for_sums(&pairs).unwrap() > 0.0);
    let far = character("2^127-1", 49).with_method(Method::Count);
    assert_eq!(far.seconds_for_numbers().unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn numbers_know_their_generator() {
    let chi = character("7^3", 9);
    let numbers = order9::count(chi.field()).unwrap();
    assert_eq!((numbers.generator(), numbers.modulus()), (Some(chi.generator()), chi.modulus()));
    let mut asked = Vec::new();
    let own = CyclotomicNumbers::from_jacobi_sums(chi.order(), Convention::PlusOne, |i, j| {
        asked.push((i, j));
        numbers.jacobi_sum_pair(i, j, Convention::PlusOne)
    });
    assert_eq!((own.as_ref(), own.as_ref().unwrap().generator()), (Ok(&*numbers), None));
    assert_eq!(asked[1..], chi.order().representative_pairs());

    let any = Character::any(&"19^10".parse().unwrap(), 9).unwrap();
    assert!(
        any.generator().is_empty() && any.modulus().is_none() && any.numbers().unwrap().generator().is_none()
    );
}

#[test]
fn elements_of_a_field() {
    let chi = character("7^3", 18);
    let field = chi.field();
    let x = field.element("x").unwrap();
    assert_eq!(x.pow(&100u8.into(), field), field.element("x^100").unwrap());
    assert_eq!(x.inverse(field).unwrap().times(&x, field), x.pow(&0u8.into(), field));
    assert_eq!(chi.symbol_of(&x.times(&x, field)), Ok(Some(2)));
    assert_eq!(chi.symbol_of(&FieldElement::default()), Ok(None));
    assert!(character("7", 3).symbol_of(&x).is_err());
    assert_eq!(count_diagonal(field, vec![(x.clone(), 3u8.into())], &x, |chi| chi), Ok(3u8.into()));
    assert!(count_diagonal(field, vec![(x.clone(), 0u8.into())], &x, |chi| chi).is_err());
    assert!(chi.power_of_order(4).is_err() && Character::in_least_field(field, 14).is_err());
}

#[test]
fn operators_take_integers_and_sums() {
    let sum = order9::count(&Field::new(19).unwrap()).unwrap().jacobi_sum(1);
    let j = sum.to_cyclotomic();
    let integer = |n: i32| Cyclotomic::new(j.order(), [n]);
    assert_eq!(&sum * j.conjugate() - 19, integer(0));
    assert_eq!([2 * &sum, &j * 2u8, &sum + &sum, BigInt::from(2) * &j], [(); 4].map(|()| &j + &j));
    assert_eq!(1 - &sum, integer(1) - &j);
    let mut total = -&sum;
    total *= &BigInt::from(3);
    total += sum;
    assert_eq!(total, &j * integer(-2));
    assert!((-Cyclotomic::zeta(Order::new(105).unwrap(), 50)).is_root_of_unity() && !j.is_root_of_unity());
}

#[test]
fn a_number_reads_what_it_prints() {
    for sum in character("2^127-1", 18).jacobi_sums().unwrap() {
        for x in [Cyclotomic::new(sum.order(), [0]), -&sum, sum] {
            assert_eq!(Cyclotomic::parse(x.order(), &x.to_string()), Ok(x));
        }
    }
    for text in ["", "-", "1 +", "1 2", "--1", "ζ2", "ζ^", "ζ^-1", "2*x", "1.5", "1_0", "ζζ"] {
        assert!(Cyclotomic::parse(Order::new(9).unwrap(), text).is_err(), "{text}");
    }
}

#[test]
fn saved_values_come_back_and_are_checked() {
    let field = Field::new(343).unwrap().with_modulus("a^3+6*a^2+4").unwrap().with_generator("a^5").unwrap();
    let numbers = order9::count(&field).unwrap();
    let all = (field, (*numbers).clone(), numbers.jacobi_sum(1), Method::PAdic, Convention::OneMinus);
    assert_eq!(from_value::<(_, _, _, _, _)>(to_value(&all).unwrap()).unwrap(), all);
    let saved = to_string(&all.1).unwrap();
    assert_eq!(from_str::<CyclotomicNumbers>(&saved).unwrap().generator(), all.1.generator());
    let saved = to_string(&character("7", 3).numbers().unwrap()).unwrap();
    let false_claim = saved.replace(r#""generator":"3""#, r#""generator":"5""#);
    assert!(from_str::<CyclotomicNumbers>(&false_claim).is_err());
    assert_eq!(to_string(&(all.3, all.4)).unwrap(), r#"["p-adic","one-minus"]"#);

    let text = r#"{"order":3,"coefficients":["-1","-3"]}"#;
    assert_eq!(to_string(&character("7", 3).jacobi_sums().unwrap()[1]).unwrap(), text);
    assert!(
        from_str::<order9::Sum>(text).is_err() && from_str::<Cyclotomic>(&text.replace(":3", ":5")).is_err()
    );
    let text = r#"{"order":3,"parity":"even","counts":["0","0","1","1"]}"#;
    assert_eq!(from_str::<CyclotomicNumbers>(text).unwrap(), character("7", 3).numbers().unwrap());
    assert!(from_str::<CyclotomicNumbers>(&text.replace(r#""0","1""#, r#""3","1""#)).is_err());
}

//! Gauss sums with a shift, against their definition.

use jacobi::{Character, Field};
use jacobi_uses::gauss::{shifted_gauss_sum, shifted_gauss_sums};
use std::f64::consts::TAU;

#[test]
fn a_shift_in_a_field() {
    let field = Field::new(13).unwrap();
    let chi = Character::new(&field, 12).unwrap();
    for shift in 0..13 {
        let element = field.element(&shift.to_string()).unwrap();
        for (n, sum) in shifted_gauss_sums(&chi, &element, 12).unwrap().iter().enumerate() {
            // The generator is 2.
            let angles = (0..12).map(|t| TAU * ((n * t) as f64 / 12.0 + f64::from((shift << t) % 13) / 13.0));
            let (re, im) = sum.to_f64();
            let (re, im) = angles.fold((re, im), |(re, im), angle| (re - angle.cos(), im - angle.sin()));
            assert!(re.hypot(im) < 1e-9, "{shift} {n}");
            assert_eq!(*sum, shifted_gauss_sum(&chi, n, &element, 12).unwrap());
        }
    }
}

//! What must hold of each parser for any input. It never panics, and what it accepts prints and reads back equal.
//!
//! The targets of `cargo fuzz` call these functions, and so does a test, on the inputs in `fuzz/kept/`.
#![allow(dead_code, reason = "each target uses its own part")]

use jacobi::{BigUint, DiagonalEquation, ErrorKind, Field, FieldElement, Order, parse_integer};
use jacobi_formats::{Format, Known, NumbersFile, report};
use jacobi_sweeps::{Input, Merge, Records, Sweep};
use jacobi_uses::Equation;
use std::io::Cursor;

/// Integers, elements and fields.
pub fn expressions(bytes: &[u8]) {
    let Ok(text) = str::from_utf8(bytes) else { return };
    let prime = Field::new(1009).unwrap();
    if let Ok(n) = parse_integer(text) {
        assert_eq!(parse_integer(&n.to_string()).as_ref(), Ok(&n));
    }
    if let Ok(n) = jacobi::expression::parse_list_item(text) {
        assert_eq!(parse_integer(text).as_ref(), Ok(&n));
        assert_eq!(prime.element(text), Ok(FieldElement::integer(&n, &prime)));
    }
    let extension = Field::new(49).unwrap().with_modulus("x^2+1").unwrap();
    if let Ok(element) = extension.element(text) {
        let printed = jacobi_formats::notation::polynomial(element.coefficients(), "x");
        assert_eq!(extension.element(&printed), Ok(element));
    }
    // The search for the modulus of a named field may rightly take minutes, at a degree of three digits.
    let is_named = text.contains(['"', '\'', '‘', '’', '“', '”']);
    let size = text.rsplit_once(',').map(|(size, _)| format!("{size})").parse::<Field>());
    if is_named
        && size.is_some_and(|size| size.is_ok_and(|field| field.degree() > 1 && field.size().bits() > 20))
    {
        return;
    }
    if let Ok(field) = text.parse::<Field>() {
        assert_eq!(field.to_string().parse::<Field>().unwrap().size(), field.size());
        assert_eq!(serde_json::from_value::<Field>(serde_json::to_value(&field).unwrap()).unwrap(), field);
    }
}

/// Equations. One that can be counted also has the same count in the form that it prints.
pub fn equations(bytes: &[u8]) {
    let Ok(text) = str::from_utf8(bytes) else { return };
    let field = Field::new(9).unwrap().with_modulus("u^2+1").unwrap();
    let count = |equation: &Equation| -> Option<BigUint> {
        let count = equation.count_solutions(&field);
        assert!(!count.as_ref().is_err_and(|error| error.kind() == ErrorKind::Unverified), "{count:?}");
        count.ok()
    };
    let Ok(equation) = text.parse::<Equation>() else { return };
    let solutions = count(&equation);
    match Equation::from_printed(&equation.to_string()) {
        Ok(read) => assert_eq!((count(&read), &read), (solutions.clone(), &equation)),
        // Multiplied out, it may be longer than any text that is read.
        Err(error) => assert_eq!(error.kind(), ErrorKind::Limit, "{equation}: {error}"),
    }
    if let Ok(diagonal) = text.parse::<DiagonalEquation>()
        && diagonal.unknowns().all(|name| name != "u")
    {
        assert_eq!(diagonal.count_solutions(&field).ok(), solutions);
    }
}

/// Files of cyclotomic numbers, at a few orders, and files of sweeps.
pub fn files(bytes: &[u8]) {
    for order in [2, 3, 4, 9].map(|e| Order::new(e).unwrap()) {
        let Ok(file) = NumbersFile::read("input", bytes, order, Known::default()) else { continue };
        for (&format, all) in Format::ALL.iter().flat_map(|format| [(format, false), (format, true)]) {
            let mut printed = Vec::new();
            report::Numbers { setting: &file.setting, numbers: &file.numbers, all }
                .write(&mut printed, format)
                .unwrap();
            let known = Known { field: Some(&file.setting.field), ..Known::default() };
            assert_eq!(
                NumbersFile::read("printed", &printed[..], order, known).unwrap().numbers,
                file.numbers
            );
        }
    }
    let records = |bytes: &[u8]| -> Option<Vec<_>> {
        let records = Records::new("input", Cursor::new(bytes.to_vec())).partial(true);
        records.map(|record| Some(record.ok()?.prime().clone())).collect()
    };
    let merged = |bytes: &[u8]| {
        let input = Input::Stream("input".into(), Box::new(Cursor::new(bytes.to_vec())));
        let mut printed = Vec::new();
        Sweep::of_merge(&Merge::check([input]).ok()?).ok()?.print(&mut printed, Format::Json).ok()?;
        Some(printed)
    };
    if let Some(primes) = records(bytes).filter(|primes| !primes.is_empty())
        && let Some(printed) = jacobi::threads::alone(|| merged(bytes))
    {
        assert_eq!(records(&printed), Some(primes));
    }
}

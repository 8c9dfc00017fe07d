//! The inputs in `fuzz/kept/`, which start each search of the fuzzer or once broke a parser.

#[path = "../../../fuzz/properties.rs"]
mod properties;

use std::fs;

#[test]
fn kept_inputs_have_the_properties() {
    let check = |target: &str, holds: fn(&[u8])| {
        let inputs: Vec<_> = fs::read_dir(format!("../fuzz/kept/{target}")).unwrap().flatten().collect();
        assert!(!inputs.is_empty());
        for input in inputs {
            println!("{}", input.path().display());
            holds(&fs::read(input.path()).unwrap());
        }
    };
    check("expressions", properties::expressions);
    check("equations", properties::equations);
    check("files", properties::files);
}

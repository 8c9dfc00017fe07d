//! `generate` with a user's own templates.

use crate::common::answer_in;
use std::fs;

#[test]
fn a_template_that_loops_over_maps_passes_the_check() {
    let folder = tempfile::tempdir().unwrap();
    let template = "\
        {% for name, text in constants %}{{ name }} = {{ text }}\n{% endfor %}\
        {% for size, runs in parities[0].runs | group_by(attribute='3') %}{{ size }}: {{ runs | length }}\n{% endfor %}";
    fs::create_dir(folder.path().join("mine")).unwrap();
    fs::write(folder.path().join("mine/maps.txt.tera"), template).unwrap();
    answer_in(folder.path(), "generate --order 9 --template mine --out .");
    let text = fs::read_to_string(folder.path().join("maps9.txt")).unwrap();
    assert!(text.contains("TRIAL_BOUND = 256\n") && text.ends_with("\n1: 1\n2: 1\n3: 1\n6: 2\n"), "{text}");
    for _ in 0..3 {
        answer_in(folder.path(), "generate --order 9 --template mine --out . --check");
    }
}

//! The figures of `docs/performance.md`. `cargo bench` runs all sections, and
//! `cargo bench -- NAME…` those named.

mod build_time;
mod chart;
mod curves;
mod evaluators;
mod hecke;
mod huge_fields;
mod kinds;
mod large_orders;
mod measure;
mod peers;
mod prime_fields;
mod proofs;
mod prototypes;
mod python;
mod requests;
mod ring;
mod sizes;
mod standalone;
mod tuning;
mod uses;

const SECTIONS: &[(&str, fn())] = &[
    ("command", prime_fields::command),
    ("sizes", sizes::order_49),
    ("orders", sizes::other_orders),
    ("extensions", sizes::extension_fields),
    ("threads", prime_fields::threads),
    ("evaluators", evaluators::generated),
    ("build", build_time::rebuild),
    ("cold", build_time::cold),
    ("buffered", standalone::buffered),
    ("standalone", standalone::source),
    ("counts", standalone::counts),
    ("huge", huge_fields::huge),
    ("large", large_orders::large_orders),
    ("largest", large_orders::order_529),
    ("hecke", hecke::hecke),
    ("auto", tuning::choices),
    ("tuning", tuning::refit),
    ("uses", uses::periods_and_gauss_sums),
    ("norm", ring::norm),
    ("curves", curves::curves),
    ("proofs", proofs::proofs),
    ("special", proofs::special_form),
    ("powers", prototypes::powers),
    ("provers", prototypes::provers),
    ("python", python::package),
    ("kinds", kinds::kinds),
    ("requests", requests::requests),
];

fn main() {
    let names: Vec<_> = std::env::args().skip(1).filter(|name| !name.starts_with('-')).collect();
    let known: Vec<_> = SECTIONS.iter().map(|section| section.0).collect();
    assert!(names.iter().all(|name| known.contains(&name.as_str())), "the sections are {known:?}");
    jacobi::threads::set_limit(std::num::NonZeroUsize::new(1));
    println!("Processor: {}", measure::processor());
    for (name, run) in SECTIONS {
        if names.is_empty() || names.iter().any(|wanted| wanted == name) {
            println!("\n## {name}\n");
            run();
        }
    }
}

//! Periods and Gauss sums of order 49, as whole commands beside PARI.

use crate::measure::{jacobi, medians, output, show, with_memory};
use crate::peers;
use crate::prime_fields::prime_from;

pub fn periods_and_gauss_sums() {
    let line =
        |command: &str, p: &dyn std::fmt::Display| format!("{command} --order 49 --field {p} --threads 1");

    let periods = line("periods", &10_000_019);
    let pari = peers::pari("Vecrev(polsubcyclo(10000019, 49))");
    let listed: Vec<_> = pari.integers.iter().map(ToString::to_string).collect();
    assert!(
        output(&mut jacobi(&format!("{periods} --format json"))).replace('"', "").contains(&listed.join(","))
    );
    let [ours] = medians([jacobi(&periods)], 5);
    println!("periods: {}; polsubcyclo: {pari}; ratio {:.0} (goal 200)", show(ours), pari.seconds / ours);

    let gauss = line("gauss", &100_000_279);
    let pari = peers::pari("gaussSum(100000279, 49)");
    let printed = output(&mut jacobi(&format!("{gauss} --n 1 --digits 6 --format csv"))).replace('.', "");
    assert!(printed.contains(&format!("\n1,{},{},", pari.integers[0], pari.integers[1])), "{printed}");
    let [ours] = medians([jacobi(&gauss)], 5);
    println!(
        "all Gauss sums: {}; one by znchargauss: {pari}; ratio {:.0} (goal 300)",
        show(ours),
        pari.seconds / ours
    );

    let [small, large] = [12, 14].map(|power| line("gauss", &prime_from(49, 10u64.pow(power))));
    let memory = with_memory(&jacobi(&large)).1;
    let [small, large] = medians([jacobi(&small), jacobi(&large)], 5);
    println!(
        "all Gauss sums at 10^12: {}; at 10^14: {} and {memory:.0} MB; ratio {:.1} (goal 15, within 256 MB)",
        show(small),
        show(large),
        large / small
    );
}

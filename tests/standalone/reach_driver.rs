// One line for one field, as in `reach.h`.
macro_rules! report {
    ($order:ident, $odd:ident) => {
        |degree: usize, arguments: &[i64]| {
            use $order::*;
            let (p, rest) = (arguments[0] as u64, &arguments[1..]);
            let numbers = match degree {
                0 if rest.len() == 2 => {
                    let bytes = usize::try_from(rest[1]).unwrap_or(prime_buffer_bytes(p));
                    count_buffered(p, rest[0] as u64, &mut vec![0xa5; bytes + 1][1..])
                }
                0 => count(p, rest[0] as u64),
                _ => count_extension(p, &rest[..=degree], &rest[degree + 1..], &mut vec![0; 1 << 16]),
            };
            let numbers = match numbers {
                Ok(numbers) => numbers,
                Err(error) => return println!("{error}"),
            };
            let pairs = [&REPRESENTATIVES, &$odd][numbers.parity() as usize];
            let mut counts = [0; CLASSES];
            for at in 0..CLASSES {
                counts[at] = numbers.get(pairs[at].0.into(), pairs[at].1.into());
            }
            let own = Numbers::from_counts(&counts, numbers.parity()).unwrap();
            println!("{} {} {}", own.field_size(), numbers.generator().unwrap(), digest(&counts, &own.jacobi_sum(1).0));
        }
    };
}

fn digest(counts: &[u64], sum: &[i64]) -> u64 {
    let words = counts.iter().copied().chain(sum.iter().map(|&c| c as u64));
    words.fold(0, |digest, word| digest.wrapping_mul(1000003).wrapping_add(word))
}

fn main() {
    for line in std::fs::read_to_string("cases").unwrap().lines() {
        let words: Vec<i64> = line.split(' ').map(|word| word.parse().unwrap()).collect();
        report(words[0])(words[1] as usize, &words[3..]);
    }
}

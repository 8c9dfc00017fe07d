//! What a sweep finds at one prime.

use jacobi::{BigInt, BigUint, Character, Cyclotomic, Field};
use jacobi_formats::Setting;
use jacobi_formats::report::{Frobenius, GaussSums, Periods, Sums, Tabulated};
use jacobi_uses::HypersurfaceZeta;

/// What a sweep finds at one prime p.
///
/// Unless the job asks for digits, a file holds complex numbers as doubles. An approximation that was read from one is
/// then no more exact than its `to_f64`.
#[non_exhaustive]
pub enum Record {
    /// The Jacobi sums that the job selects, with their expansions if it asks for those.
    Sums(Sums),
    /// The trace or the zeta function of the job's curve.
    Curve(Frobenius),
    /// The cyclotomic numbers, the period polynomial or the quadratic partition.
    Table(Tabulated),
    /// The Gauss sums that the job selects.
    Gauss(GaussSums),
    /// The order d of the power of the character, and the d-th power of its Gauss sum.
    GaussPower(Setting, usize, Cyclotomic),
    /// The period polynomial with its roots.
    Periods(Periods),
    /// The character χ, and for each element v of the job the t with χ(v) = ζ^t.
    Symbols(Character, Vec<usize>),
    /// The zeta function of the job's hypersurface.
    Hypersurface(Field, HypersurfaceZeta),
}

impl Record {
    /// The prime p.
    pub fn prime(&self) -> &BigUint {
        match self {
            Self::Sums(Sums { setting, .. })
            | Self::Table(Tabulated { setting, .. })
            | Self::GaussPower(setting, ..)
            | Self::Periods(Periods { setting, .. }) => setting.field.size(),
            Self::Curve(Frobenius { field, .. }) | Self::Hypersurface(field, _) => field.size(),
            Self::Gauss(sums) => sums.character.size(),
            Self::Symbols(chi, _) => chi.field().size(),
        }
    }

    /// Calls `visit` with each normalised trace of the record.
    ///
    /// For a curve, that is its trace of Frobenius divided by √p. For Jacobi sums of order e, it is
    /// Tr(J) / (φ(e) √p) for each sum J with |J| = √p, where Tr is the trace to the rationals and φ is
    /// Euler's function. Other records have none.
    pub fn normalised_traces(&self, mut visit: impl FnMut(f64)) {
        match self {
            Self::Curve(count) => visit(normalised(count)),
            Self::Sums(sums) => normalised_sums(sums).for_each(visit),
            _ => {}
        }
    }
}

fn normalised_sums(record: &Sums) -> impl Iterator<Item = f64> {
    record.sums.iter().filter(|sum| !sum.is_degenerate()).map(|sum| {
        // In fixed point with 20 bits, which works for primes of any size.
        let scale = BigInt::from((record.setting.field.size() << 40u8).sqrt() * sum.value.order().degree());
        f64::from(i32::try_from((sum.value.trace() << 40) / scale).unwrap_or(0)) / f64::from(1 << 20)
    })
}

/// trace / √p, which is 0 only if the trace is.
fn normalised(count: &Frobenius) -> f64 {
    let p = count.field.size();
    if let (Ok(trace), Ok(p)) = (i64::try_from(&count.trace), u64::try_from(p)) {
        return trace as f64 / (p as f64).sqrt();
    }
    // A float may not hold p, but it holds the root, which has over 32 bits after its point here.
    let float = |digits: String| digits.parse::<f64>().expect("digits are a number");
    float((&count.trace << 32u8).to_string()) / float((p << 64u8).sqrt().to_string())
}

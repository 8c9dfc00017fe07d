//! The fitted constants of the cost model. Times are seconds on one core of an AMD EPYC (Zen 5).
//!
//! `cargo bench --bench figures -- tuning` times the methods, a Gauss sum and a proof, and prints refitted
//! values.

// One comment covers each group of constants.
#![allow(missing_docs)]

macro_rules! rates {
    ($($(#[$doc:meta])* $name:ident = $value:expr;)*) => {
        /// The seconds of each kind of step.
        #[derive(Clone)]
        pub struct Rates {
            $($(#[$doc])* pub $name: f64,)*
        }

        /// The rates that every estimate uses.
        pub const RATES: Rates = Rates { $($name: $value,)* };

        impl Rates {
            /// Each rate with its name.
            pub fn entries(&mut self) -> Vec<(&'static str, &mut f64)> {
                vec![$((stringify!($name), &mut self.$name),)*]
            }
        }
    };
}

rates! {
    /// A product of two words, added to a sum.
    word_product = 1.4e-9;
    /// The same for big integers: the call, and each pair of limbs.
    big_product = 4.5e-8;
    limb_product = 0.7e-9;
    /// From the sums to the numbers: each of the e² numbers, and each of the e³ additions.
    number = 7.5e-8;
    word_addition = 1.4e-10;

    /// `count`: an element of a prime field; one of an extension, and each digit of that; an entry
    /// of the matrix.
    count_element = 3.1e-9;
    count_polynomial = 1.5e-8;
    count_digit = 1.9e-9;
    count_entry = 0.7e-9;
    /// The tables of an extension field, for each of its √q rows; an entry in the evaluation of one sum.
    count_row = 0.3e-6;
    count_sum_entry = 1.5e-9;

    /// `factorial`: a factor of the linear kernel, in 16, 8 or 4 lanes or in none.
    factor_in_16 = 2.4e-11;
    factor_in_8 = 5.5e-11;
    factor_in_4 = 2.0e-10;
    factor_alone = 1.1e-9;
    /// A value of a block product while the transforms fit the cache, and the start of that method.
    block_value = 2.0e-8;
    block_start = 2.0e-4;
    /// The start, and each of the e cuts.
    factorial_start = 1.2e-6;
    factorial_cut = 1.8e-7;
    /// A coefficient of a sum from its values mod a power of p, and each term of that on words.
    recovered_coefficient = 1.7e-7;
    recovered_term = 5.0e-10;

    /// `p-adic`: the start; a factor of Γ_p on words; a word of factors on big integers, and each
    /// bit of the precision in that.
    gamma_start = 2.5e-6;
    gamma_factor = 1.8e-9;
    gamma_word = 1.2e-7;
    gamma_word_bit = 2.0e-10;
    /// A difference of Newton's series and each bit of it, and a term in its evaluation.
    gamma_difference = 1.6e-8;
    gamma_difference_bit = 5.0e-11;
    gamma_term = 1.4e-7;

    /// `lattice`: the start; a class of sums, and each of its e² terms.
    lattice_start = 1.4e-5;
    lattice_class = 2.0e-6;
    lattice_term = 1.4e-8;
    /// One bit of q fed into a reduction, over the dimension to the power `REDUCTION_EXPONENT`.
    lattice_bit = 1.15e-9;
    /// The block reduction in dimension `BLOCK_DIMENSION`.
    lattice_blocks = 1.0e-1;
    /// One bit of q in a reduction that a congruence guides, over the dimension to the power `GUIDED_EXPONENT`.
    guided_bit = 1.45e-9;
    /// One bit of p in the reduction over Z[ζ^l], over l to the power `SUBRING_EXPONENT`.
    subring_bit = 4.0e-10;

    /// `units`: the start, and a coefficient of a product in Z\[ζ\] modulo a power of 2 or of l.
    units_start = 2.0e-3;
    adic_coefficient = 3.0e-7;
    /// A product in a tower of fields: the call, each coefficient, and each butterfly of a transform; one more unit in an index.
    tower_call = 6.0e-8;
    tower_coefficient = 1.0e-8;
    tower_butterfly = 3.0e-10;
    tower_unit = 1.0e-7;

    /// `hecke`: one sum and all numbers at orders 3, 4 and 6, on words.
    quadratic_sum = 8.4e-7;
    quadratic_numbers = 3.8e-6;
    /// In words at other orders: the start, the reduction as `WORDS_EXPONENT` scales it, and a term of a sum.
    words_start = 2.0e-6;
    words_reduction = 1.1e-8;
    words_term = 4.0e-9;
    /// The start past words, and each term of α^θ in one channel.
    hecke_start = 8.1e-6;
    hecke_term = 1.6e-8;
    /// One bit of the prime in its reduction: over the dimension to the power `PRIME_EXPONENT`, and
    /// in any dimension.
    hecke_bit = 1.2e-10;
    hecke_round_bit = 3.1e-7;
    /// The search for α with the sums of its primes, as `SEARCH_EXPONENT` scales it, and all rounds of
    /// the search in dimension `BLOCK_DIMENSION`.
    hecke_search = 0.4e-13;
    hecke_rounds = 0.6;
    /// The steps of that search, which decide when it stops: a term of a norm in floating point, of
    /// an exact norm, and of a tour.
    hecke_pair = 1.0e-10;
    hecke_norm = 4.0e-9;
    hecke_tour = 2.0e-10;

    /// Gauss sums: a term of the theta series.
    theta_term = 3.0e-8;

    /// Proofs: the calls and buffers around one operation on coefficients.
    proof_call = 8.0e-9;
    /// The field, character and Jacobi sums of one pair (p,q), and each term of their images in a ring.
    proof_pair = 8.0e-6;
    proof_image = 2.5e-8;
    /// The reduction that the sums of a large order need, for each φ(e)³.
    proof_reduction = 4.0e-9;
    /// A prime q in the search for the parameter t.
    proof_conductor = 0.8e-6;
    /// A product of two limbs, a weighted limb and a carry, in all of 8 lanes at once, of 4, or in one.
    proof_product_in_8 = 0.36e-9;
    proof_term_in_8 = 0.55e-9;
    proof_carry_in_8 = 1.0e-9;
    proof_product_in_4 = 0.26e-9;
    proof_term_in_4 = 0.4e-9;
    proof_carry_in_4 = 1.0e-9;
    proof_product_alone = 0.8e-9;
    proof_term_alone = 1.2e-9;
    proof_carry_alone = 1.4e-9;
    /// A limb that a printed kernel adds without a weight, in any number of lanes.
    proof_addition = 0.3e-9;
}

/// A short integer of a report, from its computation to its text; and its part in a complex value.
pub const PRINTED_INTEGER_SECONDS: f64 = 3.0e-7;
pub const COMPLEX_TERM_SECONDS: f64 = 2.0e-7;

/// No method is faster than this, so none is worth estimating against one that is as fast.
pub const NEGLIGIBLE_SECONDS: f64 = 1.5e-6;

/// Counting slows by its own time with each of these many elements, up to `COUNT_MISSES` times, and
/// with the square of e over `COUNT_CACHED_ORDER`, up to `MATRIX_MISSES` times.
pub const COUNT_CACHED_ELEMENTS: f64 = 5e7;
pub const COUNT_MISSES: f64 = 5.0;
pub const COUNT_CACHED_ORDER: f64 = 1000.0;
pub const MATRIX_MISSES: f64 = 3.0;
/// The same for the transforms, by the size of a block.
pub const CACHED_BLOCK: f64 = 2e5;
pub const BLOCK_MISSES: f64 = 1.5;

/// LLL takes time as this power of the dimension. It doubles its time for a bit at this size of q.
pub const REDUCTION_EXPONENT: f64 = 3.4;
pub const REDUCTION_DOUBLING_BITS: f64 = 3000.0;
/// The last round of a reduction costs as much as this many bits.
pub const REDUCTION_EXTRA_BITS: f64 = 6.0;
/// Block reduction is needed above `LLL_DIMENSION`, and grows by the factor exp(1) with each
/// `BLOCK_GROWTH` dimensions.
pub const LLL_DIMENSION: f64 = 80.0;
pub const BLOCK_DIMENSION: f64 = 110.0;
pub const BLOCK_GROWTH: f64 = 10.0;
/// The power of the dimension when a congruence guides the reduction.
pub const GUIDED_EXPONENT: f64 = 3.25;
/// That time doubles in this dimension, where the matrices outgrow the cache, and then grows by four powers more.
pub const GUIDED_DOUBLING_DIMENSION: f64 = 450.0;
/// The share of that time which is left in the dimensions that bear a looser reduction.
pub const LOOSE_SHARE: f64 = 0.7;

/// The reduction over Z[ζ^l] takes time as this power of l, and the work around it costs as much as these bits. Past machine
/// words it is slower by the factor.
pub const SUBRING_EXPONENT: f64 = 5.0;
pub const SUBRING_EXTRA_BITS: f64 = 30.0;
pub const PAST_WORDS_FACTOR: f64 = 4.0;

/// The same for the reduction of one prime, whose entries stay small for longer.
pub const PRIME_EXPONENT: f64 = 3.0;
pub const PRIME_DOUBLING_BITS: f64 = 2500.0;
/// The same for the reduction in words.
pub const WORDS_EXPONENT: f64 = 2.5;
pub const WORDS_DOUBLING_BITS: f64 = 45.0;
/// Up to this dimension α generates 𝔭. The search grows as a power of the dimensions beyond.
pub const PRINCIPAL_DIMENSION: f64 = 20.0;
pub const SEARCH_EXPONENT: f64 = 6.0;
/// The chance that it needs all rounds falls by the factor exp(1) with so many dimensions below
/// `SMOOTH_DIMENSION`.
pub const ROUNDS_DECAY: f64 = 4.5;
/// Past this dimension, the best cofactor keeps one prime that grows by so many bits with each more.
/// The search covers its time while it is small.
pub const SMOOTH_DIMENSION: f64 = 86.0;
pub const COFACTOR_BITS_PER_DIMENSION: f64 = 6.0;
pub const LEAST_COFACTOR_BITS: f64 = 32.0;
/// A prime below `GENERIC_BITS` holds elements with few terms, whose cofactors are smaller. Each bit
/// less, down to `SPARSE_BITS`, adds this much to `SMOOTH_DIMENSION`.
pub const DIMENSIONS_PER_SAVED_BIT: f64 = 0.75;
pub const GENERIC_BITS: f64 = 72.0;
pub const SPARSE_BITS: f64 = 40.0;

impl Default for Rates {
    fn default() -> Self {
        RATES
    }
}

//! The module that `jacobi_order!` defines for one order.

use super::program::functions;
use crate::evaluator::Evaluator;
use crate::word_tables::Table;
use jacobi_runtime::Order;
use jacobi_runtime::integers::is_word_prime;
use jacobi_runtime::internal::{EXPONENTS, Run, Stage, WordPlan, stages};
use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

/// Above this order, all sums would crowd the stack, so they come in a `Vec`.
const MAX_ARRAY: usize = 128;

/// `head` holds the attributes and the visibility, and `jacobi` is the path of that crate as seen
/// from within the module.
pub fn evaluator_module(evaluator: &Evaluator, head: &TokenStream, jacobi: &TokenStream) -> TokenStream {
    let e = evaluator.order.get();
    let name = format_ident!("order{e}");
    let tables = tables(evaluator);
    let interface = interface(e, jacobi);
    let count_prime = count_prime(evaluator.order, jacobi);
    let (how, support, program) = match &evaluator.program {
        Some(program) => {
            let how = format!("{} unrolled additions", program.operations());
            (
                how,
                quote!(use #jacobi::macro_support::words_mut; use self::program::fill;),
                functions(program, e),
            )
        }
        None => {
            let stages = stages(evaluator.order).into_iter().map(|Stage { depth, radix, rows, n }| {
                quote!(#jacobi::macro_support::Stage { depth: #depth, radix: #radix, rows: #rows, n: #n })
            });
            let workspace = match e {
                ..=MAX_ARRAY => quote!([0; #jacobi::macro_support::workspace_length(ORDER)]),
                _ => quote!(#jacobi::macro_support::zeros(#jacobi::macro_support::workspace_length(ORDER))),
            };
            let support = quote! {
                #[doc(hidden)]
                const LOOPS: #jacobi::macro_support::Loops<ORDER> = #jacobi::macro_support::Loops {
                    runs: &RUNS,
                    sum_classes: &SUM_CLASSES,
                    stages: &[#(#stages),*],
                    phi: &PHI,
                };
                #[doc(hidden)]
                fn fill(counts: &[i64; CLASSES], sums: &mut [Sum; ORDER]) {
                    LOOPS.fill(counts, &mut #workspace, sums);
                }
            };
            ("loops over its tables".into(), support, loops())
        }
    };
    let doc = format!(
        " Jacobi sums of order {e} from {} cyclotomic numbers, by {how}.\n\n \
         Here e = {e} and ζ = exp(2πi/e), and χ is the character that sends the field's generator to ζ. The \
         cyclotomic number (a,b) counts the v with χ(v) = ζ^a and χ(v+1) = ζ^b. The sums are in the plus-one \
         convention, J(1,n) = Σ χ(v) χ^n(v+1).\n",
        evaluator.classes
    );
    let examples = examples(evaluator);
    quote! {
        #[doc = #doc]
        #[doc = #examples]
        #[allow(clippy::all, clippy::pedantic, clippy::nursery, clippy::restriction)]
        #head mod #name {
            #tables
            #interface
            #count_prime
            #support
            #[doc(hidden)]
            mod program { #program }
        }
    }
}

/// The examples of a module's documentation. They are marked `ignore`, since a user's doctests could not
/// reach a private module; `.ci/install` runs them as an outsider would.
fn examples(evaluator: &Evaluator) -> String {
    let e = evaluator.order.get();
    // With an even k, the field has even parity, which the tables of the example assume.
    let p = (1..).map(|k| 2 * k * e as u64 + 1).find(|&p| is_word_prime(p)).expect("primes abound");
    include_str!("examples.md").replace("ORDER_MODULE", &format!("order{e}")).replace("PRIME", &p.to_string())
}

/// It is `#[inline]`, so that a crate which never calls it does not compile the method.
fn count_prime(order: Order, jacobi: &TokenStream) -> TokenStream {
    let numbers = match WordPlan::new(order) {
        Some(plan) => {
            let field =
                |table: Table| format!("{}: &[{}],", table.name, Vec::from_iter(table.in_rust()).join(","));
            let fields: TokenStream =
                Table::all(&plan).map(field).concat().parse().expect("the rows are literals");
            let [width, pairs] = plan.sizes();
            quote! {
                use #jacobi::macro_support::tables;
                static TABLES: tables::Tables = tables::Tables { order: ORDER, #fields };
                #jacobi::macro_support::by_hecke::<ORDER, #width, #pairs>(&TABLES, p, g).map(Numbers)
            }
        }
        None if WordPlan::has_subring(order.get()) => {
            let [lanes, coordinates] = WordPlan::SUBRING_SIZES;
            quote!(#jacobi::macro_support::by_subring::<ORDER, #lanes, #coordinates>(p, g).map(Numbers))
        }
        None => quote!(#jacobi::macro_support::by_factorials::<ORDER>(p, g).map(Numbers)),
    };
    let doc = format!(
        " Computes the cyclotomic numbers of the field of p elements, for a prime p < 2^{}. This needs no feature of the \
         crate `jacobi`.\n\n g = 0 asks for the least primitive root as the generator. Any other g is accepted if \
         g^((p−1)/e) has order e.",
        WordPlan::count_bits(order)
    );
    quote! {
        #[doc = #doc]
        #[inline]
        pub fn count_prime(p: u64, g: u64) -> ::core::result::Result<Numbers, #jacobi::Error> {
            #numbers
        }
    }
}

fn loops() -> TokenStream {
    quote! {
        use super::{CLASSES, DEGREE, LOOPS, ORDER};
        pub(super) const fn sum(counts: &[i64; CLASSES], n: usize, sum: &mut [i64; DEGREE]) {
            LOOPS.sum(counts, n, sum);
        }
        pub(super) const fn sums(counts: &[i64; CLASSES], sums: &mut [[i64; DEGREE]; ORDER]) {
            LOOPS.sums(counts, sums);
        }
    }
}

fn pairs<A: Into<i64>, B: Into<i64>>(pairs: impl IntoIterator<Item = (A, B)>) -> TokenStream {
    let literals = pairs.into_iter().map(|(a, b)| [a.into(), b.into()].map(Literal::i64_unsuffixed));
    let pairs = literals.map(|[a, b]| quote!((#a, #b)));
    quote!([#(#pairs),*])
}

fn tables(evaluator: &Evaluator) -> TokenStream {
    let Evaluator { order, classes, phi, even_runs, odd_runs, sum_classes, .. } = evaluator;
    let e = order.get();
    let degree = phi.degree;
    let terms = phi.tail.len();
    let by_parity = |prefix: &str, parity: &str, runs: &[Run]| {
        let runs_name = format_ident!("{prefix}RUNS");
        let list_name = format_ident!("{prefix}REPRESENTATIVES");
        let runs_doc = format!(
            " The classes in {parity} parity. `[a, first, last, size]` stands for the representatives \
             (a, first), …, (a, last), of `size` members each."
        );
        let list_doc =
            format!(" The least member (a,b) of each class in {parity} parity, in lexicographic order.");
        let list = evaluator.representatives(runs).map(pairs).into_iter();
        let count = runs.len();
        let rows = runs.iter().map(|run| quote!([#(#run),*]));
        quote! {
            #[doc = #runs_doc]
            pub const #runs_name: [[u16; 4]; #count] = [#(#rows),*];
            #(#[doc = #list_doc] pub const #list_name: [(u16, u16); CLASSES] = #list;)*
        }
    };
    let even = by_parity("", "even", even_runs);
    let odd = by_parity("ODD_", "odd", odd_runs);
    let exponents = EXPONENTS.iter().map(|row| quote!([#(#row),*]));
    let sum_classes = pairs(sum_classes.iter().map(|&(m, t)| (m as i64, t as i64)));
    let tail = pairs(phi.tail.iter().copied());
    quote! {
        /// The order e.
        pub const ORDER: usize = #e;
        /// φ(e), the number of coefficients of a sum.
        pub const DEGREE: usize = #degree;
        /// The number of classes of equal cyclotomic numbers.
        pub const CLASSES: usize = #classes;
        #even
        #odd
        /// The symmetries of the cyclotomic numbers in even parity. A class of s members with the
        /// representative (a,b) adds its number to s powers of ζ in J(1,n). Their exponents are
        /// (αa + βb) + (γa + δb)n, for the first s rows `[α, β, γ, δ]`.
        pub const EXPONENTS: [[i8; 4]; 6] = [#(#exponents),*];
        /// Says which sums are conjugate. Entry n is the (m, t) for which ζ → ζ^t takes χ^m(−1) J(1,m) to
        /// χ^n(−1) J(1,n).
        pub const SUM_CLASSES: [(u16, u16); ORDER] = #sum_classes;
        /// The cyclotomic polynomial: ζ^DEGREE is Σ weight · ζ^power over these (power, weight).
        pub const PHI: [(u16, i16); #terms] = #tail;
    }
}

fn interface(e: usize, jacobi: &TokenStream) -> TokenStream {
    let (all_type, all) = match e {
        ..=MAX_ARRAY => (quote!([Sum; ORDER]), quote!(sum_array(&self.0, fill))),
        _ => (quote!(#jacobi::macro_support::Vec<Sum>), quote!(sum_vec(&self.0, fill))),
    };
    let result = quote!(::core::result::Result);
    let option = quote!(::core::option::Option);
    quote! {
        /// A Jacobi sum of this order.
        pub type Sum = #jacobi::Sum<DEGREE>;

        /// Verified cyclotomic numbers of this order, with the generated evaluator.
        #[derive(::core::clone::Clone, ::core::fmt::Debug, ::core::cmp::PartialEq, ::core::cmp::Eq)]
        pub struct Numbers(#jacobi::CyclotomicNumbers);

        impl Numbers {
            /// Wraps cyclotomic numbers from any source. It fails if they have another order.
            pub fn new(numbers: #jacobi::CyclotomicNumbers) -> #result<Self, #jacobi::Error> {
                #jacobi::macro_support::check_order(&numbers, ORDER).map(|()| Self(numbers))
            }

            /// Computes J(1,n) in the plus-one convention, with n taken mod e.
            #[must_use]
            pub fn jacobi_sum(&self, n: usize) -> Sum {
                #jacobi::macro_support::one_sum(&self.0, n % ORDER, program::sum)
            }

            /// Computes J(1,0), …, J(1,e−1) in the plus-one convention.
            #[must_use]
            #[inline]
            pub fn jacobi_sums(&self) -> #all_type {
                #jacobi::macro_support::#all
            }
        }

        impl ::core::ops::Deref for Numbers {
            type Target = #jacobi::CyclotomicNumbers;

            fn deref(&self) -> &Self::Target {
                &self.0
            }
        }

        impl #jacobi::GeneratedNumbers for Numbers {
            const ORDER: usize = ORDER;
            const DEGREE: usize = DEGREE;
            const CLASSES: usize = CLASSES;
            type Sum = Sum;
            type Sums = #all_type;

            fn new(numbers: #jacobi::CyclotomicNumbers) -> #result<Self, #jacobi::Error> {
                Self::new(numbers)
            }

            fn jacobi_sum(&self, n: usize) -> Sum {
                Self::jacobi_sum(self, n)
            }

            #[inline]
            fn jacobi_sums(&self) -> #all_type {
                Self::jacobi_sums(self)
            }
        }

        #jacobi::macro_support::if_methods! {{
            /// Computes the cyclotomic numbers of a field, by the fastest method.
            pub fn count(field: &#jacobi::Field) -> #result<Numbers, #jacobi::Error> {
                #jacobi::count(field)
            }
        } else {
            /// This needs the feature `methods` of the crate `jacobi`, which is switched off.
            pub fn count(_field: impl #jacobi::macro_support::NeedsMethods) -> #result<Numbers, #jacobi::Error> {
                ::core::unreachable!()
            }
        }}

        #[doc(hidden)]
        const fn symmetric(counts: &[u64; CLASSES], parity: #jacobi::Parity) -> #option<[i64; CLASSES]> {
            match parity {
                #jacobi::Parity::Even => #jacobi::macro_support::symmetric(ORDER, counts, parity, &RUNS),
                #jacobi::Parity::Odd => #jacobi::macro_support::symmetric(ORDER, counts, parity, &ODD_RUNS),
            }
        }

        /// Computes the coefficients of the plus-one sum J(1,n) = Σ (a,b) ζ^(a+bn) in a `const fn`.
        ///
        /// Give one count for each class of the parity, in the order of [`RUNS`] or [`ODD_RUNS`]. The counts
        /// need not come from a field. The result is `None` if they add up to 2^56 or more over all pairs
        /// (a,b), or if the order has no such parity.
        #[must_use]
        pub const fn evaluate(counts: &[u64; CLASSES], parity: #jacobi::Parity, n: usize) -> #option<[i64; DEGREE]> {
            let #option::Some(counts) = symmetric(counts, parity) else { return #option::None };
            let mut sum = [0; DEGREE];
            program::sum(&counts, n % ORDER, &mut sum);
            #jacobi::macro_support::apply_sign(&mut sum, parity, n % ORDER);
            #option::Some(sum)
        }

        /// Does what [`evaluate`] does for every n, and writes the results into `sums`. It returns `false`
        /// where `evaluate` returns `None`.
        #[must_use]
        pub const fn evaluate_all(
            counts: &[u64; CLASSES],
            parity: #jacobi::Parity,
            sums: &mut [[i64; DEGREE]; ORDER],
        ) -> bool {
            let #option::Some(counts) = symmetric(counts, parity) else { return false };
            program::sums(&counts, sums);
            #jacobi::macro_support::apply_signs(sums, parity);
            true
        }
    }
}

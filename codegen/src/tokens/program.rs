//! A [`Program`] as Rust tokens.

use crate::program::{Assignment, Case, Program, helper_name};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

/// Defines `sum(x0, n, sum)`, `sums(x0, sums)`, and `fill`, which is `sums` into values of `Sum`.
pub(super) fn functions(program: &Program, e: usize) -> TokenStream {
    let helpers = program.shapes().into_iter().map(helper);
    let blocks = (0..program.blocks.len()).map(|block| block_functions(program, block));
    let classes = program.buffers[0];
    let degree = program.buffers[program.buffers.len() - 1];
    let inner = 1..program.buffers.len() - 1;
    let names = inner.clone().map(buffer);
    let lengths = &program.buffers[inner];
    let buffers = quote! { #(let #names = &mut [0i64; #lengths];)* };
    let arms = program.cases.iter().map(|case| {
        let n = case.n;
        let twin = case.twin.iter();
        let calls = calls(case, 0, quote!(sum));
        quote! { #n #(| #twin)* => { #calls } }
    });
    let steps = |row: &dyn Fn(usize) -> TokenStream| -> TokenStream {
        let step = |case: &Case| {
            let calls = calls(case, case.shared, row(case.n));
            let sum = row(case.n);
            let twin = case.twin.map(row).into_iter();
            quote! { #calls #(*#twin = *#sum;)* }
        };
        program.cases.iter().map(step).collect()
    };
    let into_words = steps(&|n| quote!(&mut sums[#n]));
    let into_sums = steps(&|n| quote!(super::words_mut(&mut sums[#n])));
    quote! {
        #(#helpers)*
        #(#blocks)*
        pub(super) const fn sum(x0: &[i64; #classes], n: usize, sum: &mut [i64; #degree]) {
            #buffers
            match n { #(#arms)* _ => {} }
        }
        pub(super) const fn sums(x0: &[i64; #classes], sums: &mut [[i64; #degree]; #e]) {
            #buffers
            #into_words
        }
        pub(super) fn fill(x0: &[i64; #classes], sums: &mut [super::Sum; #e]) {
            #buffers
            #into_sums
        }
    }
}

fn buffer(depth: usize) -> Ident {
    format_ident!("x{depth}")
}

fn calls(case: &Case, from: usize, output: TokenStream) -> TokenStream {
    let call = |(depth, block): (usize, &usize)| {
        let name = format_ident!("block{block}");
        let source = buffer(depth);
        let next = buffer(depth + 1);
        if depth + 1 == case.blocks.len() {
            quote!(#name(#source, #output);)
        } else {
            quote!(#name(#source, #next);)
        }
    };
    case.blocks.iter().enumerate().skip(from).map(call).collect()
}

fn helper((plus, minus): (usize, usize)) -> TokenStream {
    let name = format_ident!("{}", helper_name(plus, minus));
    let slots: Vec<_> = (0..plus + minus).map(|at| format_ident!("i{at}")).collect();
    let (added, subtracted) = slots.split_at(plus);
    quote! {
        #[inline]
        const fn #name<const N: usize>(_x: &[i64; N] #(, #slots: usize)*) -> i64 {
            let sum = 0i64;
            #(let sum = sum.wrapping_add(_x[#added]);)*
            #(let sum = sum.wrapping_sub(_x[#subtracted]);)*
            sum
        }
    }
}

fn block_functions(program: &Program, index: usize) -> TokenStream {
    let block = &program.blocks[index];
    let source = program.buffers[block.depth];
    let target = program.buffers[block.depth + 1];
    let signature = quote! { (x: &[i64; #source], y: &mut [i64; #target]) };
    let name = format_ident!("block{index}");
    let parts: Vec<_> = (0..block.parts.len()).map(|part| format_ident!("block{index}_{part}")).collect();
    let bodies = block.parts.iter().map(|part| part.iter().map(assignment).collect::<TokenStream>());
    quote! {
        #(#[inline(never)] const fn #parts #signature { #bodies })*
        const fn #name #signature { #(#parts(x, y);)* }
    }
}

fn assignment(Assignment { target, plus, minus }: &Assignment) -> TokenStream {
    let helper = format_ident!("{}", helper_name(plus.len(), minus.len()));
    quote! { y[#target] = #helper(x #(, #plus)* #(, #minus)*); }
}

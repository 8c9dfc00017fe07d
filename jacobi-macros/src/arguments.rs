//! The syntax that the macros share: `#[attribute] visibility key = value, …`.

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::{Attribute, Error, Ident, LitBool, LitInt, Path, Result, Token, Visibility};

pub(crate) struct Arguments {
    /// The attributes and the visibility.
    pub head: TokenStream,
    /// The path of the `jacobi` crate from within a new module.
    pub jacobi: TokenStream,
    pub l: Option<Number>,
    pub order: Option<Orders>,
    pub unroll: Option<LitBool>,
}

/// An integer literal. Values past `usize` saturate, to be refused as too large.
#[derive(Clone, Copy)]
pub(crate) struct Number {
    pub value: usize,
    pub span: Span,
}

impl Number {
    /// Places an error of the generator at this literal.
    pub fn blame(self, error: impl std::fmt::Display) -> Error {
        Error::new(self.span, error)
    }
}

impl Parse for Number {
    fn parse(input: ParseStream) -> Result<Self> {
        let hint = "expected a positive integer literal, such as 7: a macro cannot read constants";
        let literal: LitInt = input.parse().map_err(|error| Error::new(error.span(), hint))?;
        if literal.base10_digits().starts_with('-') {
            return Err(Error::new(literal.span(), hint));
        }
        Ok(Self { value: literal.base10_parse().unwrap_or(usize::MAX), span: literal.span() })
    }
}

/// One order, or a list of distinct ones in brackets. It is never empty.
pub(crate) struct Orders(pub Vec<Number>);

impl Parse for Orders {
    fn parse(input: ParseStream) -> Result<Self> {
        if !input.peek(syn::token::Bracket) {
            return Ok(Self(vec![input.parse()?]));
        }
        let list;
        let brackets = syn::bracketed!(list in input);
        let orders = Vec::from_iter(list.parse_terminated(Number::parse, Token![,])?);
        for (at, order) in orders.iter().enumerate() {
            if orders[..at].iter().any(|earlier| earlier.value == order.value) {
                return Err(order.blame("this order is given twice: remove one"));
            }
        }
        if orders.is_empty() {
            return Err(Error::new(
                brackets.span.join(),
                "the list is empty: give orders, as in `order = [3, 4, 5]`",
            ));
        }
        Ok(Self(orders))
    }
}

impl Parse for Arguments {
    fn parse(input: ParseStream) -> Result<Self> {
        let own_path: TokenTree = input.parse()?;
        let attributes = input.call(Attribute::parse_outer)?;
        let visibility = input.parse::<Visibility>()?;
        let mut l = None;
        let mut order = None;
        let mut unroll = None;
        let mut path = None;
        while !input.is_empty() {
            let key =
                input.call(Ident::parse_any).map_err(|error| unknown_key(error.span(), "expected a key"))?;
            input.parse::<Token![=]>()?;
            let repeated = match key.to_string().as_str() {
                "l" => l.replace(input.parse()?).is_some(),
                "order" => order.replace(input.parse()?).is_some(),
                "unroll" => unroll.replace(input.parse()?).is_some(),
                "crate" => path.replace(input.call(Path::parse_mod_style)?).is_some(),
                _ => return Err(unknown_key(key.span(), &format!("unknown key `{key}`"))),
            };
            if repeated {
                return Err(Error::new(key.span(), format!("`{key}` is given twice: remove one")));
            }
            if !input.is_empty() {
                input.parse::<Token![,]>()?;
            }
        }
        let jacobi = path.map_or_else(|| own_path.into_token_stream(), |path| from_child_module(&path));
        Ok(Self { head: quote!(#(#attributes)* #visibility), jacobi, l, order, unroll })
    }
}

fn unknown_key(span: Span, what: &str) -> Error {
    Error::new(span, format!("{what}: the keys are `l`, `order`, `unroll` and `crate`, as in `l = 7`"))
}

/// A path that the caller wrote, as seen from one module further down.
fn from_child_module(path: &Path) -> TokenStream {
    let rest = path.segments.iter().skip(1);
    match path.segments.first() {
        Some(first) if first.ident == "self" => quote!(super #(::#rest)*),
        Some(first) if first.ident == "super" => quote!(super::#path),
        _ => path.into_token_stream(),
    }
}

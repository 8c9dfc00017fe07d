//! Validates and expands `jacobi_ring!`.

use crate::arguments::{Arguments, Number};
use jacobi_codegen::internal::{Karatsuba, Order, ring_module};
use proc_macro2::{Span, TokenStream};
use syn::{Error, LitBool, Result};

pub(crate) fn expand(Arguments { head, jacobi, l, order, unroll }: Arguments) -> Result<TokenStream> {
    let stray = l.map(|l| l.span).or(unroll.as_ref().map(LitBool::span));
    let Some(orders) = order.filter(|_| stray.is_none()) else {
        let span = stray.unwrap_or_else(Span::call_site);
        return Err(Error::new(span, "`jacobi_ring!` takes only `order` and `crate`, as in `order = 9`"));
    };
    let module = |source: Number| {
        let order = Order::new(source.value).map_err(|error| source.blame(error))?;
        Ok(ring_module(&Karatsuba::new(order).map_err(|error| source.blame(error))?, &head, &jacobi))
    };
    orders.0.into_iter().map(module).collect()
}

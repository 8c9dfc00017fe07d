//! Validates and expands `jacobi_order!`.

use crate::arguments::{Arguments, Number};
use jacobi_codegen::internal::{Evaluator, Order, evaluator_module, orders_of};
use proc_macro2::{Span, TokenStream};
use syn::{Error, LitBool, Result};

pub(crate) fn expand(Arguments { head, jacobi, l, order, unroll }: Arguments) -> Result<TokenStream> {
    let orders = match (l, order) {
        (Some(l), None) => {
            orders_of(l.value).map_err(|error| l.blame(error))?.map(|value| Number { value, ..l }).into()
        }
        (None, Some(orders)) => orders.0,
        (Some(_), Some(orders)) => return Err(orders.0[0].blame("give `l` or `order`, not both")),
        (None, None) => {
            return Err(Error::new(
                Span::call_site(),
                "give `l = 7` for the orders l² and 2l², or `order = 16` for one",
            ));
        }
    };
    let module = |source: Number| {
        let order = Order::new(source.value).map_err(|error| source.blame(error))?;
        let evaluator = Evaluator::new(order, unroll.as_ref().map(LitBool::value))
            .map_err(|error| Error::new(unroll.as_ref().map_or(source.span, LitBool::span), error))?;
        Ok(evaluator_module(&evaluator, &head, &jacobi))
    };
    orders.into_iter().map(module).collect()
}

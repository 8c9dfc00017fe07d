//! A user of the macros that has no `std`, and that has renamed the crate.

#![no_std]
#![deny(warnings)]

sums::jacobi_order!(pub l = 3);
sums::jacobi_ring!(pub order = 9);

pub fn numbers(p: u64) -> Result<order9::Numbers, sums::Error> {
    order9::count_prime(p, 0)
}

// This clashes with the handler of `std`, if anything links that.
#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    loop {}
}

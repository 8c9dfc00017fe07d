/* A host of the four bundles of bundles.rs. */
#include <stdio.h>

#include "Large.h"
#include "prove60.h"
#include "ring.h"
#include "small.h"

/* The files that are not bundled export these names too. */
int ring_init, ring_mul, ring4, prove60, aprcl60_primes, aprcl4_sums;

int main(void) {
    prove60_witness witness;
    ring_ring_modulus modulus;
    mpz_t n;
    mpz_init_set_str(n, "2305843009213693951", 10);
    printf("%d %s ", small_prove(n, NULL, NULL) == SMALL_TOO_LARGE, Large_message(Large_prove(n, NULL, NULL)));
    mpz_set_str(n, "3215031751", 10);
    printf("%s ", prove60_message(prove60_prove(n, NULL, &witness)));
    if (ring_ring_init(&modulus, n) != 0) return 1;
    printf("%u %d\n", ring_ring9.order, witness.kind == PROVE60_CONGRUENCE);
    ring_ring_clear(&modulus), mpz_clear(n);
    return 0;
}

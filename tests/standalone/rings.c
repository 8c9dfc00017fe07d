/* Prints what `expected` in rings.rs computes, for each of the `kernels` that the test puts before this. */
#include <stdlib.h>

static void report(const ring_kernel *k, ring_modulus *m, mpz_t x) {
    const size_t bytes = k->degree * (size_t)m->limbs * sizeof(mp_limb_t);
    mp_limb_t *a = malloc(bytes), *b = malloc(bytes);
    int32_t first[64], second[64], zeta[64] = {0, 1};
    for (int32_t t = 0; t < 64; t++) first[t] = t * t * 37 % 1009 - 500, second[t] = t * t * 91 % 1009 - 500;
    ring_set(k, a, first, m), ring_set(k, b, second, m);
    ring_square(k, a, a, m), ring_mul(k, b, a, b, m);
    if (ring_galois(k, b, b, k->order, m) != 1 || ring_galois(k, b, b, -1, m) != 0) abort();
    if (ring_galois(k, b, b, INT64_MIN / k->order * k->order, m) != 1) abort();
    if (ring_galois(k, b, b, (INT64_C(1) << 40) * k->order + 1, m) != 0) abort();
    /* A negative exponent is refused, and b stays as it is. */
    mpz_set_si(x, -2);
    if (ring_pow(k, b, b, x, m) != 1) abort();
    mpz_set_ui(x, 1000003);
    if (ring_pow(k, b, b, x, m) != 0) abort();
    for (unsigned t = 0; t < k->degree; t++) ring_get_coefficient(x, b + t * m->limbs, m), gmp_printf("%Zd ", x);
    mpz_set_ui(x, 0), ring_pow(k, b, b, x, m);
    if (ring_root(k, b, m) != 0) abort();
    if (k->order == 2) zeta[0] = -1;
    ring_set(k, b, zeta, m), ring_galois(k, b, b, k->order - 1, m);
    printf("%d %d\n", ring_root(k, b, m), ring_root(k, a, m));
    free(a), free(b);
}

int main(int argc, char **argv) {
    ring_modulus m;
    mpz_t x;
    if (argc != 2 || mpz_init_set_str(x, argv[1], 10) != 0 || ring_init(&m, x) != 0) return 2;
    for (const ring_kernel **k = kernels; *k; k++) report(*k, &m, x);
    ring_clear(&m), mpz_clear(x);
    return 0;
}

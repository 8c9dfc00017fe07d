/* What the release c75b740 added to standalone C. */
#include "aprcl60.h"
#include "jacobi53.h"
#include "jacobi9.h"
#include "ring4.h"

#include <assert.h>

int main(void) {
    static const int64_t modulus[] = {4, 0, 6, 1};
    static const int32_t coefficients[RING4_DEGREE] = {2, 3};
    static jacobi53_numbers large;
    jacobi9_numbers numbers;
    unsigned char buffer[343];
    int64_t sum[JACOBI9_DEGREE];
    mp_limb_t x[16];
    ring_modulus m;
    mpz_t n;
    assert(jacobi9_buffer_bytes(343) == sizeof buffer);
    assert(jacobi9_count_extension(&numbers, 7, 3, modulus, NULL, buffer, sizeof buffer) == 0);
    jacobi9_sum(sum, &numbers, 1);
    assert(sum[0] == -7 && sum[3] == -21 && jacobi9_field_size(&numbers) == 343 && jacobi9_generator(&numbers) == 7);
    assert(jacobi9_count(&numbers, UINT64_C(2305843009213693951), 0) == 0);
    assert(jacobi53_count(&large, 107, 0) == 0 && jacobi53_count(&large, UINT64_C(1) << 42, 0) == JACOBI53_TOO_LARGE);

    mpz_init_set_ui(n, 1009);
    assert(ring_init(&m, n) == 0);
    for (const aprcl60_pair *pair = aprcl60_pairs; pair < aprcl60_pairs + APRCL60_PAIRS; pair++)
        assert(aprcl60_congruence(pair->order, pair->q, aprcl60_sums + pair->sums, &m) >= 0);
    ring_set(&ring4, x, coefficients, &m);
    ring_square(&ring4, x, x, &m);
    ring_get_coefficient(n, x + m.limbs, &m);
    assert(mpz_cmp_ui(n, 12) == 0 && aprcl60_dispatch(4)->kernel == &ring4);
    ring_clear(&m), mpz_clear(n);
    return 0;
}

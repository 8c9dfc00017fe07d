/* A power in Z[zeta]/N, by our generated C or by FLINT: `ring ours|flint P K N` for the order P^K. The base is
 * the polynomial with the coefficients (t + 2)^1000 mod N, and the exponent is N. Prints the least time in
 * seconds, then the coefficients. */
#include "timing.h"
#include <flint/aprcl.h>

#include "ring11.h"
#include "ring13.h"
#include "ring16.h"
#include "ring25.h"
#include "ring27.h"
#include "ring5.h"
#include "ring7.h"
#include "ring9.h"

int main(int argc, char **argv) {
    const ring_kernel *kernels[] = {&ring5, &ring7, &ring9, &ring11, &ring13, &ring16, &ring25, &ring27}, **k = kernels;
    static mp_limb_t a[64 * 64], out[64 * 64];
    if (argc != 5) return 2;
    ulong p = strtoul(argv[2], NULL, 10), exponent = strtoul(argv[3], NULL, 10);
    while ((*k)->order != n_pow(p, exponent)) k++;
    mpz_t n, x;
    fmpz_t big_n, c;
    ring_modulus m;
    unity_zp base, power;
    mpz_init_set_str(n, argv[4], 10), mpz_init(x), fmpz_init(big_n), fmpz_init(c), fmpz_set_mpz(big_n, n);
    ring_init(&m, n), unity_zp_init(base, p, exponent, big_n), unity_zp_init(power, p, exponent, big_n);
    for (unsigned t = 0; t < (*k)->degree; t++) {
        mpz_set_ui(x, t + 2), mpz_powm_ui(x, x, 1000, n), fmpz_set_mpz(c, x);
        ring_set_coefficient(a + t * m.limbs, x, &m), unity_zp_coeff_set_fmpz(base, t, c);
    }
    const int is_ours = argv[1][0] == 'o';
    if (is_ours) TIME(ring_pow(*k, out, a, n, &m));
    else TIME(unity_zp_pow_sliding_fmpz(power, base, big_n));
    for (unsigned t = 0; t < (*k)->degree; t++) {
        if (is_ours) ring_get_coefficient(x, out + t * m.limbs, &m);
        else fmpz_mod_poly_get_coeff_fmpz(c, power->poly, t, power->ctx), fmpz_get_mpz(x, c);
        gmp_printf("%Zd ", x);
    }
    return 0;
}

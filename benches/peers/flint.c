/* FLINT as a peer. Prints the least time in seconds, then the answer.
 *
 *   flint sum P L    the one-minus J(1,1) whose order is the largest power of L in P - 1
 *   flint prove N    1 if the Jacobi-sum test proves N prime
 */
#include "timing.h"
#include <flint/aprcl.h>

int main(int argc, char **argv) {
    fmpz_t n;
    fmpz_init(n);
    if (argc == 3) {
        int is_prime;
        fmpz_set_str(n, argv[2], 10);
        TIME(is_prime = aprcl_is_prime(n));
        return printf("%d", is_prime), 0;
    }
    if (argc != 4) return 2;
    ulong p = strtoul(argv[2], NULL, 10), l = strtoul(argv[3], NULL, 10), k = aprcl_p_power_in_q(p - 1, l);
    unity_zp sum;
    /* FLINT keeps coefficients mod n, so n must be well above them. */
    fmpz_set_ui(n, (UWORD(1) << 61) - 1);
    TIME(unity_zp_init(sum, l, k, n); unity_zp_jacobi_sum_pq(sum, p, l));
    fmpz_t c;
    fmpz_init(c);
    for (ulong t = 0; t < n_pow(l, k - 1) * (l - 1); t++) {
        fmpz_mod_poly_get_coeff_fmpz(c, sum->poly, t, sum->ctx);
        fmpz_smod(c, c, n);
        printf("%ld ", fmpz_get_si(c));
    }
    return 0;
}

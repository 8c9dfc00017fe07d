/* The Jacobi-sum congruence of order 9 for a word-sized N, on the standalone source:
 *
 *     cc -O2 -Igenerated examples/congruence.c generated/jacobi9.c -o congruence
 *     ./congruence 2305843009213693951
 *
 * If N is prime, the product of sigma_x^-1(J)^floor(Nx/9) over the units x mod 9 is a ninth root of
 * unity mod N. See congruence.rs.
 */
#include "jacobi9.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { D = JACOBI9_DEGREE };
__extension__ typedef unsigned __int128 wide;
typedef struct { uint64_t c[D]; } residue;

static residue embed(const int64_t *x, uint64_t n) {
    residue r;
    for (int t = 0; t < D; t++) r.c[t] = x[t] < 0 ? (n - (uint64_t)-x[t] % n) % n : (uint64_t)x[t] % n;
    return r;
}

static residue multiply(residue a, residue b, uint64_t n) {
    wide x[JACOBI9_ORDER] = {0};
    for (int s = 0; s < D; s++)
        for (int t = 0; t < D; t++) x[(s + t) % JACOBI9_ORDER] += (wide)a.c[s] * b.c[t] % n;
    /* zeta^6 = -1 - zeta^3. */
    for (int t = 0; t < D; t++) a.c[t] = (uint64_t)((x[t] + n - x[D + t % 3] % n) % n);
    return a;
}

/* The t for which the product is zeta^t, or -1. */
static int root(const int64_t *sum, uint64_t n) {
    static const unsigned units[D][2] = {{1, 1}, {2, 5}, {4, 7}, {5, 2}, {7, 4}, {8, 8}};
    int64_t image[D];
    residue product = {{1}}, power = {{1}}, zeta = {{0, 1}};
    for (int u = 0; u < D; u++) {
        jacobi9_galois(image, sum, units[u][1]);
        residue base = embed(image, n);
        for (wide m = (wide)n * units[u][0] / 9; m != 0; m /= 2, base = multiply(base, base, n))
            if (m % 2 == 1) product = multiply(product, base, n);
    }
    for (int t = 0; t < JACOBI9_ORDER; t++, power = multiply(power, zeta, n))
        if (memcmp(&power, &product, sizeof power) == 0) return t;
    return -1;
}

int main(int argc, char **argv) {
    uint64_t n = argc > 1 ? strtoull(argv[1], NULL, 10) : 0;
    jacobi9_numbers numbers;
    int64_t sum[D];
    if (n < 2 || n % 3 == 0 || n % 19 == 0 || jacobi9_count(&numbers, 19, 0) != JACOBI9_OK) {
        fprintf(stderr, "give an N from 2 to 2^64 - 1 that is prime to 3 and 19\n");
        return 1;
    }
    jacobi9_sum(sum, &numbers, 1);
    int t = root(sum, n);
    if (t < 0) printf("q = 19: no root of unity, so N is composite\n");
    else printf("q = 19: zeta^%d\n", t);
    return 0;
}

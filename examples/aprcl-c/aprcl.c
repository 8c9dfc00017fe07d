/* A primality prover on the generated test of Cohen and Lenstra (APR-CL).
 *
 *     make JACOBI=/path/to/jacobi T=720720 && ./aprcl 170141183460469231731687303715884105727
 *
 * The Makefile and CMakeLists.txt both generate the bundle `prover`. Its header names the steps, and says how to
 * replace one. */
#include "prover.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

int main(int argc, char **argv) {
    mpz_t n;
    int status = PROVER_NOT_DECIMAL, has_verdict;
    if (argc != 2) return fputs("give one integer N of 2 or more, in decimal digits\n", stderr), 2;
    mpz_init(n);
    if (argv[1][strspn(argv[1], "0123456789")] == 0 && mpz_set_str(n, argv[1], 10) == 0) status = prover_prove(n, NULL, NULL);
    has_verdict = status == PROVER_PRIME || status == PROVER_COMPOSITE;
    fprintf(has_verdict ? stdout : stderr, "%s\n", prover_message(status));
    if (status == PROVER_TOO_LARGE) {
        const uint64_t enough = prover_enough(n);
        if (enough != 0) fprintf(stderr, "t = %" PRIu64 " is large enough: run make T=%" PRIu64 "\n", enough, enough);
        else fputs("no t that the generator takes is large enough\n", stderr);
    }
    mpz_clear(n);
    return has_verdict ? 0 : 2;
}

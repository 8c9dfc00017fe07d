/* The plain way to one sum: `table_walk P G E` prints the unreduced one-minus J(1,1), for P < 2^32. */
#include "timing.h"
#include <stdint.h>
#include <string.h>

static void walk(long *sum, uint64_t p, uint64_t g, unsigned e) {
    uint16_t *ind = malloc(p * sizeof *ind);
    for (uint64_t t = 0, v = 1, index = 0; t < p - 1; t++, v = v * g % p, index = index + 1 == e ? 0 : index + 1)
        ind[v] = index;
    memset(sum, 0, 2 * e * sizeof *sum);
    for (uint64_t v = 2; v < p; v++) sum[ind[v] + ind[p + 1 - v]]++;
    free(ind);
}

int main(int argc, char **argv) {
    static long sum[2 * 4096];
    if (argc != 4) return 2;
    unsigned e = atoi(argv[3]);
    TIME(walk(sum, atol(argv[1]), atol(argv[2]), e));
    for (unsigned t = 0; t < e; t++) printf("%ld ", sum[t] + sum[t + e]);
    return 0;
}

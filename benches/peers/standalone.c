/* Times our generated C: `standalone sums P` or `standalone count P`. Prints J(1,3). */
#include "../../generated/jacobi49.h"
#include "timing.h"

int main(int argc, char **argv) {
    static jacobi49_numbers numbers;
    static int64_t sums[JACOBI49_ORDER][JACOBI49_DEGREE];
    if (argc != 3 || jacobi49_count(&numbers, strtoull(argv[2], NULL, 10), 0) != 0) return 2;
    if (argv[1][0] == 'c') TIME(jacobi49_count(&numbers, numbers.q, 0));
    else TIME(jacobi49_sums(sums, &numbers, JACOBI49_PLUS_ONE));
    jacobi49_sum(sums[3], &numbers, 3);
    for (int t = 0; t < JACOBI49_DEGREE; t++) printf("%lld ", (long long)sums[3][t]);
    return 0;
}

/* Standalone C, as the release a6d7054 offered it. */
#include "jacobi18.h"
#include "jacobi9.h"

#include <assert.h>
#include <string.h>

int main(void) {
    static const int64_t expected[JACOBI9_DEGREE] = {2, 1, 4, 0, -1, 2};
    jacobi9_numbers numbers, own;
    jacobi18_numbers odd;
    uint64_t counts[JACOBI9_CLASSES];
    int64_t sum[JACOBI9_DEGREE], image[JACOBI9_DEGREE], all[JACOBI9_ORDER][JACOBI9_DEGREE];
    assert(jacobi9_count(&numbers, 19, 0) == JACOBI9_OK && numbers.q == 19 && numbers.generator == 2);
    for (unsigned at = 0; at < JACOBI9_CLASSES; at++)
        counts[at] = jacobi9_number(&numbers, jacobi9_representatives[at][0], jacobi9_representatives[at][1]);
    assert(jacobi9_from_counts(&own, counts, JACOBI9_EVEN) == JACOBI9_OK);
    jacobi9_sum(sum, &own, 1);
    jacobi9_sums(all, &own, JACOBI9_PLUS_ONE);
    jacobi9_sum_pair(image, &own, 1, 1, JACOBI9_ONE_MINUS);
    assert(!memcmp(sum, expected, sizeof sum) && !memcmp(all[1], sum, sizeof sum) && !memcmp(image, sum, sizeof sum));
    assert(jacobi9_galois(image, sum, 8) == 0 && jacobi9_mul(image, image, sum) == 0 && image[0] == 19);
    assert(jacobi18_count(&odd, 19, 2) == 0 && odd.parity == JACOBI18_ODD);
    assert(jacobi9_count(&numbers, 55, 0) == JACOBI9_NOT_PRIME);
    return strcmp(jacobi9_message(JACOBI9_NOT_PRIME), "p is not prime");
}

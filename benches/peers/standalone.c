/* Times our generated C of the order ORDER, whose header is given by -include. `standalone sums P` times all
 * sums, and `standalone count P...` the numbers of all those primes. Then it prints the bytes of stack that one
 * count takes, and J(1,3) of the last prime. */
#define JOIN(a, b, c) a##b##c
#define EXPAND(a, b, c) JOIN(a, b, c)
#define F(name) EXPAND(jacobi, ORDER, _##name)
#define K(name) EXPAND(JACOBI, ORDER, _##name)
#include "timing.h"

static F(numbers) numbers;

static void count_all(int count, char **primes) {
    for (int at = 0; at < count; at++)
        if (F(count)(&numbers, strtoull(primes[at], NULL, 10), 0) != 0) exit(2);
}

/* Paints the stack below the caller, or else returns how much of the paint is gone. */
static __attribute__((noinline)) size_t paint(int is_painting) {
    volatile unsigned char stack[1 << 20], *volatile bytes = stack;
    size_t at = 0;
    for (; at < sizeof stack && (is_painting || bytes[at] == 0xa5); at++) bytes[at] = 0xa5;
    return sizeof stack - at;
}

int main(int argc, char **argv) {
    static int64_t sums[K(ORDER)][K(DEGREE)];
    size_t stack;
    if (argc < 3) return 2;
    paint(1), count_all(1, argv + argc - 1), stack = paint(0);
    if (argv[1][0] == 'c') TIME(count_all(argc - 2, argv + 2));
    else TIME(F(sums)(sums, &numbers, K(PLUS_ONE)));
    printf("%zu ", stack);
    F(sum)(sums[3], &numbers, 3);
    for (int t = 0; t < K(DEGREE); t++) printf("%lld ", (long long)sums[3][t]);
    return 0;
}

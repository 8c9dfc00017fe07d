/* Runs the generated test on each argument, and prints all that it does. provers.rs describes both, and puts its t in
 * place of each @. */
#include "prove@.h"

#include <assert.h>
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

static char mode;

static int skip(prove@_test *test) {
    (void)test;
    return PROVE@_GO_ON;
}

static int choose_badly(prove@_test *test) {
    const int status = prove@_choose_plan(test);
    memset(test->is_chosen, mode != 's', sizeof test->is_chosen);
    test->t = mode == 'q' ? 2 : mode == 't' ? 2 * APRCL@_T : APRCL@_T;
    return status;
}

static int report_plan(prove@_test *test) {
    gmp_printf("%Zd ", test->s), printf("%" PRIu64 " ", test->t);
    return prove@_check_coprime(test);
}

static void watch(const prove@_test *test, unsigned p, uint64_t q, int root) {
    unsigned order = p;
    while ((q - 1) / order % p == 0) order *= p;
    assert(!prove@_establishes(test->n, p, order, q, -1));
    printf("%u,%" PRIu64 ",%d,%d ", p, q, root, prove@_establishes(test->n, p, order, q, 1));
}

int main(int argc, char **argv) {
    static const char *const kinds[] = {"", "Divisor", "Power", "Congruence", "Condition", "Residue"};
    for (int at = 1; at < argc; at++) {
        prove@_steps steps = {0};
        prove@_witness witness;
        mpz_t n;
        int status;
        mode = argv[at][0], mpz_init_set_str(n, argv[at] + 1, 10);
        steps.check_coprime = report_plan, steps.watch = watch;
        if (mode == 'e' || mode == 'f') steps.check_congruences = skip;
        if (mode == 'f') steps.finish_conditions = skip;
        if (strchr("sqt", mode)) steps.choose_plan = choose_badly;
        status = prove@(n, &steps, &witness);
        printf("= %s", prove@_message(status));
        if (status == PROVE@_COMPOSITE) {
            const uint64_t numbers[] = {witness.p, witness.q, witness.i};
            printf(" %s", kinds[witness.kind]);
            for (int which = 0; which < 3; which++)
                if (numbers[which] != 0) printf(" %" PRIu64, numbers[which]);
        }
        puts(""), mpz_clear(n);
    }
    return 0;
}

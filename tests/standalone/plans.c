/* Runs the test with the plan that its arguments give. prototypes.rs describes them. */
#include "prover.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static int choose_plan(prover_test *test) {
    char **arguments = test->steps->data;
    const uint64_t largest = strtoul(arguments[3], NULL, 10);
    mpz_set_str(test->factor, arguments[2], 10);
    if (largest == 0) return prover_choose_plan(test);
    test->t = PROVER_T;
    for (int at = 0; at < PROVER_PRIMES; at++) test->is_chosen[at] = prover_primes[at].q <= largest;
    return PROVER_GO_ON;
}

static int report_plan(prover_test *test) {
    gmp_printf("%Zd ", test->s);
    return prover_check_coprime(test);
}

static int final_division(prover_test *test) {
    char **arguments = test->steps->data;
    return strcmp(arguments[4], "own") == 0 ? PROVER_GO_ON : prover_final_division(test);
}

int main(int argc, char **argv) {
    prover_steps steps = {0};
    mpz_t n;
    if (argc != 5) return 2;
    steps.choose_plan = choose_plan, steps.check_coprime = report_plan, steps.final_division = final_division;
    steps.data = argv;
    mpz_init_set_str(n, argv[1], 10);
    puts(prover_message(prover_prove(n, &steps, NULL)));
    mpz_clear(n);
    return 0;
}

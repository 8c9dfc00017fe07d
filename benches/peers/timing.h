#include <stdio.h>
#include <stdlib.h>
#include <time.h>

static double now(void) {
    struct timespec t;
    clock_gettime(CLOCK_MONOTONIC, &t);
    return t.tv_sec + t.tv_nsec * 1e-9;
}

/* Repeats the work for 0.3 s, or runs it once, and prints its least time on a line. */
#define TIME(work)                                                             \
    do {                                                                       \
        double first = now(), least = 1e9;                                     \
        for (double start = first; start < first + 0.3; start = now()) {       \
            work;                                                              \
            double time = now() - start;                                       \
            least = time < least ? time : least;                               \
        }                                                                      \
        printf("%.9f\n", least);                                               \
    } while (0)

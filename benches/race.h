/* Timing and comparing the entrants of a race.
 *
 * They take turns for several rounds. Each turn is one pass to warm the caches and one that is
 * timed, and an entrant's time is its best. Only ratios within a race mean much.
 */
#ifndef BENCH_RACE_H
#define BENCH_RACE_H

#include <time.h>

#include "calls.h"

#define LENGTH(array) (sizeof(array) / sizeof *(array))

typedef struct {
    const char *name;
    Pass *run;
    const Library *library; /* NULL: it does not take part */
    const Points *points;
    double ns; /* per point */
} Entrant;

static double now_ns(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return 1e9 * (double)time.tv_sec + (double)time.tv_nsec;
}

static void time_in_turns(Entrant *entrants, size_t count, int turns) {
    for (int turn = 0; turn < turns; turn++) {
        for (Entrant *e = entrants; e < entrants + count; e++) {
            if (!e->library) continue;
            e->run(e->library, e->points);
            double start = now_ns();
            e->run(e->library, e->points);
            double ns = (now_ns() - start) / (double)e->points->n;
            if (turn == 0 || ns < e->ns) e->ns = ns;
        }
    }
}

/* The ratios are to the first entrant that takes part. */
static void race(const char *title, Entrant *entrants, size_t count, int turns) {
    time_in_turns(entrants, count, turns);
    const Entrant *first = NULL;
    printf("\n%-48s %10s %9s %9s\n", title, "ns/point", "speed-up", "time");
    for (const Entrant *e = entrants; e < entrants + count; e++) {
        if (!e->library) continue;
        if (!first) first = e;
        printf("  %-46s %10.1f %8.2fx %8.2fx\n", e->name, e->ns, first->ns / e->ns, e->ns / first->ns);
    }
    fflush(stdout);
}

#define RACE(title, entrants, turns) race(title, entrants, LENGTH(entrants), turns)

/* Prints the largest difference between a rival's outputs and ours. */
static void compare(const char *name, Pass *run, const Library *rival, const Points *p, size_t per_point) {
    size_t count = per_point * p->n;
    double *exact = doubles(count), worst = 0;
    run(&ours, p);
    memcpy(exact, p->out, count * sizeof *exact);
    memset(p->out, 0, count * sizeof *exact);
    run(rival, p);
    for (size_t i = 0; i < count; i++) {
        double difference = fabs(p->out[i] - exact[i]);
        if (difference > worst || isnan(difference)) worst = difference;
    }
    printf("  largest difference of %s from ours: %.1e\n", name, worst);
    free(exact);
}

#endif

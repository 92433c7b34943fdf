/* No child hangs, though it is forked while other threads open tables, choose tables, report a bad
 * file and make the process's first calls.
 *
 *   fork_races TABLES
 */
#define _GNU_SOURCE
#include <bingham.h>
#include <fcntl.h>
#include <pthread.h>
#include <sched.h>
#include <signal.h>
#include <sys/wait.h>
#include <unistd.h>

#include "../accuracy.h"

enum { PARENTS = 250, CHILDREN = 12, SECONDS_ALLOWED = 60 };

static const char *tables;
static const char MISSING[] = "/no such folder/tables.bmt";
static int finished;

/* Each job says whether it got the right answer. */
static int open_and_close(void) {
    bingham_tables *handle;
    const int status = bingham_tables_open(tables, &handle);
    bingham_tables_close(handle);
    return status == BINGHAM_OK;
}

static int choose_and_evaluate(void) {
    double out[BINGHAM_COUNT];
    return bingham_set_tables(tables) == BINGHAM_OK &&
           bingham_moments(FULL_CASES[0].B, out) == BINGHAM_OK &&
           fabs(out[0] - FULL_CASES[0].moments[0]) < 1e-13;
}

static int report_a_bad_file(void) {
    return bingham_set_tables(MISSING) == BINGHAM_OK && initiateBingham() == NULL;
}

/* On the uniform distribution, <x^n> = 1/(n + 1). Each order has its own quadrature rule. */
static int take_high_moments(void) {
    const double B[9] = {0};
    for (int n = 6; n <= 10; n += 2) {
        double moment;
        if (bingham_moment(B, n, 0, 0, &moment) != BINGHAM_OK) return 0;
        if (fabs(moment - 1.0 / (n + 1)) > 1e-14) return 0;
    }
    return 1;
}

/* It starts a thread, and does without the process's tables. */
static int share_out_a_field(void) {
    enum { POINTS = 4096 };
    double log_z[POINTS];
    const bingham_input in = {FULL_CASES[0].B, 0, 1, NULL};
    const bingham_output out = {log_z, 1, 1, NULL};
    bingham_tables *built_in;
    if (bingham_tables_open(NULL, &built_in) != BINGHAM_OK) return 0;
    const int status = bingham_moments_field(POINTS, &in, &out, NULL, NULL, NULL, built_in, 2);
    bingham_tables_close(built_in);
    return status == BINGHAM_OK && fabs(log_z[POINTS - 1] - FULL_CASES[0].moments[0]) < 1e-13;
}

/* In this order each is right in a process that has one thread, whatever tables it inherits. */
static int (*JOBS[])(void) = {open_and_close, share_out_a_field, report_a_bad_file,
                              choose_and_evaluate, take_high_moments};

/* The threads change one another's tables, so their answers vary. */
static void *repeat(void *job) {
    while (!__atomic_load_n(&finished, __ATOMIC_RELAXED)) {
        (*(int (**)(void))job)();
        sched_yield();
    }
    return NULL;
}

/* The exit status of a child, which is 128 and the signal if that ended it. */
static int status_of(pid_t child) {
    int status;
    if (child < 0 || waitpid(child, &status, 0) != child) return EXIT_FAILURE;
    return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

static int be_a_child(void) {
    alarm(SECONDS_ALLOWED);
    for (size_t job = 0; job < LENGTH(JOBS); job++)
        if (!JOBS[job]()) return 10 + (int)job;
    return 0;
}

/* Returns the status of a child that failed, or 0. */
static int be_a_parent(size_t first_job) {
    pthread_t threads[LENGTH(JOBS)];
    pid_t children[CHILDREN];
    int failure = 0;
    alarm(2 * SECONDS_ALLOWED);
    REQUIRE(dup2(open("/dev/null", O_WRONLY), STDERR_FILENO) == STDERR_FILENO);
    for (size_t i = 0; i < CHILDREN; i++) {
        /* A fork follows the start of each thread, to meet its first call. */
        void *job = JOBS + (first_job + i) % LENGTH(JOBS);
        if (i < LENGTH(JOBS)) REQUIRE(pthread_create(threads + i, NULL, repeat, job) == 0);
        if ((children[i] = fork()) == 0) _exit(be_a_child());
    }
    __atomic_store_n(&finished, 1, __ATOMIC_RELAXED);
    for (size_t i = 0; i < LENGTH(JOBS); i++) pthread_join(threads[i], NULL);
    for (size_t i = 0; i < CHILDREN; i++) {
        const int status = status_of(children[i]);
        if (status != 0) failure = status;
    }
    return failure;
}

/* It makes no call itself, so each parent starts afresh. */
int main(int argc, char **argv) {
    REQUIRE(argc == 2);
    tables = argv[1];
    REQUIRE(setenv("BINGHAM_TABLES", tables, 1) == 0);
    for (size_t round = 0; round < PARENTS && !failures; round++) {
        const pid_t parent = fork();
        if (parent == 0) _exit(be_a_parent(round));
        const int status = status_of(parent);
        if (!CHECK(status == 0))
            fprintf(stderr, "  status %d in round %zu%s\n", status, round,
                    status == 128 + SIGALRM ? ": a process hung" : "");
    }
    return verdict();
}

/* Times the library's calls beside each other and beside peers. scripts/bench.sh runs it.
 *
 * The entrants of a race take turns for several rounds. Each turn is one pass to warm the caches
 * and one that is timed, and an entrant's time is its best. Only ratios within a race mean much.
 */
#define _POSIX_C_SOURCE 200809L

#include <dlfcn.h>
#include <string.h>
#include <time.h>

#include "../examples/c/droplet_field.h"
#include "calls.h"

enum { POINTS = 30000 };

static const char USAGE[] =
    "usage: scripts/bench.sh [OPTION VALUE]... [PART]...\n"
    "  PART                start, mix, regions, layouts, awkward or scaling (default: all)\n"
    "  --peer LIB          a shared library with initiateBingham, bingham and binghamDataFree\n"
    "  --closure-peer LIB  a shared library with bingham_closure_contract_batch\n"
    "  --paper FILE        a table file of the paper's method, to time that too\n"
    "  --droplet FILE      a field in the droplet solver's format\n"
    "  --rounds N          turns for each entrant (default 25)\n";

static int rounds = 25;
static const char *droplet_path;

typedef struct {
    const char *name;
    void (*run)(const Points *); /* NULL: it does not take part */
    const Points *points;
    double ns; /* per point */
} Entrant;

static double now_ns(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return 1e9 * (double)time.tv_sec + (double)time.tv_nsec;
}

/* The ratios are to the first entrant that takes part. */
static void race(const char *title, Entrant *entrants, size_t count, int turns) {
    for (int turn = 0; turn < turns; turn++) {
        for (Entrant *e = entrants; e < entrants + count; e++) {
            if (!e->run) continue;
            e->run(e->points);
            double start = now_ns();
            e->run(e->points);
            double ns = (now_ns() - start) / (double)e->points->n;
            if (turn == 0 || ns < e->ns) e->ns = ns;
        }
    }
    const Entrant *first = NULL;
    printf("\n%-48s %10s %9s %9s\n", title, "ns/point", "speed-up", "time");
    for (const Entrant *e = entrants; e < entrants + count; e++) {
        if (!e->run) continue;
        if (!first) first = e;
        printf("  %-46s %10.1f %8.2fx %8.2fx\n", e->name, e->ns, first->ns / e->ns, e->ns / first->ns);
    }
    fflush(stdout);
}

#define RACE(title, entrants, turns) race(title, entrants, sizeof entrants / sizeof *entrants, turns)

/* The sum of one field of /proc/self/smaps over this library's mappings, or 0 without it. */
static long library_kib(const char *field) {
    FILE *maps = fopen("/proc/self/smaps", "r");
    char line[4096];
    long total = 0;
    int is_ours = 0;
    while (maps && fgets(line, sizeof line, maps)) {
        if (strchr("0123456789abcdef", line[0])) is_ours = strstr(line, "libbingham_moments") != NULL;
        if (is_ours && strncmp(line, field, strlen(field)) == 0) total += atol(line + strlen(field));
    }
    if (maps) fclose(maps);
    return total;
}

/* It must come before any other call. */
static void start(void) {
    double B[9] = {-10, 1, 2, 1, -20, 3, 2, 3, 0}, out[BINGHAM_COUNT];
    now_ns();
    double begin = now_ns();
    check(bingham_moments(B, out));
    printf("first result after %.0f microseconds\n", (now_ns() - begin) / 1e3);
    Points p = sample("", MIXED, POINTS);
    full_batch(&p);
    printf("library in memory after a forward field, with its code: %ld KiB, %ld KiB not shareable\n",
           library_kib("Rss:"), library_kib("Anonymous:"));
    release(p);
}

/* The largest difference between a rival's outputs and those of the built-in tables. */
static void compare(const char *name, void (*rival)(const Points *), void (*ours)(const Points *),
                    const Points *p, size_t per_point) {
    size_t count = per_point * p->n;
    double *exact = doubles(count), worst = 0;
    ours(p);
    memcpy(exact, p->out, count * sizeof *exact);
    rival(p);
    for (size_t i = 0; i < count; i++) {
        double difference = fabs(p->out[i] - exact[i]);
        if (difference > worst || isnan(difference)) worst = difference;
    }
    printf("  largest error of %s: %.1e\n", name, worst);
    free(exact);
}

static void calls_on(Points p) {
    p = with_second_moments(p);
    Entrant forward[] = {
        {"peer: bingham()", peer.bingham ? peer_legacy : NULL, &p, 0},
        {"bingham()", legacy, &p, 0},
        {"bingham(), the paper's method", peer.paper_tables ? paper_legacy : NULL, &p, 0},
        {"bingham_moments_diag", diag_single, &p, 0},
        {"bingham_moments_diag_batch", diag_batch, &p, 0},
        {"bingham_moments", full_single, &p, 0},
        {"bingham_moments_batch", full_batch, &p, 0},
    };
    RACE(p.name, forward, rounds);
    if (peer.bingham) compare("the peer's moments", peer_legacy, legacy, &p, 5);
    if (peer.paper_tables) compare("the paper's moments", paper_legacy, legacy, &p, 5);
    Entrant closure[] = {
        {"bingham_moments_batch", full_batch, &p, 0},
        {"bingham_inverse_batch", inverse_batch, &p, 0},
        {"bingham_closure_batch", closure_batch, &p, 0},
        {"bingham_closure_contract", contract_single, &p, 0},
        {"bingham_closure_contract_batch", contract_batch, &p, 0},
        {"bingham_potential_batch, with H", potential_batch, &p, 0},
    };
    RACE("  from their second moments", closure, rounds);
    Entrant contraction[] = {
        {"peer: contraction", peer_contract, &p, 0},
        {"bingham_closure_contract_batch", contract_batch, &p, 0},
    };
    if (peer.contract) {
        RACE("  beside the closure peer", contraction, rounds / 3 + 1);
        compare("the peer's contraction", peer_contract, contract_batch, &p, 9);
    }
    release(p);
}

static void mix(void) { calls_on(sample("the paper's mix", MIXED, POINTS)); }

static void regions(void) {
    calls_on(sample("both b above -30", BOTH_ABOVE, POINTS));
    calls_on(sample("one b below -30", ONE_BELOW, POINTS));
    calls_on(sample("both b below -30", BOTH_BELOW, POINTS));
    if (!droplet_path) {
        puts("\nthe droplet field: skipped, as no --droplet was given");
        return;
    }
    Points droplet = {.name = "the droplet field"};
    droplet.B = read_droplet_field(droplet_path, &droplet.n, &droplet.b);
    if (!droplet.B) exit(EXIT_FAILURE);
    calls_on(droplet);
}

static void layouts(void) {
    Points p = sample("", MIXED, POINTS);
    Points structs = lay_out(p, STRUCT_DOUBLES, 1), arrays = lay_out(p, 1, p.n);
    Entrant entrants[] = {
        {"bingham_moments_batch", full_batch, &p, 0},
        {"field: packed", field_packed, &p, 0},
        {"field: B and results in one struct", field_of_structs, &structs, 0},
        {"field: one array per component", field_of_arrays, &arrays, 0},
        {"field: second moments only", field_second_only, &p, 0},
    };
    RACE("layouts, on the paper's mix", entrants, rounds);
    free(structs.out);
    free(arrays.out);
    release(p);
}

/* The paper's mix, with its diagonal and the other entries scaled. */
static Points scaled(const char *name, double diagonal, double rest) {
    Points p = sample(name, MIXED, POINTS);
    for (size_t i = 0; i < 3 * p.n; i++) p.b[i] *= diagonal;
    for (size_t i = 0; i < 9 * p.n; i++) p.B[i] *= i % 9 % 4 == 0 ? diagonal : rest;
    return with_second_moments(p);
}

static void awkward(void) {
    Points inputs[] = {
        scaled("the paper's mix", 1, 1),
        scaled("zero", 0, 0),
        scaled("denormal", 1e-312, 1e-312),
        scaled("1e-158, whose square is denormal", 1e-158, 1e-158),
        scaled("denormal off the diagonal", 1, 1e-312),
        scaled("1e-158 off the diagonal", 1, 1e-158),
        scaled("1e-79 off the diagonal", 1, 1e-79),
        scaled("spread over the whole table", 0.1, 0.1),
        scaled("1e147", 1e147, 1e147),
    };
    enum { COUNT = sizeof inputs / sizeof *inputs };
    Entrant calls[] = {
        {"bingham()", legacy, NULL, 0},
        {"bingham_moments_diag_batch", diag_batch, NULL, 0},
        {"bingham_moments", full_single, NULL, 0},
        {"bingham_moments_batch", full_batch, NULL, 0},
        {"bingham_closure_contract_batch", contract_batch, NULL, 0},
    };
    for (size_t call = 0; call < sizeof calls / sizeof *calls; call++) {
        Entrant entrants[COUNT];
        for (size_t i = 0; i < COUNT; i++) entrants[i] = (Entrant){inputs[i].name, calls[call].run, inputs + i, 0};
        RACE(calls[call].name, entrants, rounds);
    }
    for (size_t i = 0; i < COUNT; i++) release(inputs[i]);
}

static void scaling(void) {
    Points large = sample("", MIXED, 10000000), small = large;
    small.n = large.n / 10;
    Entrant entrants[] = {
        {"1 million points", field_packed, &small, 0},
        {"10 million points", field_packed, &large, 0},
        {"1 million points, two threads", field_two_threads, &small, 0},
    };
    RACE("size and threads, on the paper's mix", entrants, rounds / 5 + 1);
    release(large);
}

/* Stores a function's address, which ISO C cannot convert from `void *`. */
static void load(const char *library, const char *name, void *function) {
    void *handle = dlopen(library, RTLD_NOW | RTLD_LOCAL);
    void *address = handle ? dlsym(handle, name) : NULL;
    if (!address) {
        fprintf(stderr, "%s\n", dlerror());
        exit(EXIT_FAILURE);
    }
    memcpy(function, &address, sizeof address);
}

static int take_option(const char *name, const char *value) {
    if (strcmp(name, "--peer") == 0) {
        binghamDataSpace *(*initiate)(void);
        load(value, "initiateBingham", &initiate);
        load(value, "bingham", &peer.bingham);
        peer.data = initiate();
    } else if (strcmp(name, "--closure-peer") == 0) {
        load(value, "bingham_closure_contract_batch", &peer.contract);
    } else if (strcmp(name, "--paper") == 0) {
        peer.paper_tables = value;
    } else if (strcmp(name, "--droplet") == 0) {
        droplet_path = value;
    } else {
        return strcmp(name, "--rounds") == 0 && (rounds = atoi(value)) > 0;
    }
    return 1;
}

int main(int argc, char **argv) {
    static const struct {
        const char *name;
        void (*run)(void);
    } parts[] = {{"start", start},     {"mix", mix},         {"regions", regions},
                 {"layouts", layouts}, {"awkward", awkward}, {"scaling", scaling}};
    enum { PARTS = sizeof parts / sizeof *parts };
    unsigned chosen = 0;
    for (int i = 1; i < argc; i++) {
        int part = 0;
        while (part < PARTS && strcmp(argv[i], parts[part].name) != 0) part++;
        if (part < PARTS) {
            chosen |= 1u << part;
        } else if (i + 1 < argc && take_option(argv[i], argv[i + 1])) {
            i++;
        } else {
            fprintf(stderr, "cannot use \"%s\"\n%s", argv[i], USAGE);
            return 2;
        }
    }
    for (int part = 0; part < PARTS; part++)
        if (!chosen || chosen >> part & 1) parts[part].run();
    printf("\nbingham-moments %s on %s\n", bingham_version(), bingham_simd());
    return EXIT_SUCCESS;
}

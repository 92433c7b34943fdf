/* The Fortran 77 entry points as C sees them, and one way to call all those that take a count. */
#ifndef FORTRAN77_CALLS_H
#define FORTRAN77_CALLS_H

#include "check.h"

#define STRIDED double *, const int *, const int *, const char *
#define OPTIONS int *, const int *, int *
typedef void batch_of_2(const int *, double *, double *, int *);
typedef void batch_of_3(const int *, double *, double *, double *, int *);
typedef void batch_of_4(const int *, double *, double *, double *, double *, int *);
typedef void field_of_2(const int *, STRIDED, STRIDED, OPTIONS, size_t, size_t);
typedef void field_of_3(const int *, STRIDED, STRIDED, STRIDED, OPTIONS, size_t, size_t, size_t);
typedef void field_of_4(const int *, STRIDED, STRIDED, STRIDED, STRIDED, OPTIONS, size_t, size_t,
                        size_t, size_t);
typedef void batch_with_job(const int *, double *, double *, double *, double *, const int *,
                            int *);
typedef void batch_with_margin(const int *, double *, const double *, double *, int *);

batch_of_2 bingham_f77_moments_, bingham_f77_moments_diag_, bingham_f77_inverse_,
    bingham_f77_closure_, bingham_f77_moments_2d_, bingham_f77_inverse_2d_, bingham_f77_closure_2d_;
batch_of_3 bingham_f77_contract_, bingham_f77_contract_2d_;
batch_of_4 bingham_f77_potential_, bingham_f77_potential_2d_;
field_of_2 bingham_f77_inverse_field_, bingham_f77_closure_field_;
field_of_3 bingham_f77_contract_field_;
field_of_4 bingham_f77_moments_field_, bingham_f77_potential_field_, bingham_f77_extended_field_;
batch_with_job bingham_f77_extended_, bingham_f77_extended_2d_;
batch_with_margin bingham_f77_project_batch_, bingham_f77_project_2d_batch_;
void bingham_f77_project_field_(const int *, STRIDED, const double *, STRIDED, OPTIONS, size_t,
                                size_t);
void bingham_f77_potential_reduced_(const int *, const char *, const double *, double *, double *,
                                    double *, int *, size_t);
void bingham_f77_moment_(const double *, const int *, const int *, const int *, double *, int *);
void bingham_f77_project_(const double *, const double *, double *, int *);
void bingham_f77_legacy_(const double *, double *);
void bingham_f77_set_tables_(const char *, int *, size_t);
void bingham_f77_last_error_(char *, size_t);
void bingham_mod_set_error(const char *);

/* The scalar that an entry takes besides the usual ones. */
typedef enum { NEITHER, JOB, MARGIN } extra;

/* The inputs come first among the arrays. A width is the count of doubles at one point. */
typedef struct {
    const char *name;
    void (*function)(void);
    int is_field, takes_q, inputs, arrays, widths[4];
    extra extra;
} entry;

#define ENTRY(name) #name, (void (*)(void))bingham_f77_##name##_
static const entry ENTRIES[] = {
    {ENTRY(moments), 0, 0, 1, 2, {9, 22}, NEITHER},
    {ENTRY(moments_diag), 0, 0, 1, 2, {3, 10}, NEITHER},
    {ENTRY(inverse), 0, 0, 1, 2, {9, 9}, NEITHER},
    {ENTRY(closure), 0, 0, 1, 2, {9, 15}, NEITHER},
    {ENTRY(contract), 0, 0, 2, 3, {9, 9, 9}, NEITHER},
    {ENTRY(potential), 0, 1, 1, 4, {9, 1, 9, 36}, NEITHER},
    {ENTRY(moments_2d), 0, 0, 1, 2, {4, 9}, NEITHER},
    {ENTRY(inverse_2d), 0, 0, 1, 2, {4, 4}, NEITHER},
    {ENTRY(closure_2d), 0, 0, 1, 2, {4, 5}, NEITHER},
    {ENTRY(contract_2d), 0, 0, 2, 3, {4, 4, 4}, NEITHER},
    {ENTRY(potential_2d), 0, 1, 1, 4, {4, 1, 4, 9}, NEITHER},
    {ENTRY(moments_field), 1, 0, 1, 4, {9, 1, 6, 15}, NEITHER},
    {ENTRY(inverse_field), 1, 0, 1, 2, {9, 9}, NEITHER},
    {ENTRY(closure_field), 1, 0, 1, 2, {9, 15}, NEITHER},
    {ENTRY(contract_field), 1, 0, 2, 3, {9, 9, 9}, NEITHER},
    {ENTRY(potential_field), 1, 1, 1, 4, {9, 1, 9, 36}, NEITHER},
    {ENTRY(extended_field), 1, 0, 2, 4, {9, 9, 15, 9}, NEITHER},
    {ENTRY(extended), 0, 0, 2, 4, {9, 9, 15, 9}, JOB},
    {ENTRY(extended_2d), 0, 0, 2, 4, {4, 4, 5, 4}, JOB},
    {ENTRY(project_batch), 0, 0, 1, 2, {9, 9}, MARGIN},
    {ENTRY(project_2d_batch), 0, 0, 1, 2, {4, 4}, MARGIN},
    {ENTRY(project_field), 1, 0, 1, 2, {9, 9}, MARGIN},
};

enum { POINTS = 3, UNTOUCHED = -77 };

/* The arguments of one call, and the memory that they point to. */
typedef struct {
    const entry *entry;
    double *data[4];
    const char *order[4];
    size_t length[4];
    int *n, *point[4], *component[4], *istat, *threads, *job, *ierr;
    double *margin;
    struct {
        double data[4][36 * POINTS], margin;
        int n, point[4], component[4], istat[POINTS], threads, job, ierr;
    } own;
} call;

/* Makes it a valid call on n packed points, no two of which are alike. */
static inline void prepare(call *c, const entry *e, int n) {
    c->entry = e;
    *(c->n = &c->own.n) = n;
    *(c->threads = &c->own.threads) = 1;
    *(c->job = &c->own.job) = 3;
    *(c->margin = &c->own.margin) = 0.32;
    *(c->ierr = &c->own.ierr) = UNTOUCHED;
    c->istat = c->own.istat;
    for (int i = 0; i < POINTS; i++) c->istat[i] = UNTOUCHED;
    for (int a = 0; a < e->arrays; a++) {
        const int width = e->widths[a], side = width == 4 ? 2 : 3;
        c->data[a] = c->own.data[a];
        c->order[a] = " ";
        c->length[a] = 1;
        *(c->point[a] = &c->own.point[a]) = width;
        *(c->component[a] = &c->own.component[a]) = 1;
        for (int k = 0; k < width * POINTS; k++) {
            const int is_diagonal = k % width % (side + 1) == 0;
            const double input = is_diagonal ? !e->takes_q : 0.05 * (1 + k / width);
            c->data[a][k] = a < e->inputs ? input : UNTOUCHED;
        }
    }
}

/* Returns IERR. */
static inline int run(call *c) {
#define ARRAY(a) c->data[a], c->point[a], c->component[a], c->order[a]
    void (*const function)(void) = c->entry->function;
    double *const *const d = c->data;
    const size_t *const l = c->length;
    if (c->entry->extra == JOB)
        ((batch_with_job *)function)(c->n, d[0], d[1], d[2], d[3], c->job, c->ierr);
    else if (c->entry->extra == MARGIN && c->entry->is_field)
        bingham_f77_project_field_(c->n, ARRAY(0), c->margin, ARRAY(1), c->istat, c->threads,
                                   c->ierr, l[0], l[1]);
    else if (c->entry->extra == MARGIN)
        ((batch_with_margin *)function)(c->n, d[0], c->margin, d[1], c->ierr);
    if (c->entry->extra != NEITHER) return c->own.ierr;
    switch (c->entry->is_field ? -c->entry->arrays : c->entry->arrays) {
    case 2: ((batch_of_2 *)function)(c->n, d[0], d[1], c->ierr); break;
    case 3: ((batch_of_3 *)function)(c->n, d[0], d[1], d[2], c->ierr); break;
    case 4: ((batch_of_4 *)function)(c->n, d[0], d[1], d[2], d[3], c->ierr); break;
    case -2:
        ((field_of_2 *)function)(c->n, ARRAY(0), ARRAY(1), c->istat, c->threads, c->ierr,
                                 l[0], l[1]);
        break;
    case -3:
        ((field_of_3 *)function)(c->n, ARRAY(0), ARRAY(1), ARRAY(2), c->istat, c->threads, c->ierr,
                                 l[0], l[1], l[2]);
        break;
    default:
        ((field_of_4 *)function)(c->n, ARRAY(0), ARRAY(1), ARRAY(2), ARRAY(3), c->istat, c->threads,
                                 c->ierr, l[0], l[1], l[2], l[3]);
    }
    return c->own.ierr;
}

#endif /* FORTRAN77_CALLS_H */

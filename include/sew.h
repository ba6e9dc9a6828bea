/* High-order derivatives of holomorphic functions in double precision, on contours of least
 * condition number. sew_reference.h proves how good the results are.
 *
 * Outputs come first, and a status is returned. A `sew_error *`, `const sew_options *` or
 * `const sew_limits *` may be NULL. Nothing here prints, exits or keeps global state, and a
 * problem is never changed once made, so threads may share one. */
#ifndef SEW_H
#define SEW_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#if defined(__GNUC__)
#define SEW_API __attribute__((visibility("default")))
#else
#define SEW_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

#define SEW_MAX_ORDER 1000000L
#define SEW_MAX_DIGITS 100000L
#define SEW_MAX_FORMULA_BYTES 65536
#define SEW_MAX_NESTING 256
#define SEW_MAX_GRID 1001
#define SEW_MAX_LEVELS 24

SEW_API const char *sew_version(void);

/* ---- Status and limits ---- */

/* The values are the command's exit codes. */
typedef enum {
    SEW_OK = 0,
    SEW_REFUTED = 1,
    SEW_BAD_INPUT = 2,
    SEW_NOT_HOLOMORPHIC = 3,
    SEW_UNDECIDED = 4
} sew_status;

typedef struct {
    sew_status status;
    const char *kind;   /* a fixed word for programs, such as "syntax", "pole" or "time-limit" */
    char message[1024]; /* the cause and the place; it may span lines */
} sew_error;

/* All zero means no deadline, the default memory limit and no progress reports. */
typedef struct {
    double deadline; /* on the clock of sew_now */
    size_t memory;   /* bytes that one step of the reference path may take */
    /* Called often, on the computing thread. `done` is in [0, 1], or negative when unknown.
     * Return false to stop the work with SEW_UNDECIDED. */
    bool (*progress)(const char *step, double done, void *data);
    void *progress_data;
} sew_limits;

/* Seconds on a monotonic clock. */
SEW_API double sew_now(void);

/* ---- Numbers ---- */

typedef struct {
    double re, im;
} sew_complex;

/* (re + i im) 2^exponent. A real quantity has im = 0. */
typedef struct {
    double re, im;
    int64_t exponent;
} sew_scaled;

#define SEW_DECIMAL_SIZE 48

/* The nearest doubles; out of their range, infinity or zero. */
SEW_API sew_complex sew_scaled_value(sew_scaled x);
/* log10 |x|; -infinity for zero. */
SEW_API double sew_scaled_log10(sew_scaled x);
/* Writes mantissa * 2^exponent with 1 to 17 significant digits, as "3.267e-615", "0" or "inf",
 * and returns `text`. `round_up` rounds away from zero, so that a bound stays a bound. */
SEW_API char *sew_decimal(char text[SEW_DECIMAL_SIZE], double mantissa, int64_t exponent,
                          int digits, bool round_up);

/* ---- Problems: a function and a point ---- */

typedef struct sew_problem sew_problem;

/* `at` is a constant formula, taken exactly; NULL means 0. A binding reads "NAME=VALUE". */
SEW_API sew_status sew_problem_from_formula(sew_problem **problem, const char *formula,
                                            const char *at, const char *const *bindings,
                                            size_t binding_count, sew_error *error);

/* The straight cut from `from` to `to`; a ray goes on past `to` for ever. */
typedef struct {
    sew_complex from, to;
    bool ray;
} sew_cut;

/* A function of the caller's own. Set one of `value` and `scaled`. It must be holomorphic except
 * at the poles (or other isolated singularities) and cuts declared, within `reach` of the point. */
typedef struct {
    double _Complex (*value)(double _Complex z, void *data);
    sew_scaled (*scaled)(sew_complex z, void *data);
    void *data;
    const sew_complex *poles;
    size_t pole_count;
    const sew_cut *cuts;
    size_t cut_count;
    double reach;          /* 0: the whole plane */
    double relative_error; /* of one value; 0: four units in the last place */
    double absolute_error; /* added to that, for a function that cancels inside */
} sew_callback;

/* The poles and cuts are copied; `data` has to outlive the problem. */
SEW_API sew_status sew_problem_from_callback(sew_problem **problem, const sew_callback *callback,
                                             const char *at, sew_error *error);
SEW_API void sew_problem_free(sew_problem *problem);

/* ---- Contours. Every position is relative to the point. ---- */

typedef struct {
    sew_complex *vertices; /* closed: the last one joins the first */
    size_t count;
} sew_loop;

typedef struct {
    sew_complex centre;
    double radius;
} sew_disc;

/* A circle, or polygons: the first winds once round the point, and any others run clockwise
 * round isolated singularities inside it. */
typedef struct {
    double radius; /* positive for a circle, which has no loops */
    sew_loop *loops;
    size_t loop_count;
    /* Where enclosed removable points were found. To a proof these are only hints. */
    sew_disc *removable;
    size_t removable_count;
} sew_contour;

SEW_API sew_status sew_contour_from_polygon(sew_contour *contour, const sew_complex *vertices,
                                            size_t count, sew_error *error);
SEW_API sew_status sew_contour_copy(sew_contour *copy, const sew_contour *contour,
                                    sew_error *error);
SEW_API void sew_contour_clear(sew_contour *contour);

/* ---- The double pipeline ---- */

typedef enum { SEW_SHAPE_WALK, SEW_SHAPE_BEST_CIRCLE } sew_shape;
typedef enum { SEW_WALK_EXACT, SEW_WALK_HEURISTIC } sew_walk_kind;

/* All zero gives the defaults. */
typedef struct {
    sew_shape shape;
    int grid;    /* vertices along a side, odd; 0: chosen */
    double side; /* of the grid's square; 0: chosen */
    bool no_diagonals;
    sew_walk_kind walk;
    bool on_grid; /* stay on the grid, and refine the walk exactly `levels` times */
    int levels;
    long max_nodes; /* spend about this many nodes and no more; 0: until the sum has converged */
    /* Where a formula gives few digits, sew_derive may integrate it without its polynomial terms,
     * or a derivative of it, instead. See `reduced` in the result. */
    bool may_reduce;
    sew_limits limits;
} sew_options;

/* A piece of the final quadrature. On a polygon: the Clenshaw-Curtis rule with `nodes` points on
 * the part of the edge between the fractions `from` and `to`. On a circle: the trapezoidal rule's
 * nodes k = from..to, at the angles 2 pi k / nodes. What no panel covers was too light to count. */
typedef struct {
    size_t loop, edge;
    double from, to;
    long nodes;
} sew_panel;

#define SEW_MAX_NOTES 8
#define SEW_NOTE_SIZE 256

typedef struct {
    long order;
    sew_scaled derivative;
    sew_scaled coefficient;    /* derivative / order! */
    sew_scaled error_estimate; /* absolute, on the derivative */
    sew_scaled kappa;          /* infinite when the derivative cannot be told from zero */
    sew_scaled weight;         /* the integral of |f| |w|^(-order-1) |dw| along the contour */
    sew_scaled rounding;       /* what rounding to doubles added to the derivative */
    bool hardware;             /* no value of f came from multiple precision */
    long evaluations;          /* values of f in the final quadrature */
    /* If set, the contour, its weight and kappa are not those of f, but of f without its polynomial
     * terms and differentiated this often, at an order that is lower by as much. */
    bool reduced;
    int differentiations;
    sew_contour contour;
    int grid; /* the grid that was searched first, and its side; 0 if none was */
    double side;
    sew_panel *panels;
    size_t panel_count;
    char notes[SEW_MAX_NOTES][SEW_NOTE_SIZE];
    size_t note_count;
} sew_result;

/* Finds a contour and integrates along it. After a failure the result holds nothing to clear. */
SEW_API sew_status sew_derive(sew_result *result, const sew_problem *problem, long order,
                              const sew_options *options, sew_error *error);
/* The same in one call, with the defaults and `may_reduce`. */
SEW_API sew_status sew_derive_formula(sew_result *result, const char *formula, const char *at,
                                      long order, sew_error *error);
/* Finds a contour, to be used for any number of calls of sew_integrate. */
SEW_API sew_status sew_plan(sew_contour *contour, const sew_problem *problem, long order,
                            const sew_options *options, sew_error *error);
/* Integrates along a given contour. One that does not wind once round the point, or that meets
 * or encloses a singularity, is SEW_BAD_INPUT. */
SEW_API sew_status sew_integrate(sew_result *result, const sew_problem *problem,
                                 const sew_contour *contour, long order, const sew_options *options,
                                 sew_error *error);
SEW_API void sew_result_clear(sew_result *result);

#ifdef __cplusplus
}
#endif

#endif

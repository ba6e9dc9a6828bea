/* Evaluates a problem's function at its point plus w, continuing every multivalued call from where
 * it stood before. One evaluator serves one thread. */
#ifndef SEW_EVAL_EVALUATOR_H
#define SEW_EVAL_EVALUATOR_H

#include "src/eval/locus.h"
#include "src/formula/problem.h"
#include "src/kernel/kernel.h"

/* Where the argument of one multivalued call stands, and on which branch. */
typedef struct {
    sew_locus locus;
    sew_branch branch;
} sew_heading;

/* A position, with the heading of every variable multivalued call there. */
typedef struct {
    double complex w;
    sew_heading *headings;
} sew_cursor;

/* Variable nodes in their order. A call that is not `valued` only has its heading moved. */
typedef struct {
    struct sew_step {
        int node;
        bool valued;
    } * steps;
    int count;
} sew_program;

typedef struct {
    const sew_problem *problem;
    const sew_formula *formula;
    sew_rough *rough; /* by node: the values of the last run, and of the constants */
    sew_fine *fine;
    sew_call *calls; /* by node */
    int *heading_of; /* by node: its index in a cursor, or -1 */
    int heading_count;
    sew_program whole;
    sew_program guards; /* all that guards and headings need */
    bool hardware;      /* no variable call has needed multiple precision */
    double effort; /* the work so far, in units of about a microsecond; the same on every machine */
} sew_evaluator;

/* The constants are still to be set, by sew_germ_find. */
sew_status sew_evaluator_init(sew_evaluator *evaluator, const sew_problem *problem,
                              sew_error *error);
void sew_evaluator_clear(sew_evaluator *evaluator);

/* Marks, in addition, every node that a marked one needs. */
void sew_mark_operands(bool *marked, const sew_formula *formula);

/* Sets one node's value, of both kinds, from the fine values of its operands. A call takes the
 * branch that `calls` holds for it. */
void sew_evaluate_node(sew_evaluator *evaluator, int node, sew_cdd w);

/* Run a program at w. Each argument is taken to move along a straight line from its heading in
 * `from`, which may be `to`. A call that has no sheet to go on to becomes invalid. */
void sew_run_rough(sew_cursor *to, sew_evaluator *evaluator, const sew_program *program,
                   const sew_cursor *from, double complex w);
void sew_run_fine(sew_cursor *to, sew_evaluator *evaluator, const sew_program *program,
                  const sew_cursor *from, sew_cdd w);

/* Moves a heading to `locus`; false where the function has no sheet for that. */
bool sew_heading_move(sew_heading *heading, sew_function function, sew_locus locus);

bool sew_cursor_init(sew_cursor *cursor, const sew_evaluator *evaluator);
void sew_cursor_copy(sew_cursor *copy, const sew_cursor *cursor, const sew_evaluator *evaluator);
/* For two cursors at one position: whether f has the same branch at both. */
bool sew_cursor_same_sheets(const sew_cursor *a, const sew_cursor *b,
                            const sew_evaluator *evaluator);
void sew_cursor_clear(sew_cursor *cursor);

#endif

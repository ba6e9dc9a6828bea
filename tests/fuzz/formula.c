/* libFuzzer harness: any text is refused with a message, or gives a well-formed formula. */
#include <stdlib.h>
#include <string.h>

#include "src/formula/problem.h"
#include "src/formula/source.h"
#include "tests/fuzz/fuzz.h"

static void check_node(const sew_formula *formula, int index) {
    const sew_node *node = &formula->nodes[index];
    require(node->a < index && node->b < index);
    require((node->a >= 0) == (node->op > SEW_OP_VARIABLE));
    require((node->b >= 0) == (node->op >= SEW_OP_ADD && node->op <= SEW_OP_DIV));
    require(node->op != SEW_OP_POWER || node->power >= 2);
    for (int k = 0; k < SEW_MAX_PARAMETERS; k++) {
        int parameter = node->parameters[k];
        require(parameter < index && (parameter < 0 || !formula->nodes[parameter].variable));
    }
    const char *text = node->in_point ? formula->point_text : formula->text;
    require(0 <= node->start && node->start < node->end && (size_t)node->end <= strlen(text));
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const char *const bindings[] = {"a=3/2", "c=sqrt(2)+pi"};
    char *text = strndup((const char *)data, size);
    sew_problem *problem = NULL;
    sew_error error = {0};
    if (sew_problem_from_formula(&problem, text, "1/3", bindings, 2, &error) == SEW_OK) {
        const sew_formula *formula = &problem->formula;
        for (int k = 0; k < formula->count; k++) {
            check_node(formula, k);
        }
        for (int k = 0; k < formula->guard_count; k++) {
            const sew_guard *guard = &formula->guards[k];
            require(formula->nodes[guard->node].variable && guard->node < guard->owner);
        }
    } else {
        require(error.message[0] != '\0');
        for (const char *c = error.message; *c; c += sew_utf8_length(c)) {
            require(sew_utf8_length(c) > 0);
        }
    }
    sew_problem_free(problem);
    free(text);
    return 0;
}

/* Random questions from the whole catalogue, drawn from the tests' seeded stream. */
#ifndef SEW_TESTS_PROPERTY_GENERATOR_H
#define SEW_TESTS_PROPERTY_GENERATOR_H

typedef struct {
    char formula[2048];
    char at[64];
    long order;
} question;

question random_question(void);

/* A formula whose branch points cancel, on some sheets or on all, or nearly do. */
question random_cancelling_question(void);

/* One with a branch point close by, which may cancel, and which no value and no first term shows.
 */
question random_hidden_question(void);

/* One whose singularities lie where a function of a fast argument stops being flat. */
question random_plateau_question(void);

#endif

/* Messages between a parent and the workers that it forked, which share its struct layouts. */
/* Each function both writes and reads, by `reading`, so that the two directions cannot drift apart.
 */
#ifndef RUN_WIRE_H
#define RUN_WIRE_H

#include "conformance/diagnose/survey/survey.h"
#include "conformance/results/results.h"

/* All zero is an empty message to write. After a failure, the functions do nothing. */
struct wire {
    unsigned char *bytes;
    size_t size, capacity;
    size_t position;     /* of the reader */
    struct arena *arena; /* receives the text and the arrays that are read */
    bool reading;
    bool failed; /* no memory, or a message that makes no sense */
};

/* Empties the message, for writing. */
void wire_clear(struct wire *wire);
/* Goes on reading where the reader stopped, into this arena. */
void wire_read_into(struct wire *wire, struct arena *arena);
void wire_free(struct wire *wire);

#define WIRE_VALUE(wire, value) wire_bytes((wire), &(value), sizeof(value))

void wire_bytes(struct wire *wire, void *data, size_t size);
void wire_text(struct wire *wire, const char **text);
void wire_finding(struct wire *wire, struct finding *finding);

void wire_questions(struct wire *wire, const struct survey_question **questions, size_t *count);
void wire_answers(struct wire *wire, struct survey_answer *answers, size_t count);

/*
 * The totals, cases, findings, plots and scenes. What is read lives wholly in the wire's arena:
 * pass it to results_add_part, and never to results_free.
 */
void wire_results(struct wire *wire, struct results *results);

#endif

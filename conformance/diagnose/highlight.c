/* Tells f_i, the halfway vector and the specular product apart, once n and L are known to be right.
 */
#include "conformance/diagnose/crosscheck.h"

enum { ANSWER_GATE, ANSWER_OPEN_GATE };
enum { ANSWER_PEAK, ANSWER_SHARPER_PEAK, ANSWER_RING };

/* Dim enough that a halfway vector of length 2 does not clamp when it is squared. */
static const double dim = 0.15;

static void ask_highlight(struct inquiry *inquiry, size_t answer, struct vector normal,
                          double shininess, double grey)
{
    struct probe probe;
    plain_probe(inquiry, GLITMUS_SPECULAR, &probe);
    probe_paint(&probe, inquiry->part, grey);
    probe_set_normal(&probe, normal);
    probe_set_shininess(&probe, shininess);
    ask_exposed(inquiry, answer, GLITMUS_SPECULAR, &probe);
}

/* Whatever the exponent and the colours, the highlight is 1 at n = h and symmetric around it. */
static void read_halfway(struct inquiry *inquiry)
{
    const struct answer *answers = inquiry->answers;
    const bool moved =
        answers_differ(inquiry, &answers[ANSWER_PEAK], &answers[ANSWER_SHARPER_PEAK]) ||
        ring_is_lopsided(inquiry, ANSWER_RING);
    inquiry->suspects |= term_bit(TERM_HALFWAY) | term_bit(TERM_SPECULAR);
    inquiry_settle(inquiry, moved ? TERM_HALFWAY : TERM_SPECULAR);
}

static void ask_halfway(struct inquiry *inquiry, const struct glitmus_light_trace *terms)
{
    const struct vector h = vector_of(terms->halfway);
    const double tilt = halfway_tilt(terms);
    /* The exponent at which the highlight has fallen to 1/e, where it is steepest. */
    const double shininess = fmin(ceil(-1 / log(cos(tilt))), 128);
    ask_highlight(inquiry, ANSWER_PEAK, h, 1, dim);
    ask_highlight(inquiry, ANSWER_SHARPER_PEAK, h, 2, dim);
    for (size_t i = 0; i < RING_SIZE; i++) {
        ask_highlight(inquiry, ANSWER_RING + i, ring_direction(h, tilt, i), shininess, 0.6);
    }
    inquiry->next = read_halfway;
}

/* At shininess 0 the highlight is f_i itself. */
static void read_gate(struct inquiry *inquiry)
{
    struct glitmus_trace trace;
    probe_trace(&inquiry->subject, &trace);
    const struct glitmus_light_trace *terms = trace_light(&trace, inquiry->part.light);
    const bool gate_wrong = answer_wrong(inquiry, &inquiry->answers[ANSWER_GATE]);
    const bool readable = !answer_wrong(inquiry, &inquiry->answers[ANSWER_OPEN_GATE]);
    if (gate_wrong && readable && terms->n_dot_h.value > 0) {
        inquiry_settle(inquiry, TERM_F_I);
    } else if (inquiry->subject.setup.materials[trace.face].shininess == 0 && gate_wrong) {
        inquiry->suspects |= term_bit(TERM_F_I);
        inquiry_settle(inquiry, TERM_SPECULAR);
    } else {
        ask_halfway(inquiry, terms);
    }
}

void examine_highlight(struct inquiry *inquiry)
{
    struct glitmus_trace trace;
    probe_trace(&inquiry->subject, &trace);
    const struct glitmus_light_trace *terms = trace_light(&trace, inquiry->part.light);
    if (terms->f_i.value == 0) {
        inquiry_settle(inquiry, TERM_F_I);
        return;
    }
    ask_highlight(inquiry, ANSWER_GATE, vector_of(trace.normal), 0, 0.6);
    ask_highlight(inquiry, ANSWER_OPEN_GATE, vector_of(terms->direction), 0, 0.6);
    inquiry->next = read_gate;
}

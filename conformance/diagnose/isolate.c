/*
 * Finds one product that is wrong on its own. The lights come before the scene ambient and the
 * emission, which are in nearly every case: a fault in those would otherwise hide all others.
 */
#include "conformance/diagnose/inquiry.h"

enum { PRODUCTS_PER_LIGHT = 3 };
enum { ANSWER_PART, ANSWER_PEDESTAL };

static inquiry_step read_part;

static struct part part_at(const struct inquiry *inquiry, size_t cursor)
{
    const size_t products = (size_t)inquiry->subject.setup.light_count * PRODUCTS_PER_LIGHT;
    /* Cases start from different products, so that a fault in one does not hide the other two. */
    const double x = inquiry->subject.vertex.position[0];
    const size_t turn = fabs(x) < 1e6 ? (size_t)(fabs(x) * 1e4) : 0;
    if (cursor < products) {
        return (struct part){
            (int)(cursor / PRODUCTS_PER_LIGHT),
            (enum glitmus_property)(GLITMUS_AMBIENT + (cursor + turn) % PRODUCTS_PER_LIGHT)};
    }
    return (struct part){NO_LIGHT, cursor == products ? GLITMUS_AMBIENT : GLITMUS_EMISSION};
}

static void ask_next_part(struct inquiry *inquiry)
{
    const size_t end = (size_t)inquiry->subject.setup.light_count * PRODUCTS_PER_LIGHT + 2;
    while (inquiry->cursor < end &&
           !probe_has_part(&inquiry->subject, part_at(inquiry, inquiry->cursor))) {
        inquiry->cursor++;
    }
    if (inquiry->cursor == end) {
        simplify_subject(inquiry);
        return;
    }
    const struct part part = part_at(inquiry, inquiry->cursor);
    inquiry->trial = inquiry->subject;
    probe_keep_part(&inquiry->trial, part);
    if (part.property != GLITMUS_EMISSION) {
        probe_expose(&inquiry->trial, part, inquiry->pedestal);
    } else {
        /* An emission that clamps would show the clamp's faults as its own. */
        probe_tame(&inquiry->trial, part);
    }
    inquiry_ask(inquiry, ANSWER_PART, &inquiry->trial);
    inquiry->next = read_part;
}

static void take_part(struct inquiry *inquiry)
{
    inquiry->subject = inquiry->trial;
    inquiry->answer = inquiry->answers[ANSWER_PART];
    inquiry->part = part_at(inquiry, inquiry->cursor);
    inquiry->isolated = true;
    simplify_subject(inquiry);
}

static void read_pedestal(struct inquiry *inquiry)
{
    if (answer_wrong(inquiry, &inquiry->answers[ANSWER_PEDESTAL])) {
        inquiry->pedestal = 0;
        ask_next_part(inquiry);
    } else {
        take_part(inquiry);
    }
}

static void read_part(struct inquiry *inquiry)
{
    if (!answer_wrong(inquiry, &inquiry->answers[ANSWER_PART])) {
        inquiry->cursor++;
        ask_next_part(inquiry);
    } else if (inquiry->pedestal == 0 ||
               part_at(inquiry, inquiry->cursor).property == GLITMUS_EMISSION) {
        take_part(inquiry);
    } else {
        /* The pedestal is emission, which may be the very thing that is wrong. */
        struct probe probe = inquiry->trial;
        probe_keep_part(&probe, (struct part){NO_LIGHT, GLITMUS_EMISSION});
        inquiry_ask(inquiry, ANSWER_PEDESTAL, &probe);
        inquiry->next = read_pedestal;
    }
}

void isolate_part(struct inquiry *inquiry)
{
    /* No higher than the error needs: a pedestal widens the bounds. */
    const double error = judge_error(&inquiry->answer.sample, &inquiry->answer.observation);
    inquiry->pedestal = fmin(4 * error, 0.25);
    inquiry->cursor = 0;
    ask_next_part(inquiry);
}

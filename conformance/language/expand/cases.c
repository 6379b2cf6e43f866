/* Counts, names and makes the cases of a family. */
#include "conformance/language/expand/cases.h"

#include <stdlib.h>
#include <string.h>

#include "conformance/language/expand/covering.h"
#include "conformance/language/expand/pasted.h"

enum { POSITION_SIZE = 12 };

static const char *label_of(const struct axis *axis, uint32_t choice, char position[POSITION_SIZE])
{
    if (axis->labels) {
        return axis->labels[choice];
    }
    char *digit = position + POSITION_SIZE - 1;
    *digit = '\0';
    do {
        *--digit = (char)('0' + choice % 10);
        choice /= 10;
    } while (choice);
    return digit;
}

static size_t longest_label(const struct axis *axis)
{
    char position[POSITION_SIZE];
    size_t longest = 0;
    for (uint32_t i = axis->labels ? 0 : axis->size - 1; i < axis->size; i++) {
        const size_t length = strlen(label_of(axis, i, position));
        longest = length > longest ? length : longest;
    }
    return longest;
}

/* Variants go last, so that cases which differ only in their numbers are neighbours. */
static size_t put_variants_last(struct routine *routine)
{
    struct axis *variants[LIMIT_AXES];
    size_t others = 0;
    size_t count = 0;
    for (size_t i = 0; i < routine->axis_count; i++) {
        struct axis *axis = routine->axes[i];
        *(axis->reseeds ? &variants[count++] : &routine->axes[others++]) = axis;
    }
    for (size_t i = 0; i < count; i++) {
        routine->axes[others + i] = variants[i];
    }
    return others;
}

static void list_sizes(const struct family *family, uint32_t sizes[LIMIT_AXES])
{
    for (size_t i = 0; i < family->combined; i++) {
        sizes[i] = family->routine.axes[i]->size;
    }
}

static bool too_many_cases(const struct family *family, double count, struct error *error)
{
    return error_at(
        error, family->location,
        "%s expands to %.0f cases, past the limit of %d ('combine pairwise' makes fewer)",
        family->name, count, LIMIT_CASES);
}

bool family_prepare(struct family *family, struct error *error)
{
    struct routine *routine = &family->routine;
    const size_t combinable = put_variants_last(routine);
    family->combined = routine->strength && combinable > (size_t)routine->strength ? combinable : 0;
    size_t name_length = strlen(family->name);
    double product = 1;
    for (size_t i = 0; i < routine->axis_count; i++) {
        name_length += 1 + longest_label(routine->axes[i]);
        product *= i < family->combined ? 1 : routine->axes[i]->size;
    }
    if (product > LIMIT_CASES) {
        return too_many_cases(family, product, error);
    }
    family->product = (size_t)product;
    if (name_length >= CASE_NAME_SIZE) {
        return error_at(error, family->location,
                        "with its labels this name has up to %zu characters, past the limit of %d",
                        name_length, CASE_NAME_SIZE - 1);
    }
    uint32_t sizes[LIMIT_AXES];
    list_sizes(family, sizes);
    const double tuples = covering_tuple_count(sizes, family->combined, routine->strength);
    return tuples <= LIMIT_TUPLES ||
           error_at(error, family->location,
                    "%s has %.0f combinations to cover, past the limit of %d", family->name, tuples,
                    LIMIT_TUPLES);
}

bool family_count(struct family *family, struct error *error)
{
    if (family->count) {
        return true;
    }
    size_t row_count = 1;
    if (family->combined) {
        uint32_t sizes[LIMIT_AXES];
        list_sizes(family, sizes);
        free(family->rows);
        family->rows = covering_make(sizes, family->combined, family->routine.strength, &row_count);
        if (!family->rows) {
            return error_no_memory(error);
        }
    }
    if (row_count > LIMIT_CASES / family->product) {
        return too_many_cases(family, (double)row_count * (double)family->product, error);
    }
    family->count = row_count * family->product;
    return true;
}

/* The first axis varies slowest. */
static void choose(const struct family *family, size_t index, uint32_t choices[LIMIT_AXES])
{
    for (size_t i = family->routine.axis_count; i-- > 0;) {
        if (i < family->combined) {
            choices[i] = family->rows[index * family->combined + i];
        } else {
            choices[i] = (uint32_t)(index % family->routine.axes[i]->size);
            index /= family->routine.axes[i]->size;
        }
    }
}

static void write_name(const struct family *family, const uint32_t *choices, char *name)
{
    name = stpcpy(name, family->name);
    for (size_t i = 0; i < family->routine.axis_count; i++) {
        char position[POSITION_SIZE];
        *name++ = '.';
        name = stpcpy(name, label_of(family->routine.axes[i], choices[i], position));
    }
}

void family_name(const struct family *family, size_t index, char name[CASE_NAME_SIZE])
{
    uint32_t choices[LIMIT_AXES] = {0};
    choose(family, index, choices);
    write_name(family, choices, name);
}

static bool find_label(const struct axis *axis, const char *text, size_t length, uint32_t *choice)
{
    const unsigned long first = axis->labels ? 0 : strtoul(text, NULL, 10);
    for (unsigned long i = first; i < axis->size && (axis->labels || i == first); i++) {
        char position[POSITION_SIZE];
        const char *label = label_of(axis, (uint32_t)i, position);
        if (strncmp(label, text, length) == 0 && !label[length]) {
            *choice = (uint32_t)i;
            return true;
        }
    }
    return false;
}

bool family_has_labels(const struct family *family, const char *labels)
{
    uint32_t choice = 0;
    for (size_t i = 0; *labels && i < family->routine.axis_count; i++) {
        const size_t length = strcspn(++labels, ".");
        if (!find_label(family->routine.axes[i], labels, length, &choice)) {
            return false;
        }
        labels += length;
    }
    return !*labels;
}

bool family_find(const struct family *family, const char *labels, size_t *index)
{
    uint32_t choices[LIMIT_AXES] = {0};
    size_t within_row = 0;
    for (size_t i = 0; i < family->routine.axis_count; i++) {
        const struct axis *axis = family->routine.axes[i];
        if (*labels++ != '.' || !find_label(axis, labels, strcspn(labels, "."), &choices[i])) {
            return false;
        }
        labels += strcspn(labels, ".");
        within_row = i < family->combined ? 0 : within_row * axis->size + choices[i];
    }
    for (size_t row = 0; !*labels && row < family->count / family->product; row++) {
        if (!family->combined || memcmp(family->rows + row * family->combined, choices,
                                        family->combined * sizeof *choices) == 0) {
            *index = row * family->product + within_row;
            return true;
        }
    }
    return false;
}

static bool run_routine(const struct family *family, struct machine *machine, struct test_case *out,
                        struct error *error)
{
    const enum origin origin = family->routine.origin;
    if (machine_run(machine, &family->routine, out, error)) {
        return origin == ORIGIN_CASE_FILE || pasted_finish(origin, out, error);
    }
    if (origin >= ORIGIN_FUNCTIONS) {
        family_advise(family, error);
    }
    return false;
}

bool family_expand(const struct family *family, size_t index, struct machine *machine,
                   struct test_case *out, struct error *error)
{
    const struct routine *routine = &family->routine;
    uint32_t choices[LIMIT_AXES] = {0};
    choose(family, index, choices);
    write_name(family, choices, out->name);
    for (size_t i = 0; i < routine->axis_count; i++) {
        routine->axes[i]->choice = choices[i];
    }
    out->api = routine->api;
    out->options = routine->options;
    out->location = family->location;
    out->comment = family->comment;
    out->stated_count = 0;
    call_list_clear(&out->calls);
    if (routine->body) {
        return run_routine(family, machine, out, error);
    }
    family->recorded->get(family->recorded, index, &out->calls);
    return !out->calls.failed || error_no_memory(error);
}

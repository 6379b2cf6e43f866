/* Builds covering arrays. */
/*
 * A local search. It starts with the fewest rows that could do, changes single cells to cover what
 * is missing, and adds a row whenever it makes no more headway. It uses only integers and its own
 * random numbers, so the result is the same everywhere.
 */
#include "conformance/language/expand/covering.h"

#include <stdlib.h>
#include <string.h>

#include "conformance/language/syntax/limits.h"
#include "conformance/util/memory.h"
#include "conformance/util/random.h"

enum { PATIENCE = 60, TABU_STEPS = 3, WORK_BUDGET = 4000000 };

/* A set of `strength` axes. Its tuples are numbered from `first`, with the last axis fastest. */
struct group {
    uint32_t axes[LIMIT_STRENGTH];
    uint32_t first;
};

struct tuple {
    uint32_t group;
    uint32_t rows;  /* that hold it */
    uint32_t place; /* in `missing`, while no row does */
};

struct search {
    const uint32_t *sizes;
    size_t axis_count, strength;
    struct group *groups;
    size_t group_count;
    uint32_t *groups_by_axis;
    size_t groups_per_axis;
    struct tuple *tuples;
    uint32_t *missing;
    uint32_t missing_count;
    uint32_t *cells;
    size_t row_count, capacity;
    size_t recent[TABU_STEPS]; /* cells that were just changed, and stay for now */
    size_t step, work;
    struct random random;
};

static double sum_of_products(const uint32_t *sizes, size_t axis_count, int strength)
{
    double sums[LIMIT_STRENGTH + 1] = {1};
    for (size_t i = 0; i < axis_count; i++) {
        for (int k = strength; k > 0; k--) {
            sums[k] += sums[k - 1] * (sizes ? sizes[i] : 1);
        }
    }
    return sums[strength];
}

double covering_tuple_count(const uint32_t *sizes, size_t axis_count, int strength)
{
    return sum_of_products(sizes, axis_count, strength);
}

static uint32_t group_size(const struct search *s, const struct group *group)
{
    uint32_t size = 1;
    for (size_t k = 0; k < s->strength; k++) {
        size *= s->sizes[group->axes[k]];
    }
    return size;
}

static uint32_t tuple_in(const struct search *s, const struct group *group, const uint32_t *row)
{
    uint32_t index = row[group->axes[0]];
    for (size_t k = 1; k < s->strength; k++) {
        index = index * s->sizes[group->axes[k]] + row[group->axes[k]];
    }
    return group->first + index;
}

/* Writes the tuple's values into the row, and returns its group. */
static const struct group *write_tuple(const struct search *s, uint32_t tuple, uint32_t *row)
{
    const struct group *group = &s->groups[s->tuples[tuple].group];
    uint32_t index = tuple - group->first;
    for (size_t k = s->strength; k-- > 0;) {
        row[group->axes[k]] = index % s->sizes[group->axes[k]];
        index /= s->sizes[group->axes[k]];
    }
    return group;
}

static void mark_missing(struct search *s, uint32_t tuple)
{
    s->tuples[tuple].place = s->missing_count;
    s->missing[s->missing_count++] = tuple;
}

static void cover(struct search *s, uint32_t tuple)
{
    if (s->tuples[tuple].rows++ == 0) {
        const uint32_t last = s->missing[--s->missing_count];
        s->missing[s->tuples[tuple].place] = last;
        s->tuples[last].place = s->tuples[tuple].place;
    }
}

static void list_groups(struct search *s, struct group group, size_t chosen, size_t *filled)
{
    if (chosen < s->strength) {
        for (uint32_t axis = chosen ? group.axes[chosen - 1] + 1 : 0; axis < s->axis_count;
             axis++) {
            group.axes[chosen] = axis;
            list_groups(s, group, chosen + 1, filled);
        }
        return;
    }
    const uint32_t index = (uint32_t)s->group_count++;
    group.first = s->missing_count;
    s->groups[index] = group;
    for (uint32_t i = group_size(s, &group); i > 0; i--) {
        s->tuples[s->missing_count].group = index;
        mark_missing(s, s->missing_count);
    }
    for (size_t k = 0; k < s->strength; k++) {
        s->groups_by_axis[group.axes[k] * s->groups_per_axis + filled[group.axes[k]]++] = index;
    }
}

static const struct group *group_with(const struct search *s, size_t axis, size_t i)
{
    return &s->groups[s->groups_by_axis[axis * s->groups_per_axis + i]];
}

/* How many tuples through this cell are held by exactly `rows` rows. */
static int count_held(struct search *s, const uint32_t *row, size_t axis, uint32_t rows)
{
    int count = 0;
    for (size_t i = 0; i < s->groups_per_axis; i++) {
        count += s->tuples[tuple_in(s, group_with(s, axis, i), row)].rows == rows;
    }
    s->work += s->groups_per_axis;
    return count;
}

static void set_cell(struct search *s, size_t cell, uint32_t value)
{
    const size_t axis = cell % s->axis_count;
    uint32_t *row = s->cells + cell - axis;
    for (size_t i = 0; i < s->groups_per_axis; i++) {
        const uint32_t tuple = tuple_in(s, group_with(s, axis, i), row);
        if (--s->tuples[tuple].rows == 0) {
            mark_missing(s, tuple);
        }
    }
    row[axis] = value;
    for (size_t i = 0; i < s->groups_per_axis; i++) {
        cover(s, tuple_in(s, group_with(s, axis, i), row));
    }
    s->recent[s->step++ % TABU_STEPS] = cell;
}

/* Gives each axis outside the group, in turn, the value that covers most. */
static void complete_row(struct search *s, const struct group *group, uint32_t *row)
{
    for (uint32_t axis = 0, k = 0; axis < s->axis_count; axis++) {
        if (k < s->strength && group->axes[k] == axis) {
            k++;
            continue;
        }
        const uint32_t start = row[axis];
        uint32_t best = start;
        int most = -1;
        for (uint32_t i = 0; i < s->sizes[axis]; i++) {
            row[axis] = (start + i) % s->sizes[axis];
            const int gain = count_held(s, row, axis, 0);
            best = gain > most ? row[axis] : best;
            most = gain > most ? gain : most;
        }
        row[axis] = best;
    }
}

static bool add_row(struct search *s, uint32_t tuple)
{
    if (!ARRAY_RESERVE(s->cells, s->capacity, (s->row_count + 1) * s->axis_count)) {
        return false;
    }
    uint32_t *row = s->cells + s->row_count++ * s->axis_count;
    for (size_t axis = 0; axis < s->axis_count; axis++) {
        row[axis] = random_below(&s->random, s->sizes[axis]);
    }
    complete_row(s, write_tuple(s, tuple, row), row);
    for (size_t i = 0; i < s->group_count; i++) {
        cover(s, tuple_in(s, &s->groups[i], row));
    }
    return true;
}

/* The one axis of the group in which the row differs from what is wanted, or else axis_count. */
static size_t only_difference(const struct search *s, const struct group *group,
                              const uint32_t *row, const uint32_t *wanted)
{
    size_t axis = 0;
    int differences = 0;
    for (size_t k = 0; k < s->strength; k++) {
        if (row[group->axes[k]] != wanted[group->axes[k]]) {
            axis = group->axes[k];
            differences++;
        }
    }
    return differences == 1 ? axis : s->axis_count;
}

static bool is_recent(const struct search *s, size_t cell)
{
    bool found = false;
    for (size_t i = 0; i < TABU_STEPS && i < s->step; i++) {
        found |= s->recent[i] == cell;
    }
    return found;
}

/* Covers a missing tuple by the change of one cell that loses least. */
static void cover_one(struct search *s)
{
    uint32_t wanted[LIMIT_AXES] = {0};
    const uint32_t tuple = s->missing[random_below(&s->random, s->missing_count)];
    const struct group *group = write_tuple(s, tuple, wanted);
    size_t best_cell = 0;
    int best_gain = 0;
    unsigned ties = 0;
    for (size_t r = 0; r < s->row_count; r++) {
        uint32_t *row = s->cells + r * s->axis_count;
        const size_t axis = only_difference(s, group, row, wanted);
        if (axis == s->axis_count || is_recent(s, r * s->axis_count + axis)) {
            continue;
        }
        const uint32_t value = row[axis];
        int gain = -count_held(s, row, axis, 1);
        row[axis] = wanted[axis];
        gain += count_held(s, row, axis, 0);
        row[axis] = value;
        if (!ties || gain >= best_gain) {
            ties = ties && gain == best_gain ? ties + 1 : 1;
            best_gain = gain;
            best_cell = random_below(&s->random, ties) ? best_cell : r * s->axis_count + axis;
        }
    }
    s->work += s->row_count;
    if (ties) {
        set_cell(s, best_cell, wanted[best_cell % s->axis_count]);
    }
}

/* The fewer tuples are missing, the longer it is worth trying. */
static void improve(struct search *s)
{
    uint32_t fewest = s->missing_count;
    for (size_t idle = 0; s->missing_count && s->work < WORK_BUDGET; idle++) {
        if (idle > PATIENCE * s->axis_count / fewest) {
            return;
        }
        cover_one(s);
        if (s->missing_count < fewest) {
            fewest = s->missing_count;
            idle = 0;
        }
    }
}

static bool search(struct search *s)
{
    size_t filled[LIMIT_AXES] = {0};
    list_groups(s, (struct group){0}, 0, filled);
    const struct group *largest = s->groups;
    for (size_t i = 1; i < s->group_count; i++) {
        largest = group_size(s, &s->groups[i]) > group_size(s, largest) ? &s->groups[i] : largest;
    }
    for (uint32_t i = 0; i < group_size(s, largest); i++) {
        if (!add_row(s, largest->first + i)) {
            return false;
        }
    }
    for (improve(s); s->missing_count; improve(s)) {
        if (!add_row(s, s->missing[0])) {
            return false;
        }
    }
    return true;
}

struct row {
    const uint32_t *cells;
    size_t length;
};

static int compare_rows(const void *first, const void *second)
{
    const struct row *a = first;
    const struct row *b = second;
    for (size_t i = 0; i < a->length; i++) {
        if (a->cells[i] != b->cells[i]) {
            return a->cells[i] < b->cells[i] ? -1 : 1;
        }
    }
    return 0;
}

static uint32_t *sorted_rows(const struct search *s, size_t *row_count)
{
    struct row *rows = calloc(s->row_count + 1, sizeof *rows);
    uint32_t *cells = rows ? calloc(s->row_count * s->axis_count + 1, sizeof *cells) : NULL;
    *row_count = 0;
    if (cells) {
        for (size_t r = 0; r < s->row_count; r++) {
            rows[r] = (struct row){s->cells + r * s->axis_count, s->axis_count};
        }
        qsort(rows, s->row_count, sizeof *rows, compare_rows);
        for (size_t r = 0; r < s->row_count; r++) {
            if (r == 0 || compare_rows(&rows[r - 1], &rows[r]) != 0) {
                memcpy(cells + (*row_count)++ * s->axis_count, rows[r].cells,
                       s->axis_count * sizeof *cells);
            }
        }
    }
    free(rows);
    return cells;
}

uint32_t *covering_make(const uint32_t *sizes, size_t axis_count, int strength, size_t *row_count)
{
    const size_t tuple_count = (size_t)sum_of_products(sizes, axis_count, strength);
    const size_t group_count = (size_t)sum_of_products(NULL, axis_count, strength);
    struct search s = {
        .sizes = sizes,
        .axis_count = axis_count,
        .strength = (size_t)strength,
        .groups = calloc(group_count, sizeof *s.groups),
        .groups_by_axis = calloc(group_count * (size_t)strength, sizeof *s.groups_by_axis),
        .groups_per_axis = group_count * (size_t)strength / axis_count,
        .tuples = calloc(tuple_count, sizeof *s.tuples),
        .missing = calloc(tuple_count, sizeof *s.missing),
    };
    const bool found = s.groups && s.groups_by_axis && s.tuples && s.missing && search(&s);
    uint32_t *rows = found ? sorted_rows(&s, row_count) : NULL;
    free(s.groups);
    free(s.groups_by_axis);
    free(s.tuples);
    free(s.missing);
    free(s.cells);
    return rows;
}

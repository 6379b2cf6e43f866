/* sweep, range, choose and variants, and the labels that they give to case names. */
#include <ctype.h>
#include <stdlib.h>

#include "conformance/calls/print.h"
#include "conformance/language/syntax/builtins.h"
#include "conformance/language/syntax/parser.h"

static struct axis *new_axis(struct parser *p, const struct token *at)
{
    struct axis *axis = parser_alloc(p, sizeof *axis);
    axis->location = at->location;
    routine_add_axis(p, at, axis);
    return axis;
}

static const char *lower_case(struct parser *p, const char *text, size_t length)
{
    char *label = parser_alloc(p, length + 1);
    for (size_t i = 0; i < length; i++) {
        label[i] = (char)tolower((unsigned char)text[i]);
    }
    return label;
}

/* The label before a colon, or NULL. It may be several tokens, as two-side is. */
static const char *parse_label(struct parser *p)
{
    const struct token *first = p->now.at;
    const struct token *end = first;
    size_t length = 0;
    while (end->text == first->text + length && end->length &&
           (isalnum((unsigned char)end->text[0]) || strchr("_-", end->text[0]))) {
        length += (size_t)end++->length;
    }
    if (!length || !token_is(end, ":")) {
        return NULL;
    }
    const char *label = lower_case(p, first->text, length);
    if (strspn(label, CASE_LABEL_CHARACTERS) != length) {
        parser_fail(p, first, "a label holds only letters, digits, '_' and '-'");
    }
    p->now.at = end + 1;
    return label;
}

static const char *number_label(struct parser *p, const struct token *number, bool negative)
{
    char digits[NUMBER_TEXT_SIZE];
    number_format(number->kind == TOKEN_FLOAT ? VALUE_FLOAT : VALUE_DOUBLE, number->number, digits);
    char label[NUMBER_TEXT_SIZE + 1] = "m";
    size_t length = negative;
    for (const char *at = digits; *at; at++) {
        label[length++] = (char)(*at == '.' ? 'p' : *at == '-' ? 'm' : *at);
    }
    return lower_case(p, label, length);
}

/* The label for a plain literal or constant from `at` to the parser's position, or NULL. */
static const char *implied_label(struct parser *p, const struct token *at)
{
    const bool negative = token_is(at, "-");
    at += negative || token_is(at, "+");
    if (at + 1 != p->now.at) {
        return NULL;
    }
    if (token_is_number(at)) {
        return number_label(p, at, negative);
    }
    if (at->kind != TOKEN_WORD || negative) {
        return NULL;
    }
    const char *name = at->word->text;
    const struct variable *variable = scope_find(p, at->word);
    if (variable && !variable->is_const) {
        return NULL;
    }
    const char *prefix_end = variable ? NULL : strchr(name, '_');
    if (prefix_end && (at->word->constant || prefix_end == name + 1)) {
        name = prefix_end + 1;
    }
    return lower_case(p, name, strlen(name));
}

static int compare_labels(const void *a, const void *b)
{
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

static void check_labels(struct parser *p, const struct token *at, const struct axis *axis)
{
    const char **sorted = parser_check(p, malloc(axis->size * sizeof *sorted));
    memcpy(sorted, axis->labels, axis->size * sizeof *sorted);
    qsort(sorted, axis->size, sizeof *sorted, compare_labels);
    const char *repeated = NULL;
    for (size_t i = 1; i < axis->size; i++) {
        repeated = strcmp(sorted[i - 1], sorted[i]) == 0 ? sorted[i] : repeated;
    }
    free(sorted);
    if (repeated) {
        parser_fail(p, at,
                    "two of these cases would be named '%s'; give one a label, as in 'other: ...'",
                    repeated);
    }
}

static void reserve_options(struct parser *p, struct axis *axis, const struct token *open)
{
    size_t most = 1;
    for (const struct token *at = open + 1; at < open + open->span; at = token_after(at)) {
        most += token_is(at, token_is(open, "(") ? "," : "{");
    }
    axis->labels = parser_alloc(p, most * sizeof(const char *));
    axis->options = parser_alloc(p, most * sizeof(struct node *));
}

static void add_option(struct parser *p, struct axis *axis, const char *label, struct node *option)
{
    axis->labels[axis->size] =
        label ? label : parser_check(p, arena_printf(p->arena, "%u", axis->size));
    axis->options[axis->size++] = option;
}

struct node *parse_sweep(struct parser *p, const struct token *name)
{
    struct node *node = node_new(p, NODE_SWEEP, name, NULL, NULL);
    struct axis *axis = new_axis(p, name);
    node->axis = axis;
    reserve_options(p, axis, p->now.at++);
    do {
        const char *label = parse_label(p);
        const struct token *start = p->now.at;
        struct node *option = parse_value(p, p->now.expected);
        node->real |= node_is_real(option);
        add_option(p, axis, label ? label : implied_label(p, start), option);
    } while (parser_accept(p, ",") && !token_is(p->now.at, ")"));
    if (!parser_accept(p, ")")) {
        parser_fail_expected(p, "',' or ')'");
    }
    check_labels(p, name, axis);
    return node;
}

struct node *parse_range(struct parser *p, const struct token *name)
{
    struct axis *axis = new_axis(p, name);
    parser_expect(p, "(");
    struct node *first = parse_value(p, NULL);
    parser_expect(p, ",");
    struct node *last = parse_value(p, NULL);
    parser_expect(p, ",");
    axis->size = parse_count(p, "the count of a range", 1, LIMIT_CASES);
    parser_expect(p, ")");
    const enum node_kind kind = token_is(name, "range") ? NODE_RANGE : NODE_LOG_RANGE;
    struct node *node = node_new(p, kind, name, first, last);
    node->axis = axis;
    node->real = true;
    return node;
}

struct node *parse_choose(struct parser *p)
{
    const struct token *keyword = p->now.at++;
    struct node *node = node_new(p, NODE_CHOOSE, keyword, NULL, NULL);
    struct axis *axis = new_axis(p, keyword);
    node->axis = axis;
    reserve_options(p, axis, p->now.at++);
    do {
        const char *label = parse_label(p);
        add_option(p, axis, label, parse_block(p));
        parser_accept(p, ",");
    } while (!parser_accept(p, "}"));
    check_labels(p, keyword, axis);
    return node;
}

void parse_variants(struct parser *p, const struct token *keyword)
{
    struct axis *axis = new_axis(p, keyword);
    axis->reseeds = true;
    axis->size = parse_count(p, "the number of variants", 1, LIMIT_CASES);
}

/* Parses and evaluates the expressions of a bindings file. */
#include "conformance/drivers/shader/expression.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { NAME_SIZE = 80, MOST_TERMS = 200, BOUND_INDEX = -1, MOST_NUMBERS = 16 };

enum operation { NUMBER, STATE, SWIZZLE, LIST, SUM, PRODUCT, NEGATE, NORMALIZE, RADIANS, CHOOSE };

static const char *const function_names[] = {
    [NORMALIZE] = "normalize", [RADIANS] = "radians", [CHOOSE] = "choose"};

struct expression_term {
    enum operation operation;
    const struct expression_term *left, *right;
    double number;
    const struct state_item *item;
    int light;
    char swizzle[5]; /* of the digits 0 to 3 */
};

struct parser {
    const char *start, *at;
    struct location location;
    struct arena *arena;
    struct expression_uses uses;
    int term_count;
    struct error *error;
};

/* A count of 0 marks operands that do not fit together. */
static struct shader_value combine(enum operation operation, struct shader_value a,
                                   struct shader_value b)
{
    if (operation == LIST) {
        const bool fits = a.count + b.count <= MOST_NUMBERS;
        memcpy(&a.numbers[fits ? a.count : 0], b.numbers, (size_t)b.count * sizeof *b.numbers);
        a.count = fits ? a.count + b.count : 0;
        a.columns = 0;
        return a;
    }
    struct shader_value result = a.count > 1 ? a : b;
    for (int i = 0; i < result.count; i++) {
        const double x = a.numbers[a.count > 1 ? i : 0], y = b.numbers[b.count > 1 ? i : 0];
        result.numbers[i] = operation == SUM ? x + y : x * y;
    }
    const bool fits =
        a.count == 1 || b.count == 1 || (a.count == b.count && !a.columns && !b.columns);
    result.count = fits ? result.count : 0;
    return result;
}

static struct shader_value transform(const struct expression_term *term, struct shader_value a)
{
    struct shader_value result = a;
    double length = 0;
    for (int i = 0; i < a.count; i++) {
        length = hypot(length, a.numbers[i]);
    }
    if (term->operation == CHOOSE) {
        const int last = a.count - 1, choice = 1 + (int)fmin(fmax(a.numbers[0], 0), last - 1);
        return (struct shader_value){.count = last > 0, .numbers = {a.numbers[choice]}};
    }
    if (term->operation == SWIZZLE) {
        bool fits = !a.columns;
        for (result.count = 0; term->swizzle[result.count]; result.count++) {
            result.numbers[result.count] = a.numbers[term->swizzle[result.count] - '0'];
            fits &= term->swizzle[result.count] - '0' < a.count;
        }
        result.count = fits ? result.count : 0;
        return result;
    }
    const double factor = term->operation == NEGATE    ? -1
                          : term->operation == RADIANS ? M_PI / 180
                          : length > 0                 ? 1 / length
                                                       : 0;
    return combine(PRODUCT, a, (struct shader_value){.count = 1, .numbers = {factor}});
}

static struct shader_value evaluate(const struct expression_term *term,
                                    const struct state_reader *reader, int index)
{
    struct shader_value value = {.count = 1, .numbers = {term->number}};
    if (term->operation == STATE) {
        value = (struct shader_value){.count = term->item->count, .columns = term->item->columns};
        if (reader) {
            reader->read(reader, term->item, term->light == BOUND_INDEX ? index : term->light,
                         value.numbers);
        }
    } else if (term->right) {
        value = combine(term->operation, evaluate(term->left, reader, index),
                        evaluate(term->right, reader, index));
    } else if (term->left) {
        value = transform(term, evaluate(term->left, reader, index));
    }
    return value;
}

static struct location here(const struct parser *p)
{
    return (struct location){p->location.file, p->location.line,
                             p->location.column + (int)(p->at - p->start)};
}

static const struct expression_term *fail(const struct parser *p, const char *message)
{
    error_at(p->error, here(p), "%s", message);
    return NULL;
}

static bool take(struct parser *p, char character)
{
    p->at += strspn(p->at, " \t");
    const bool found = *p->at == character;
    p->at += found;
    return found;
}

static const struct expression_term *make(struct parser *p, struct expression_term term)
{
    if ((term.operation > STATE && !term.left) ||
        (term.operation >= LIST && term.operation <= PRODUCT && !term.right)) {
        return NULL; /* an operand has set the error */
    }
    if (evaluate(&term, NULL, 0).count == 0) {
        return fail(p, "the sizes of the values before this do not fit together");
    }
    const struct expression_term *copy = arena_copy(p->arena, &term, sizeof term);
    if (!copy) {
        error_no_memory(p->error);
    }
    return copy;
}

static size_t word_length(const char *text)
{
    size_t length = 0;
    while (isalnum((unsigned char)text[length]) || text[length] == '_') {
        length++;
    }
    return length;
}

static bool parse_light(struct parser *p, int *light)
{
    char *end = NULL;
    const long number = strtol(p->at, &end, 10);
    if (take(p, 'i')) {
        *light = BOUND_INDEX;
        p->uses.index = true;
    } else if (end > p->at && number >= 0 && number < GLITMUS_MAX_LIGHTS) {
        *light = (int)number;
        p->uses.lights = *light < p->uses.lights ? p->uses.lights : *light + 1;
        p->at = end;
    } else {
        return false;
    }
    return take(p, ']');
}

static const struct expression_term *parse_state(struct parser *p)
{
    const char *const start = p->at;
    const struct location location = here(p);
    struct expression_term term = {.operation = STATE};
    char name[NAME_SIZE];
    const int length = (int)word_length(start);
    p->at += length;
    const bool indexed = take(p, '[');
    if (indexed && !parse_light(p, &term.light)) {
        return fail(p, "a light's index must be [i], or a number from [0] to [15]");
    }
    snprintf(name, sizeof name, "%.*s%s", length, start, indexed ? "[]" : "");
    if (!(term.item = state_find(name)) && take(p, '.')) {
        const int member = (int)word_length(p->at);
        snprintf(name, sizeof name, "%.*s%s.%.*s", length, start, indexed ? "[]" : "", member,
                 p->at);
        p->at += member;
        term.item = state_find(name);
    }
    if (!term.item) {
        error_at(p->error, location,
                 "there is no state called %.*s; docs/shaders.md lists the names",
                 (int)(p->at - start), start);
        return NULL;
    }
    p->uses.per_vertex |= term.item->kind >= STATE_VERTEX;
    p->uses.per_draw |= term.item->kind < STATE_VERTEX;
    p->uses.lighting |= term.item->name == GL_LIGHTING;
    p->uses.light_enabled |= term.item->kind == STATE_LIGHT_ENABLED;
    return make(p, term);
}

static const struct expression_term *parse_swizzle(struct parser *p,
                                                   const struct expression_term *vector)
{
    static const char letters[] = "xyzwrgba";
    struct expression_term term = {.operation = SWIZZLE, .left = vector};
    const size_t length = word_length(p->at);
    if (length == 0 || length > 4 || strspn(p->at, letters) < length) {
        return fail(p, "a swizzle such as .xyz or .rgb must follow the dot");
    }
    for (size_t i = 0; i < length; i++) {
        term.swizzle[i] = (char)('0' + (strchr(letters, *p->at++) - letters) % 4);
    }
    return make(p, term);
}

static const struct expression_term *parse_list(struct parser *p);

static const struct expression_term *parse_brackets(struct parser *p)
{
    const struct expression_term *inside = parse_list(p);
    return !inside || take(p, ')') ? inside : fail(p, "a ) is missing");
}

static const struct expression_term *parse_primary(struct parser *p)
{
    if (take(p, '(')) {
        return parse_brackets(p);
    }
    if (isdigit((unsigned char)*p->at) || *p->at == '.') {
        char *end = NULL;
        const double number = strtod(p->at, &end);
        const bool read = end > p->at;
        p->at = end;
        return read ? make(p, (struct expression_term){.number = number})
                    : fail(p, "this is not a number");
    }
    const size_t length = word_length(p->at);
    for (enum operation function = NORMALIZE; function <= CHOOSE; function++) {
        if (strlen(function_names[function]) == length &&
            strncmp(p->at, function_names[function], length) == 0) {
            p->at += length;
            return take(p, '(') ? make(p, (struct expression_term){.operation = function,
                                                                   .left = parse_brackets(p)})
                                : fail(p, "a ( is missing");
        }
    }
    return length > 0
               ? parse_state(p)
               : fail(p,
                      "say what feeds this: a name such as gl_LightSource[0].diffuse, or a number");
}

static const struct expression_term *parse_factor(struct parser *p)
{
    if (++p->term_count > MOST_TERMS) {
        return fail(p, "the expression is too long");
    }
    if (take(p, '-')) {
        return make(p, (struct expression_term){.operation = NEGATE, .left = parse_factor(p)});
    }
    const struct expression_term *term = parse_primary(p);
    return term && take(p, '.') ? parse_swizzle(p, term) : term;
}

/* From the loosest operator, which is the comma, to the tightest. */
static const struct expression_term *parse_chain(struct parser *p, enum operation operation)
{
    static const char symbols[] = {[LIST] = ',', [SUM] = '+', [PRODUCT] = '*'};
    const struct expression_term *left = NULL;
    do {
        const struct expression_term *right =
            operation == PRODUCT ? parse_factor(p) : parse_chain(p, operation + 1);
        left = left ? make(p, (struct expression_term){.operation = operation,
                                                       .left = left,
                                                       .right = right})
                    : right;
    } while (left && take(p, symbols[operation]));
    return left;
}

static const struct expression_term *parse_list(struct parser *p)
{
    return parse_chain(p, LIST);
}

bool expression_parse(const char *text, struct location location, struct arena *arena,
                      struct expression *expression, struct error *error)
{
    struct parser p = {
        .start = text, .at = text, .location = location, .arena = arena, .error = error};
    expression->root = parse_list(&p);
    expression->uses = p.uses;
    return expression->root &&
           (take(&p, '\0') || fail(&p, "the line should end here, or go on with a comma, + or *"));
}

struct shader_value expression_evaluate(const struct expression *expression,
                                        const struct state_reader *reader, int index)
{
    return evaluate(expression->root, reader, index);
}

bool shader_value_convert(struct shader_value *value, int count, int columns)
{
    const struct shader_value given = *value;
    *value = (struct shader_value){.count = count, .columns = columns};
    for (int i = 0; i < count; i++) {
        const int column = columns ? i / columns : 0, row = columns ? i % columns : 0;
        if (given.count == 1) {
            value->numbers[i] = column == row ? given.numbers[0] : 0;
        } else if (given.columns && columns) {
            value->numbers[i] = column < given.columns && row < given.columns
                                    ? given.numbers[column * given.columns + row]
                                    : column == row;
        } else {
            value->numbers[i] = given.numbers[i];
        }
    }
    return given.count == 1 || (given.columns ? columns > 0 : given.count >= count);
}

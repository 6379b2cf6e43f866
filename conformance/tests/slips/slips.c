/* Lists the slips by rules that know only C. The compiler later refuses those of the wrong type. */
#include "conformance/tests/slips/slips.h"

#include <ctype.h>
#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "conformance/tests/slips/random.h"

#define COUNT_OF(array) (sizeof(array) / sizeof *(array))

/* One token for another. Those of the kind INDEX apply only between brackets. */
static const struct {
    enum slip_kind kind;
    const char *token, *replacements[4];
} rules[] = {
    {SIGN, "+", {"-"}},
    {SIGN, "-", {"+"}},
    {SIGN, "add", {"sub"}},
    {SIGN, "sub", {"add"}},
    {SIGN, "negate", {""}},
    {INDEX, "i", {"0", "1", "i + 1", "i ^ 1"}},
    {INDEX, "face", {"FRONT_FACE", "BACK_FACE", "!face"}},
    {INDEX, "0", {"1", "2"}},
    {INDEX, "1", {"0", "2"}},
    {INDEX, "2", {"0", "1", "3"}},
    {CONSTANT, "FRONT_FACE", {"BACK_FACE"}},
    {CONSTANT, "BACK_FACE", {"FRONT_FACE"}},
    {CONSTANT, "MAX_LIGHTS", {"MAX_LIGHTS - 1", "MAX_LIGHTS / 2"}},
    {OPERATOR, "+", {"*"}},
    {OPERATOR, "*", {"+", "/"}},
    {OPERATOR, "/", {"*", "-"}},
    {OPERATOR, "<", {"<=", ">", "!="}},
    {OPERATOR, ">", {">=", "<", "!="}},
    {OPERATOR, "==", {"!=", "<=", ">="}},
    {OPERATOR, "&&", {"||"}},
    {OPERATOR, "!", {""}},
    {OPERATOR, "continue", {"break"}},
    {OPERATOR, "add", {"mul"}},
    {OPERATOR, "sub", {"mul"}},
    {OPERATOR, "mul", {"add"}},
    {OPERATOR, "fmaxf", {"fminf"}},
    {OPERATOR, "fminf", {"fmaxf"}},
    {OPERATOR, "cosf", {"sinf"}},
};

static void add_slip(struct catalog *catalog, enum slip_kind kind, int first, int last,
                     const char *replacement)
{
    const struct source *code = &catalog->code;
    if (first == last && token_is(code, first, replacement)) {
        return;
    }
    for (int i = 0; i < catalog->count; i++) {
        const struct slip *other = &catalog->slips[i];
        if (other->first == first && other->last == last &&
            strcmp(other->replacement, replacement) == 0) {
            return;
        }
    }
    if (catalog->count == MAX_SLIPS) {
        return;
    }
    const char *tag = code->tags[code->tokens[first].line];
    const bool of_face = first == last && token_is(code, first, "face") && !strstr(tag, "two_side");
    struct slip slip = {.kind = kind, .first = first, .last = last};
    snprintf(slip.replacement, sizeof slip.replacement, "%s", replacement);
    snprintf(slip.terms, sizeof slip.terms, "%s%s", tag, of_face ? ",two_side" : "");
    catalog->slips[catalog->count++] = slip;
}

/* Replaces tokens by those from `from` to `to`, between a prefix and a suffix. */
static void add_rewrite(struct catalog *catalog, enum slip_kind kind, int first, int last,
                        const char *prefix, int from, int to, const char *suffix)
{
    const struct token *tokens = catalog->code.tokens;
    char text[REPLACEMENT_SIZE];
    snprintf(text, sizeof text, "%s%.*s%s", prefix, (int)(tokens[to].end - tokens[from].start),
             catalog->code.text + tokens[from].start, suffix);
    add_slip(catalog, kind, first, last, text);
}

static bool is_index(const struct source *code, int token)
{
    return token_is(code, token - 1, "[");
}

static bool is_member(const struct source *code, int token)
{
    return token_is(code, token - 1, ".") || token_is(code, token - 1, "->");
}

static void list_by_rules(struct catalog *catalog, int token)
{
    for (size_t i = 0; i < COUNT_OF(rules); i++) {
        if (!token_is(&catalog->code, token, rules[i].token) ||
            (rules[i].kind == INDEX) != is_index(&catalog->code, token)) {
            continue;
        }
        for (size_t j = 0; j < COUNT_OF(rules[i].replacements) && rules[i].replacements[j]; j++) {
            add_slip(catalog, rules[i].kind, token, token, rules[i].replacements[j]);
        }
    }
}

/* Each letter changed, and each two exchanged. */
static void list_swizzles(struct catalog *catalog, int token)
{
    const char *text = catalog->code.tokens[token].text;
    const char *letters = strchr(text, 'x') ? "xyzw" : "rgba";
    char slipped[WORD_SIZE];
    for (int i = 1; i <= 3; i++) {
        for (int j = 0; j < 4; j++) {
            memcpy(slipped, text, sizeof slipped);
            slipped[i] = letters[j];
            add_slip(catalog, SWIZZLE, token, token, slipped);
        }
        memcpy(slipped, text, sizeof slipped);
        slipped[i] = text[i % 3 + 1];
        slipped[i % 3 + 1] = text[i];
        add_slip(catalog, SWIZZLE, token, token, slipped);
    }
}

static void list_constants(struct catalog *catalog, int token)
{
    const double value = strtod(catalog->code.tokens[token].text, NULL);
    const double others[] = {value - 1, value + 1, value / 2, value * 2};
    for (size_t i = 0; i < COUNT_OF(others); i++) {
        char text[WORD_SIZE];
        snprintf(text, sizeof text, "%g", others[i]);
        add_slip(catalog, CONSTANT, token, token, text);
    }
}

/* Whether the name can stand at this token: any member can, and a variable that is in scope. */
static bool can_name(const struct catalog *catalog, int token, const struct declaration *name)
{
    return is_member(&catalog->code, token) || (name->from < token && token < name->to);
}

static const struct source *declaring_source(const struct catalog *catalog, int token)
{
    return is_member(&catalog->code, token) ? &catalog->header : &catalog->code;
}

static const struct declaration *declaration_of(const struct catalog *catalog, int token)
{
    const struct source *source = declaring_source(catalog, token);
    for (int i = 0; i < source->name_count; i++) {
        const struct declaration *name = &source->names[i];
        if (token_is(&catalog->code, token, name->name) && can_name(catalog, token, name)) {
            return name;
        }
    }
    return NULL;
}

/* Another variable of the same type, or another such member of the same struct. */
static void list_wrong_names(struct catalog *catalog, int token)
{
    const struct source *source = declaring_source(catalog, token);
    const bool member = source == &catalog->header;
    for (int i = 0; i < source->name_count; i++) {
        const struct declaration *name = &source->names[i];
        if (!token_is(&catalog->code, token, name->name) || !can_name(catalog, token, name)) {
            continue;
        }
        for (int j = 0; j < source->name_count; j++) {
            const struct declaration *other = &source->names[j];
            if (strcmp(other->type, name->type) == 0 && other->array == name->array &&
                (member ? other->to == name->to : can_name(catalog, token, other))) {
                const bool component = member && strlen(name->name) == 1;
                add_slip(catalog, component ? SWIZZLE : VARIABLE, token, token, other->name);
            }
        }
    }
}

/* The last token of the operand that starts with this name: its members, indices and arguments. */
static int operand_end(const struct source *code, int token)
{
    for (;;) {
        if (token_is(code, token + 1, "[") || token_is(code, token + 1, "(")) {
            token = closing_token(code, token + 1);
        } else if (is_member(code, token + 2)) {
            token += 2;
        } else {
            return token;
        }
    }
}

static void list_negation(struct catalog *catalog, int first, int last)
{
    const bool element = token_is(&catalog->code, last, "]");
    const struct declaration *name = declaration_of(catalog, element ? last - 3 : last);
    if (!name || token_is(&catalog->code, last + 1, "=")) {
        return;
    }
    if (strcmp(name->type, "float") == 0) {
        add_rewrite(catalog, SIGN, first, last, "-", first, last, "");
    } else if (strcmp(name->type, "vec3") == 0 || strcmp(name->type, "rgb") == 0) {
        add_rewrite(catalog, SIGN, first, last, "negate(", first, last, ")");
    }
}

/* An operand goes with its operator, and a call gives way to one of its arguments. */
static void list_drops(struct catalog *catalog, int first, int last)
{
    static const char *const operators[] = {"*", "/", "+", "&&"};
    const struct source *code = &catalog->code;
    for (size_t i = 0; i < COUNT_OF(operators); i++) {
        if (token_is(code, first - 1, operators[i])) {
            add_rewrite(catalog, DROPPED, first - 2, last, "", first - 2, first - 2, "");
        } else if (token_is(code, last + 1, operators[i])) {
            add_rewrite(catalog, DROPPED, first, last + 2, "", last + 2, last + 2, "");
        }
    }
    /* The functions that take the uniforms are the source's own, and are no factors. */
    if (!token_is(code, first + 1, "(") || token_is(code, first + 2, "gl")) {
        return;
    }
    for (int start = first + 2, token = start; token <= last; token++) {
        if (token == last || token_is(code, token, ",")) {
            add_rewrite(catalog, DROPPED, first, last, "", start, token - 1, "");
            start = token + 1;
        } else if (token_is(code, token, "(")) {
            token = closing_token(code, token);
        }
    }
}

static void list_slips_at(struct catalog *catalog, int token)
{
    const struct source *code = &catalog->code;
    const unsigned char initial = (unsigned char)code->tokens[token].text[0];
    list_by_rules(catalog, token);
    if (initial == '"') {
        list_swizzles(catalog, token);
    } else if (isdigit(initial) && !is_index(code, token)) {
        list_constants(catalog, token);
    } else if (isalpha(initial)) {
        list_wrong_names(catalog, token);
        const bool keyword = token_is(code, token, "if") || token_is(code, token, "for") ||
                             token_is(code, token, "return");
        if (!keyword && !is_member(code, token)) {
            list_negation(catalog, token, operand_end(code, token));
            list_drops(catalog, token, operand_end(code, token));
        }
    }
}

bool catalog_read(struct catalog *catalog, const char *folder)
{
    char code[PATH_MAX];
    char header[PATH_MAX];
    snprintf(code, sizeof code, "%s/lighting.c", folder);
    snprintf(header, sizeof header, "%s/lighting.h", folder);
    if (!source_read(&catalog->code, code) || !source_read(&catalog->header, header)) {
        return false;
    }
    catalog->count = 0;
    for (int token = 2; token < catalog->code.token_count; token++) {
        if (catalog->code.tags[catalog->code.tokens[token].line][0]) {
            list_slips_at(catalog, token);
        }
    }
    return catalog->count < MAX_SLIPS;
}

struct draw {
    double time;
    const struct slip *slip;
};

static int earlier(const void *a, const void *b)
{
    const double first = ((const struct draw *)a)->time;
    const double second = ((const struct draw *)b)->time;
    return (first > second) - (first < second);
}

/* Each slip waits an exponential time, whose mean is the inverse of its chance. */
void catalog_shuffle(const struct catalog *catalog, uint64_t seed,
                     const struct slip *order[MAX_SLIPS])
{
    static struct draw draws[MAX_SLIPS];
    static int choices[SLIP_KINDS][MAX_TOKENS];
    int places[SLIP_KINDS] = {0};
    memset(choices, 0, sizeof choices);
    for (int i = 0; i < catalog->count; i++) {
        const struct slip *slip = &catalog->slips[i];
        places[slip->kind] += choices[slip->kind][slip->first]++ == 0;
    }
    for (int i = 0; i < catalog->count; i++) {
        const struct slip *slip = &catalog->slips[i];
        const double mean = places[slip->kind] * choices[slip->kind][slip->first];
        draws[i] = (struct draw){-log(random_fraction(&seed)) * mean, slip};
    }
    qsort(draws, (size_t)catalog->count, sizeof *draws, earlier);
    for (int i = 0; i < catalog->count; i++) {
        order[i] = draws[i].slip;
    }
}

bool slips_overlap(const struct slip *a, const struct slip *b)
{
    return a->first <= b->last && b->first <= a->last;
}

/* From the start of one token to the end of another. */
static void write_tokens(const struct source *code, int first, int last,
                         const struct slip *const slips[], int count, FILE *file)
{
    for (int token = first; token <= last; token++) {
        const char *text = code->tokens[token].text;
        if (token > first) {
            const size_t gap = code->tokens[token - 1].end;
            fwrite(code->text + gap, 1, code->tokens[token].start - gap, file);
        }
        for (int i = 0; i < count; i++) {
            if (slips[i]->first == token) {
                text = slips[i]->replacement;
                token = slips[i]->last;
                break;
            }
        }
        fputs(text, file);
    }
}

void slips_apply(const struct catalog *catalog, const struct slip *const slips[], int count,
                 FILE *file)
{
    const struct source *code = &catalog->code;
    fwrite(code->text, 1, code->tokens[0].start, file);
    write_tokens(code, 0, code->token_count - 1, slips, count, file);
    fputc('\n', file);
}

void slip_describe(const struct catalog *catalog, const struct slip *slip, FILE *file)
{
    static const char *const kinds[SLIP_KINDS] = {"swizzle",  "sign",    "index",   "constant",
                                                  "operator", "dropped", "variable"};
    const struct source *code = &catalog->code;
    const int line = code->tokens[slip->first].line;
    int first = slip->first;
    int last = slip->last;
    while (code->tokens[first - 1].line == line) {
        first--;
    }
    while (code->tokens[last + 1].line == line) {
        last++;
    }
    fprintf(file, "%s\t%s\t%d\t", slip->terms, kinds[slip->kind], line);
    write_tokens(code, first, last, NULL, 0, file);
    fputc('\t', file);
    write_tokens(code, first, last, &slip, 1, file);
    fputc('\n', file);
}

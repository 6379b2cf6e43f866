/* What `glitmus eval` shows of a program that has too many vertices to read. */
#include <math.h>

#include "tools/eval.h"

void eval_summary_add(struct eval_summary *summary, struct eval_draw draw,
                      const struct lit_vertex *lit, const struct glitmus_trace *trace)
{
    bool clamped = false;
    for (int i = 0; i < 3 && lit->setup->lighting; i++) {
        clamped |= trace->unclamped.primary[i].value != trace->colors.primary[i].value;
    }
    summary->vertices++;
    summary->draws = draw.number + 1;
    summary->lit += lit->setup->lighting;
    summary->back += lit->setup->lighting && lit->setup->two_side && lit->face == GLITMUS_BACK;
    summary->clamped += clamped;
    summary->undefined += trace->colors.undefined != NULL;
    if (draw.number >= EVAL_SUMMARY_ROWS) {
        return;
    }
    struct eval_row *row = &summary->rows[draw.number];
    if (row->count++ == 0) {
        *row = (struct eval_row){draw.call,
                                 lit->number,
                                 1,
                                 0,
                                 {INFINITY, INFINITY, INFINITY},
                                 {-INFINITY, -INFINITY, -INFINITY}};
    }
    row->lit += lit->setup->lighting;
    for (int i = 0; i < 3 && !trace->colors.undefined; i++) {
        row->low[i] = fmin(row->low[i], trace->colors.primary[i].value);
        row->high[i] = fmax(row->high[i], trace->colors.primary[i].value);
    }
}

static void print_row(const struct test_case *test, size_t number, const struct eval_row *row)
{
    char range[32];
    snprintf(range, sizeof range, "%zu-%zu", row->first, row->first + row->count - 1);
    printf("  %4zu  %-13s %-6s", number, range,
           row->lit == row->count ? "yes"
           : row->lit             ? "partly"
                                  : "no");
    for (int i = 0; i < 3; i++) {
        snprintf(range, sizeof range, "%.2f-%.2f", row->low[i] + 0.0, row->high[i] + 0.0);
        printf(" %-10s", row->low[i] <= row->high[i] ? range : "any");
    }
    putchar(' ');
    eval_print_call(test, row->call);
    putchar('\n');
}

void eval_summary_print(const struct eval_summary *summary, const struct test_case *test,
                        const struct sample_list *samples)
{
    printf("\n%zu vertices in %zu draw%s: %zu lit, %zu lit as a back face, %zu clamped, %zu "
           "undefined\n\n",
           summary->vertices, summary->draws, summary->draws == 1 ? "" : "s", summary->lit,
           summary->back, summary->clamped, summary->undefined);
    printf("  %4s  %-13s %-6s %-10s %-10s %-10s %s\n", "draw", "vertices", "lit", "red", "green",
           "blue", "call");
    for (size_t i = 0; i < summary->draws && i < EVAL_SUMMARY_ROWS; i++) {
        print_row(test, i, &summary->rows[i]);
    }
    if (summary->draws > EVAL_SUMMARY_ROWS) {
        printf("  and %zu more\n", summary->draws - EVAL_SUMMARY_ROWS);
    }
    size_t errors = 0;
    for (size_t i = 0; i < samples->count && errors < EVAL_SUMMARY_ROWS; i++) {
        const char *error = eval_error_name(test->api, &samples->samples[i]);
        if (error) {
            fputs(errors++ ? "" : "\n", stdout);
            eval_print_call(test, samples->samples[i].call);
            printf(" raises %s\n", error);
        }
    }
    puts("\nFor each term, add --draw N or --vertex N. --all shows every vertex.");
}

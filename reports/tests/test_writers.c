/* The wording, the terminal summary, the pictures, the page and the output folder. */
#include <math.h>
#include <png.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "conformance/results/tests/fixture.h"
#include "conformance/util/output.h"
#include "conformance/util/random.h"
#include "reports/common/image.h"
#include "reports/folder.h"
#include "reports/html/html.h"
#include "reports/markdown/bug_report.h"
#include "reports/terminal/summary.h"

static struct error error;

#define ASSERT_HAS(text, part) ck_assert_msg(strstr(text, part), "\"%s\" is missing", part)
#define ASSERT_LACKS(text, part) ck_assert_msg(!strstr(text, part), "\"%s\" is there", part)

static void assert_phrase(struct phrase phrase, const char *wanted)
{
    ck_assert_str_eq(phrase.text, wanted);
}

START_TEST(numbers_never_mislead)
{
    assert_phrase(phrase_counted(1002003, "case"), "1,002,003 cases");
    assert_phrase(phrase_share(99999, 100000), "99.9%");
    assert_phrase(phrase_share(1, 100000), "under 0.1%");
    assert_phrase(phrase_real(-0.0, 4), "0.0");
    assert_phrase(phrase_real(-NAN, 4), "NaN");
    const struct comparison close = {"att", 1, {0.5}, {0.4999999}, {0.5000001}, {0.500002}, false};
    assert_phrase(phrase_values(&close, close.observed), "0.500002");
    const struct comparison code = {.count = 1, .expected = {0x502}, .error_code = true};
    assert_phrase(phrase_values(&code, code.expected), "GL_INVALID_OPERATION");
}
END_TEST

static void assert_verdict(const struct results *results, enum status status, const char *wanted)
{
    struct summary summary;
    results_summarize(results, &summary);
    ck_assert_int_eq(run_status(results, &summary), status);
    assert_phrase(phrase_verdict(results, &summary), wanted);
}

START_TEST(the_verdict_claims_only_what_ran)
{
    struct results results = fixture_run();
    assert_verdict(&results, STATUS_UNTESTED, "No case was judged.");
    fixture_add_case(&results, "a", VERDICT_PASS, NO_FINDING);
    fixture_add_case(&results, "b", VERDICT_PASS, NO_FINDING);
    assert_verdict(&results, STATUS_PASS, "The driver passes all 2 cases.");
    results.run.complete = false;
    assert_verdict(&results, STATUS_UNTESTED, "The driver passes all 2 cases that it ran.");
    results.run.filter = "att.*";
    results.run.planned = 5;
    assert_phrase(phrase_extent(&results), "The run is incomplete: it stopped after 2 of 5 cases. "
                                           "Only the cases that match att.* were chosen.");
    results.run.complete = true;
    fixture_add_case(&results, "c", VERDICT_KNOWN, fixture_add_finding(&results, "x", 0, true));
    assert_verdict(&results, STATUS_KNOWN,
                   "Nothing new: 2 of 3 cases pass, and the baseline lists the rest.");
    fixture_add_case(&results, "d", VERDICT_FAIL, fixture_add_finding(&results, "y", 0, false));
    assert_verdict(&results, STATUS_FAIL, "1 new deviation breaks 1 of 4 cases.");
    results_free(&results);
}
END_TEST

START_TEST(the_summary_says_what_to_fix)
{
    struct results results = fixture_full();
    results.findings[1].implemented = "first\nsecond";
    FILE *stream = fopen("summary", "w");
    terminal_write_summary(&results, "out/", stream);
    fclose(stream);
    char *text = fixture_read_file("summary");
    ASSERT_HAS(text, "att: expected 0.25, driver 1.0\n");
    ASSERT_HAS(text, "(att.no-quadratic, 2 cases, and 1 more with other faults)\n  behaves as if");
    ASSERT_HAS(text,
               "specified  att = 1 / (k0 + k1 d + k2 d^2)\n  driver     att = 1 / (k0 + k1 d)\n");
    ASSERT_HAS(text, "no sample of 64 contradicts it\n  hides      halfway\n");
    ASSERT_HAS(text, "with a positional light; with a local viewer");
    ASSERT_HAS(text, "out/findings/att.no-quadratic.case");
    ASSERT_HAS(text, "glitmus run --driver osmesa --filter att.quadratic.4\n");
    ASSERT_HAS(text, "  driver     first\n             second\n");
    ASSERT_HAS(text, "KNOWN f_i");
    ASSERT_HAS(text, "hidden by att.no-quadratic\n");
    ASSERT_HAS(text, "GONE spot.exponent");
    ASSERT_HAS(text, "CRASH list.nested: Segmentation fault");
    ASSERT_HAS(text, "SKIP 1 case: the driver lacks glClampColor");
    ASSERT_HAS(text, "Report: out/index.html\n");
    ASSERT_LACKS(text, "\033");
    free(text);
    results_free(&results);
}
END_TEST

START_TEST(every_finding_is_listed)
{
    enum { FINDINGS = 70 };
    struct results results = fixture_run();
    for (int i = 0; i < FINDINGS; i++) {
        fixture_add_finding(&results, phrase_printf("f%d", i).text, TERM_ATT, false);
    }
    FILE *stream = fopen("summary", "w");
    terminal_write_summary(&results, NULL, stream);
    fclose(stream);
    ck_assert(html_write_report(&results, "page.html", &error));
    char *text = fixture_read_file("summary"), *page = fixture_read_file("page.html");
    *strstr(page, "<article") = '\0';
    for (int i = 0; i < FINDINGS; i++) {
        ASSERT_HAS(text, phrase_printf("(f%d, ", i).text);
        ASSERT_HAS(page, phrase_printf("<code class='quiet whole'>f%d</code>", i).text);
    }
    free(text);
    free(page);
    results_free(&results);
}
END_TEST

START_TEST(a_bug_report_stands_alone_and_keeps_text_as_text)
{
    struct results results = fixture_full();
    struct finding *finding = &results.findings[0];
    finding->title = "a_b *is* _not_\n# [markup](x)";
    finding->case_text = "// ````\nglEnd();\n";
    finding->program_text = "// Title\n//\n//     cc reproducer.c -o reproducer\n";
    finding->implemented = "first\nsecond";
    char *text = bug_report_text(&results, finding);
    ASSERT_HAS(text, "    driver:        first\n                   second\n");
    ASSERT_HAS(text, "# a_b \\*is\\* \\_not_ # \\[markup](x)\n\n    specification: att = 1 / (k0");
    ASSERT_HAS(text, "\n`````c\n// ````\nglEnd();\n`````\n");
    ASSERT_HAS(text, "| (0.24, 0.24, 0.04, 1.0) | (0.84, 0.84, 0.04, 1.0) |\n");
    ASSERT_HAS(text, "cc att.no-quadratic.c -o reproducer\n");
    ASSERT_HAS(text, "OpenGL 2.1, section 2.14.1, equation 2.4");
    ASSERT_HAS(text, "example rasteriser \\</script>\\<img");
    ASSERT_LACKS(text, "\033");
    free(text);
    results_free(&results);
}
END_TEST

static void decode(const struct picture *picture, enum view view, unsigned char rgb[6])
{
    const struct image image = image_encode(picture, view, 1);
    png_image png = {.version = PNG_IMAGE_VERSION};
    ck_assert(png_image_begin_read_from_memory(&png, image.bytes, image.size));
    ck_assert(png.width == 2 && png.height == 1 && png.format == PNG_FORMAT_RGB);
    ck_assert(png_image_finish_read(&png, NULL, rgb, 0, NULL));
    free(image.bytes);
}

START_TEST(pictures_show_the_colours_and_the_smallest_error)
{
    struct pixel pixels[] = {
        {{0.2F, 0.4F, 1, 1}, {0.2F, 0.4F, 1, 1}, 1e-5F, PIXEL_PASS},
        {{0.2F, 0.4F, 1, 1}, {NAN, -1, 7, 1}, 1e-5F, PIXEL_FAIL},
    };
    const struct picture picture = {NULL, 2, 1, pixels};
    unsigned char rgb[6];
    decode(&picture, VIEW_OBSERVED, rgb);
    ck_assert_mem_eq(rgb, "\x33\x66\xff\x00\x00\xff", 6);

    pixels[1] = (struct pixel){{0.2F, 0.4F, 1, 1}, {0.20002F, 0.4F, 1, 1}, 1e-5F, PIXEL_FAIL};
    decode(&picture, VIEW_DIFFERENCE, rgb);
    ck_assert(rgb[0] < 100 && rgb[3] > 200);

    pixels[1] = (struct pixel){{0.2F, 0.4F, 1, 1}, {0.2F, 0.4F, 1, 0.6F}, 1e-5F, PIXEL_FAIL};
    decode(&picture, VIEW_OBSERVED, rgb);
    ck_assert_mem_eq(rgb, "\xff\xff\xff\x99\x99\x99", 6);
}
END_TEST

static char *page_of(const struct results *results)
{
    ck_assert_msg(html_write_report(results, "page.html", &error), "%s", error.message);
    return fixture_read_file("page.html");
}

START_TEST(the_page_has_the_equation_of_its_api)
{
    struct results results = fixture_full();
    results.driver.api = _i ? "d3d9" : "gl";
    char *page = page_of(&results);
    ASSERT_HAS(page, _i ? "<i>Atten</i>" : "<i>att</i>");
    ASSERT_LACKS(page, _i ? "<i>att</i>" : "<i>Atten</i>");
    for (enum term term = 0; term < TERM_COUNT; term++) {
        ASSERT_HAS(page, phrase_printf("href='#term-%s' aria", term_infos[term].name).text);
    }
    ASSERT_HAS(page, "<dt>Driver<dd><code>att = 1 / (k0 + k1 d)</code>");
    ASSERT_HAS(page, "href='#finding-att.no-quadratic'>Hidden by: ");
    ASSERT_HAS(page, "3 of 9 points outside");
    ASSERT_HAS(page, "92.3% of 52 covered pixels");
    ASSERT_LACKS(page, "</script><img");
    free(page);
    results_free(&results);
}
END_TEST

START_TEST(a_plot_of_nonsense_has_finite_coordinates)
{
    static const double values[] = {NAN, INFINITY, -1e308, 0, 1e20};
    struct results results = fixture_full();
    const double value = values[_i / 2];
    results.plots[0].logarithmic_x = _i % 2;
    for (size_t i = 0; i < results.plots[0].point_count; i++) {
        results.plots[0].points[i] = (struct plot_point){value, value, value, value, value};
    }
    char *page = page_of(&results);
    for (const char *path = page; (path = strstr(path, " d='"));) {
        path += strlen(" d='");
        ck_assert_int_eq(path[strspn(path, "0123456789.- MHVhvlmz")], '\'');
    }
    free(page);
    results_free(&results);
}
END_TEST

static struct picture noise(struct arena *arena)
{
    struct picture picture = fixture_picture(arena, 96);
    struct random random = {1};
    for (size_t i = 0; i < 4 * picture_area(&picture); i++) {
        picture.pixels[i / 4].observed[i % 4] = (float)random_between(&random, 0, 1);
    }
    return picture;
}

/* With ordinary text, and with long text that grows when it is escaped. */
START_TEST(the_page_stays_under_5_mb)
{
    enum { FINDINGS = 2000, CASES = 100000, SCENES = 40 };
    static char text[9000];
    memset(text, '"', _i ? sizeof text - 1 : 40);
    struct results results = fixture_full();
    const struct picture picture = noise(&results.arena);
    for (int i = 0; i < FINDINGS; i++) {
        const int32_t index =
            fixture_add_finding(&results, phrase_printf("f%d", i).text, i % TERM_COUNT, i % 2);
        struct finding *finding = &results.findings[index];
        finding->title = finding->diagnosis = finding->case_text = finding->program_text = text;
        finding->picture = picture;
    }
    for (int i = 0; i < CASES; i++) {
        const enum verdict verdict = i % VERDICT_COUNT;
        const bool blamed = verdict == VERDICT_FAIL || verdict == VERDICT_KNOWN;
        fixture_add_case(&results, phrase_printf("%x.%060d", (unsigned)i * 2654435761U, i).text,
                         verdict, blamed ? i % FINDINGS : NO_FINDING);
        results.cases[results.case_count - 1].note = verdict ? text + i % 30 : NULL;
    }
    ck_assert(ARRAY_RESERVE(results.scenes, results.scene_capacity, SCENES));
    while (results.scene_count < SCENES) {
        results.scenes[results.scene_count++] = (struct scene_result){text, 9, 9, picture};
    }
    char *page = page_of(&results);
    ck_assert_uint_lt(strlen(page), 5000000);
    ASSERT_HAS(page, "To keep this page small");
    ASSERT_HAS(page, "<section id='run'>");
    free(page);
    results_free(&results);
}
END_TEST

static bool exists(const char *path)
{
    return access(path, F_OK) == 0;
}

START_TEST(a_folder_loses_only_its_own_stale_files)
{
    struct results failing = fixture_full(), clean = fixture_run();
    ck_assert(folder_write(&failing, "a b/out", &error) && chdir("a b/out") == 0);
    ck_assert(exists("results.json") && exists("index.html") && exists("findings/f_i.gate.md") &&
              exists("findings/att.no-quadratic.difference.png"));
    char *text = fixture_read_file("findings/spot.cutoff.c");
    ck_assert_str_eq(text, failing.findings[1].program_text);
    ck_assert(output_write_text("findings/mine.case", "mine", &error));
    ck_assert(output_write_text("findings/f_i.gate.case", "edited", &error));

    clean.run.command = "glitmus run findings/spot.cutoff.case";
    ck_assert(folder_write(&clean, ".", &error));
    ck_assert(exists("findings/mine.case") && exists("findings/f_i.gate.case") &&
              exists("findings/spot.cutoff.case"));
    ck_assert(!exists("findings/att.no-quadratic.case") && !exists("findings/f_i.gate.c") &&
              !exists("findings/att.no-quadratic.expected.png"));

    clean.run.command = "glitmus run";
    ck_assert(folder_write(&clean, ".", &error));
    ck_assert(!exists("findings/spot.cutoff.case") && exists("findings/mine.case"));
    free(text);
    results_free(&failing);
}
END_TEST

START_TEST(findings_that_share_an_id_keep_their_own_files)
{
    struct results results = fixture_run();
    fixture_add_finding(&results, "same", TERM_ATT, false);
    fixture_add_finding(&results, "same", TERM_ATT, true);
    fixture_add_finding(&results, arena_printf(&results.arena, "%0300d", 1), TERM_ATT, true);
    ck_assert_msg(folder_write(&results, "twins", &error), "%s", error.message);
    ck_assert(exists("twins/findings/same.case") && exists("twins/findings/same-known.case"));
    results_free(&results);
}
END_TEST

int main(void)
{
    TCase *tests = tcase_create("writers");
    tcase_set_timeout(tests, 120);
    tcase_add_unchecked_fixture(tests, fixture_enter_scratch, fixture_leave_scratch);
    tcase_add_test(tests, numbers_never_mislead);
    tcase_add_test(tests, the_verdict_claims_only_what_ran);
    tcase_add_test(tests, the_summary_says_what_to_fix);
    tcase_add_test(tests, every_finding_is_listed);
    tcase_add_test(tests, a_bug_report_stands_alone_and_keeps_text_as_text);
    tcase_add_test(tests, pictures_show_the_colours_and_the_smallest_error);
    tcase_add_loop_test(tests, the_page_has_the_equation_of_its_api, 0, 2);
    tcase_add_loop_test(tests, a_plot_of_nonsense_has_finite_coordinates, 0, 10);
    tcase_add_loop_test(tests, the_page_stays_under_5_mb, 0, 2);
    tcase_add_test(tests, a_folder_loses_only_its_own_stale_files);
    tcase_add_test(tests, findings_that_share_an_id_keep_their_own_files);
    return fixture_run_tests("reports", tests);
}

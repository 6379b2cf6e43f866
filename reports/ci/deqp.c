/* Prints each case as a dEQP binary does, and logs it as QPA. */
#include "reports/ci/deqp.h"

#include "conformance/util/text.h"
#include "reports/ci/remark.h"
#include "reports/ci/xml.h"

void deqp_begin_log(const struct deqp_streams *streams, const char *driver)
{
    if (streams->log) {
        fprintf(streams->log,
                "#sessionInfo releaseName " PACKAGE_NAME "-" PACKAGE_VERSION "\n"
                "#sessionInfo releaseId 0x00000001\n"
                "#sessionInfo targetName \"%s\"\n"
                "#beginSession\n",
                driver);
    }
}

void deqp_end_log(const struct deqp_streams *streams)
{
    if (streams->log) {
        fputs("\n#endSession\n", streams->log);
    }
}

void deqp_begin_case(const struct deqp_streams *streams, const char *name)
{
    fprintf(streams->console, "Test case '" DEQP_PACKAGE ".%s'..\n", name);
}

static void log_case(FILE *log, const char *name, const char *status, const char *reason,
                     const char *text)
{
    fprintf(log,
            "\n#beginTestCaseResult " DEQP_PACKAGE ".%s\n"
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
            "<TestCaseResult Version=\"0.3.4\" CasePath=\"" DEQP_PACKAGE ".%s\""
            " CaseType=\"SelfValidate\">\n",
            name, name);
    if (text) {
        fputs(" <Text>", log);
        xml_write_text(text, log);
        fputs("</Text>\n", log);
    }
    fprintf(log, " <Result StatusCode=\"%s\">", status);
    xml_write_text(reason, log);
    fputs("</Result>\n</TestCaseResult>\n\n#endTestCaseResult\n", log);
}

static void end_case(const struct deqp_streams *streams, const char *name, const char *status,
                     const char *reason, const char *text)
{
    fprintf(streams->console, "  %s (", status);
    text_write_plain(reason, false, streams->console);
    fputs(")\n", streams->console);
    if (streams->log) {
        log_case(streams->log, name, status, reason, text);
    }
}

void deqp_end_case(const struct deqp_streams *streams, const struct results *results,
                   const struct case_result *result)
{
    static const char *const statuses[VERDICT_COUNT] = {
        [VERDICT_PASS] = "Pass",         [VERDICT_FAIL] = "Fail",   [VERDICT_KNOWN] = "Waiver",
        [VERDICT_SKIP] = "NotSupported", [VERDICT_CRASH] = "Crash", [VERDICT_TIMEOUT] = "Timeout",
    };
    char remark[REMARK_SIZE];
    remark_on_case(results, result, remark);
    end_case(streams, result->name, statuses[result->verdict], *remark ? remark : "Pass",
             result->finding == NO_FINDING ? NULL : results->findings[result->finding].diagnosis);
}

void deqp_end_info(const struct deqp_streams *streams, const char *name, const char *value)
{
    end_case(streams, name, value ? "Pass" : "NotSupported", value ? value : "not recorded", value);
}

# Each part lists its own files in a local.am.
ACLOCAL_AMFLAGS = -I build-aux/m4

AM_CPPFLAGS = -include config.h -I$(top_srcdir) -I$(top_builddir) \
	-DGLITMUS_DATADIR='"$(pkgdatadir)"' -DGLITMUS_LIBEXECDIR='"$(pkglibexecdir)"' \
	$(JANSSON_CFLAGS) $(PNG_CFLAGS) $(ZLIB_CFLAGS) $(CGLM_CFLAGS) $(WAFFLE_CFLAGS)
# Without contraction, cases and bounds come out the same on every processor.
BASE_CFLAGS = -std=c11 -Wall -Wextra -ffp-contract=off
AM_CFLAGS = $(BASE_CFLAGS) $(STRICT_CFLAGS)

# For Check programs: x_CFLAGS = $(TEST_CFLAGS) and x_LDADD = $(TEST_LIBS).
TEST_CFLAGS = $(BASE_CFLAGS) $(CHECK_CFLAGS) -DSOURCE_DIR='"$(abs_top_srcdir)"'
TEST_LIBS = $(ENGINE_LIBS) $(CHECK_LIBS)
ENGINE_LIBS = libreports.a libconformance.a libref.la $(JANSSON_LIBS) $(PNG_LIBS) $(ZLIB_LIBS)

# Scripts named *.test print TAP.
TEST_EXTENSIONS = .test
TEST_LOG_DRIVER = env AM_TAP_AWK='$(AWK)' $(SHELL) $(top_srcdir)/build-aux/tap-driver.sh
# Most of llvmpipe's time would go into optimising shaders that draw a few points.
AM_TESTS_ENVIRONMENT = export GALLIVM_PERF="$${GALLIVM_PERF-nopt}" \
	GLITMUS='$(abs_top_builddir)/glitmus' \
	SOURCE_DIR='$(abs_top_srcdir)' BUILD_DIR='$(abs_top_builddir)' CC='$(CC)' \
	BUILD_CFLAGS='$(CFLAGS)';

noinst_LTLIBRARIES = libref.la
noinst_LIBRARIES = libconformance.a libreports.a
libref_la_SOURCES =
libref_la_LIBADD = -lm
libconformance_a_SOURCES =
libreports_a_SOURCES =

bin_PROGRAMS = glitmus
glitmus_SOURCES =
glitmus_LDADD = $(ENGINE_LIBS)

UNIT_TESTS =
SCRIPT_TESTS =
check_PROGRAMS = $(UNIT_TESTS)
check_LTLIBRARIES =
EXTRA_PROGRAMS =
TESTS = $(UNIT_TESTS) $(SCRIPT_TESTS)
BUILT_SOURCES =
CLEANFILES =
EXTRA_DIST = LICENSE README.md docs $(SCRIPT_TESTS)

include ref/local.am
include conformance/util/local.am
include conformance/calls/local.am
include conformance/language/local.am
include conformance/gl/local.am
include conformance/gl/program/local.am
include conformance/d3d9/local.am
include conformance/drivers/local.am
include conformance/agent/local.am
include conformance/results/local.am
include conformance/judge/local.am
include conformance/diagnose/local.am
include conformance/baseline/local.am
include conformance/reduce/local.am
include conformance/run/local.am
include conformance/tests/local.am
include cases/local.am
include reports/local.am
include tools/local.am
include tools/bench/local.am

# clang-tidy on each C file, tests too. The programs for Windows need their own compiler's headers.
TIDY_FILES = $(shell cd $(srcdir) && find ref conformance reports tools -name '*.c')
.PHONY: tidy refuse-check
tidy: $(TIDY_FILES:%=tidy/%)
tidy/%: $(BUILT_SOURCES)
	@clang-tidy --quiet $(srcdir)/$* -- $(AM_CPPFLAGS) $(TEST_CFLAGS) -I$(srcdir)/conformance/agent \
	    $(if $(findstring /windows/,$*),--target=x86_64-w64-mingw32) 2>&1 \
	    | awk '!/warnings? generated/ { print; failed = 1 } END { exit failed }'

if !HAVE_CHECK
BUILT_SOURCES += refuse-check
refuse-check:
	@case ' $(MAKECMDGOALS) ' in *' check '*) \
	    echo 'make check needs Check and MPFR (Debian: check libmpfr-dev)' >&2; exit 1;; esac
endif

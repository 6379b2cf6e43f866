AC_INIT([glitmus], [1.0.0])
AC_CONFIG_SRCDIR([ref/glitmus.h])
AC_CONFIG_AUX_DIR([build-aux])
AC_CONFIG_MACRO_DIRS([build-aux/m4])
AC_CONFIG_HEADERS([config.h])
AC_REQUIRE_AUX_FILE([tap-driver.sh])
AM_INIT_AUTOMAKE([1.16 foreign subdir-objects tar-ustar -Wall -Wno-portability])
AM_SILENT_RULES([yes])

AC_PROG_CC
AC_USE_SYSTEM_EXTENSIONS
AC_PROG_AWK
AC_PROG_LN_S
: "${AR_FLAGS=cr}" "${ARFLAGS=cr}" # ar warns of the default, cru
AC_SUBST([ARFLAGS])
AM_PROG_AR
LT_INIT([disable-static])
PKG_PROG_PKG_CONFIG
PKG_INSTALLDIR

AC_SEARCH_LIBS([dlopen], [dl])
PKG_CHECK_MODULES([JANSSON], [jansson >= 2.13])
PKG_CHECK_MODULES([PNG], [libpng])
PKG_CHECK_MODULES([ZLIB], [zlib])
PKG_CHECK_MODULES([CGLM], [cglm])

dnl GL libraries are opened at run time, so only their headers are needed here.
AC_CHECK_HEADERS([GL/gl.h EGL/egl.h], [],
    [AC_MSG_ERROR([the OpenGL and EGL headers are missing (Debian: libgl-dev libegl-dev)])])

AC_ARG_WITH([osmesa], [AS_HELP_STRING([--without-osmesa], [leave out the osmesa driver])])
AS_IF([test "x$with_osmesa" != xno], [AC_CHECK_HEADERS([GL/osmesa.h])])

AC_ARG_WITH([waffle], [AS_HELP_STRING([--without-waffle], [leave out the window-system drivers])])
AS_IF([test "x$with_waffle" != xno],
    [PKG_CHECK_MODULES([WAFFLE], [waffle-1],
        [AC_DEFINE([HAVE_WAFFLE], [1], [Define if waffle's headers are present.])], [:])])

AC_ARG_VAR([MINGW_CC], [compiler for the Windows program behind the d3d9 driver, or "no"])
AC_CHECK_PROGS([MINGW_CC], [x86_64-w64-mingw32-gcc], [no])
AM_CONDITIONAL([HAVE_MINGW], [test "x$MINGW_CC" != xno])

dnl Only make check needs these, and it says so when they are missing.
PKG_CHECK_MODULES([CHECK], [check >= 0.15 mpfr], [have_check=yes], [have_check=no])
AM_CONDITIONAL([HAVE_CHECK], [test "x$have_check" = xyes])

AC_ARG_ENABLE([strict], [AS_HELP_STRING([--enable-strict], [make strict warnings errors])])
AS_IF([test "x$enable_strict" = xyes],
    [STRICT_CFLAGS="-Werror -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes \
-Wmissing-prototypes -Wcast-qual -Wwrite-strings -Wformat=2 -Wundef -Wvla -Wno-overlength-strings"])
AC_SUBST([STRICT_CFLAGS])

AC_CONFIG_FILES([Makefile ref/glitmus.pc])
AC_OUTPUT

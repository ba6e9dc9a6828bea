AC_INIT([sew], [1.0.0])
AC_CONFIG_SRCDIR([include/sew.h])
AC_CONFIG_AUX_DIR([autotools])
AC_CONFIG_MACRO_DIR([m4])
AC_CONFIG_HEADERS([config.h])
AM_INIT_AUTOMAKE([foreign subdir-objects tar-ustar -Wall])
AM_SILENT_RULES([yes])
AC_PROG_CC
AC_PROG_CXX
AM_PROG_AR
LT_INIT([pic-only])

SEW_COMPILER_FLAGS
SEW_LIBRARIES

# Only the tests need it.
AC_ARG_VAR([PYTHON], [Python 3, for the tests])
AC_CHECK_PROGS([PYTHON], [python3 python], [python3])

AC_CONFIG_FILES([Makefile])
AC_OUTPUT

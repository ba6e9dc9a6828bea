# SEW_NEED(VARIABLE, HEADER, LIBRARY, SYMBOL, PACKAGE): links LIBRARY through VARIABLE, or stops
# and names the package. Debian has no pkg-config file for several of these, so all are linked.
AC_DEFUN([SEW_NEED], [
  AC_CHECK_HEADER([$2], [], [AC_MSG_ERROR([$2 is missing: install the package $5])])
  AC_CHECK_LIB([$3], [$4], [$1="-l$3 $$1"],
    [AC_MSG_ERROR([lib$3 is missing: install the package $5])], [$SEW_LIBS])
])

# SEW_TRY_ARB(HEADER, LIBRARIES, ACTION-IF-FOUND)
AC_DEFUN([SEW_TRY_ARB], [
  AS_IF([test -z "$sew_arb"], [
    sew_saved=$LIBS
    LIBS="$2 $SEW_LIBS $LIBS"
    AC_LINK_IFELSE([AC_LANG_PROGRAM([[#include <mpfr.h>
#include <$1>]], [[acb_t z; acb_init(z); acb_rgamma(z, z, 53);]])], [sew_arb="$2"; $3])
    LIBS=$sew_saved
  ])
])

AC_DEFUN([SEW_LIBRARIES], [
  SEW_LIBS="-lm"
  SEW_NEED([SEW_LIBS], [gmp.h], [gmp], [__gmpq_init], [libgmp-dev])
  SEW_NEED([SEW_LIBS], [mpfr.h], [mpfr], [mpfr_init2], [libmpfr-dev])
  SEW_NEED([SEW_LIBS], [mpc.h], [mpc], [mpc_init2], [libmpc-dev])

  AC_MSG_CHECKING([for Arb])
  sew_arb=
  SEW_TRY_ARB([flint/acb.h], [-lflint], [:])
  SEW_TRY_ARB([acb.h], [-lflint-arb -lflint], [:])
  SEW_TRY_ARB([acb.h], [-larb -lflint], [:])
  AC_MSG_RESULT([${sew_arb:-no}])
  AS_IF([test -z "$sew_arb"], [AC_MSG_ERROR(
    [Arb is missing: install the package libflint-arb-dev (Arb 2) or libflint-dev (FLINT 3)])])
  SEW_LIBS="$sew_arb $SEW_LIBS"

  SEW_NEED([COMMAND_LIBS], [jansson.h], [jansson], [json_object], [libjansson-dev])
  SEW_NEED([COMMAND_LIBS], [csv.h], [csv], [csv_init], [libcsv-dev])
  SEW_NEED([COMMAND_LIBS], [png.h], [png], [png_create_write_struct], [libpng-dev])
  SEW_NEED([TEST_LIBS], [CUnit/Basic.h], [cunit], [CU_initialize_registry], [libcunit1-dev])
  # Only cairo's headers are needed here: the library is loaded when a PNG is drawn.
  PKG_CHECK_MODULES([CAIRO], [cairo], [],
    [AC_MSG_ERROR([cairo is missing: install the packages libcairo2-dev and pkg-config])])
  AC_SEARCH_LIBS([dlopen], [dl])
  AC_SEARCH_LIBS([iconv_open], [iconv])

  # Where the user said that the libraries are, for sew.pc to pass on.
  for sew_flag in $CPPFLAGS $LDFLAGS; do
    AS_CASE([$sew_flag], [-I/*], [SEW_INCLUDE_PATHS="$SEW_INCLUDE_PATHS $sew_flag"],
      [-L/*], [SEW_LIBRARY_PATHS="$SEW_LIBRARY_PATHS $sew_flag"])
  done
  AC_SUBST([SEW_INCLUDE_PATHS])
  AC_SUBST([SEW_LIBRARY_PATHS])
  AC_SUBST([SEW_LIBS])
  AC_SUBST([COMMAND_LIBS])
  AC_SUBST([TEST_LIBS])
])

# SEW_TRY_FLAG(FLAG, [PROBE]): adds FLAG to SEW_CFLAGS if the compiler takes PROBE, or FLAG.
AC_DEFUN([SEW_TRY_FLAG], [
  AC_MSG_CHECKING([whether $CC accepts $1])
  sew_saved=$CFLAGS
  CFLAGS="$CFLAGS -Werror m4_default([$2], [$1])"
  AC_COMPILE_IFELSE([AC_LANG_PROGRAM([], [])],
    [AC_MSG_RESULT([yes]); SEW_CFLAGS="$SEW_CFLAGS $1"], [AC_MSG_RESULT([no])])
  CFLAGS=$sew_saved
])

AC_DEFUN([SEW_COMPILER_FLAGS], [
  # Double-double arithmetic is exact only if the compiler fuses nothing by itself.
  SEW_CFLAGS="-std=c11 -pthread -ffp-contract=off -fvisibility=hidden"
  SEW_CFLAGS="$SEW_CFLAGS -Wall -Wextra -Wpedantic -Wshadow -Wstrict-prototypes"
  SEW_CFLAGS="$SEW_CFLAGS -Wmissing-prototypes -Wformat=2 -Wvla -Wundef"
  # GCC 11 and 12 misjudge the array parameters of Arb's inline functions.
  SEW_TRY_FLAG([-Wno-stringop-overread], [-Wstringop-overread])
  SEW_TRY_FLAG([-Wno-stringop-overflow], [-Wstringop-overflow])
  SEW_TRY_FLAG([-fno-math-errno])
  SEW_TRY_FLAG([-fcx-fortran-rules])

  AC_ARG_ENABLE([werror], [AS_HELP_STRING([--enable-werror], [treat warnings as errors])])
  AS_IF([test "$enable_werror" = yes], [SEW_CFLAGS="$SEW_CFLAGS -Werror"])

  AC_ARG_ENABLE([coverage], [AS_HELP_STRING([--enable-coverage], [count lines for make coverage])])
  AS_IF([test "$enable_coverage" = yes], [
    SEW_CFLAGS="$SEW_CFLAGS --coverage -fprofile-abs-path"
    LDFLAGS="$LDFLAGS --coverage"
  ])

  AC_ARG_ENABLE([fma], [AS_HELP_STRING([--disable-fma],
    [build for x86 processors without fused multiply-add: the same results, more slowly])])
  AS_IF([test "$enable_fma" != no], [
    AC_MSG_CHECKING([whether this processor has x86 fused multiply-add])
    AC_RUN_IFELSE([AC_LANG_PROGRAM([], [[return !__builtin_cpu_supports("fma");]])],
      [sew_fma=yes], [sew_fma=no], [sew_fma=no])
    AC_MSG_RESULT([$sew_fma])
    AS_IF([test "$sew_fma" = yes], [SEW_TRY_FLAG([-mfma])])
  ])
  AC_SUBST([SEW_CFLAGS])
])

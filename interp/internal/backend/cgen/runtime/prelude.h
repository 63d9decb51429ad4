#define _XOPEN_SOURCE 700
#define _FILE_OFFSET_BITS 64
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <float.h>
#include <inttypes.h>
#include <math.h>
#include <poll.h>
#include <setjmp.h>
#include <signal.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <termios.h>
#include <time.h>
#include <unistd.h>
#include <wchar.h>

#if WCHAR_MAX < 0x7fffffff
#error "this program needs a POSIX system whose wchar_t has 32 bits"
#endif

/* A fused multiply-add would change results. Endless recursion is a BASIC error, found during the run. */
#if defined __clang__
#pragma STDC FP_CONTRACT OFF
#pragma clang diagnostic ignored "-Winfinite-recursion"
#elif __GNUC__ >= 12
#pragma GCC diagnostic ignored "-Winfinite-recursion"
#endif
#if defined __FP_FAST_FMA && !defined __clang__ && !defined __STRICT_ANSI__
#pragma GCC optimize("fp-contract=off")
#endif

#ifdef __GNUC__
#define RARE __attribute__((noinline, cold))
#define FINAL __attribute__((noinline, cold, noreturn))
#define STACK_POINTER(local) ((uintptr_t)__builtin_frame_address(0))
#else
#define RARE
#define FINAL
#define STACK_POINTER(local) ((uintptr_t)&local)
#endif

#pragma once

#include <cfloat>

// The fast tier recovers each rounding error by subtraction. A compiler that may rearrange sums, or that
// keeps more bits than a double has, turns those errors into zero and every certified bound into a false one.
#if defined(__FAST_MATH__) || defined(__ASSOCIATIVE_MATH__) || defined(__RECIPROCAL_MATH__) || \
    (defined(__FINITE_MATH_ONLY__) && __FINITE_MATH_ONLY__) || FLT_EVAL_METHOD != 0
#error \
    "Plumbline's bounds need IEEE 754 doubles: build it without -ffast-math, -Ofast, their parts or x87 arithmetic"
#endif
// Clang has no macro for -funsafe-math-optimizations and its parts, but refuses this pragma under them.
#if defined(__clang__) && defined(__x86_64__)
#pragma float_control(except, on, push)  // Plumbline's bounds need IEEE 754 doubles.
#pragma float_control(pop)
#endif

/// This attribute compiles a function, with all that it calls, a second time for processors that have AVX2
/// and fused multiply-add, and the loader picks one. Both give the same bits, since the compiler fuses
/// nothing by itself. Such a function may throw only in real_arithmetic.cpp; oracle/CMakeLists.txt says why.
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__) && __GNUC__ >= 12
#define PLUMBLINE_HOT [[gnu::target_clones("arch=x86-64-v3", "default"), gnu::flatten]]
#else
#define PLUMBLINE_HOT
#endif

#pragma once

/// Compiles a function, with all that it calls, a second time for processors that have AVX2 and fused
/// multiply-add; the loader picks one. Both give the same bits, since the compiler fuses nothing by itself.
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__) && __GNUC__ >= 12
#define PLUMBLINE_HOT [[gnu::target_clones("arch=x86-64-v3", "default"), gnu::flatten]]
#else
#define PLUMBLINE_HOT
#endif

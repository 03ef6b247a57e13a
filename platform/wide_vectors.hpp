#pragma once

namespace ifckernel::platform {

// GCC does not align the stack for AVX on Windows.
#if defined(__x86_64__) && defined(__GNUC__) && !defined(_WIN32)

template <class Work>
[[gnu::target("avx2"), gnu::flatten]] void compiled_for_avx2(const Work& work) {
  work();
}

/// Runs `work`, with all that it calls inline, in the widest vectors that this processor has. No operation is fused or
/// reordered for that, so the results are the same on all.
template <class Work>
void with_wide_vectors(const Work& work) {
  __builtin_cpu_supports("avx2") ? compiled_for_avx2(work) : work();
}

#else

template <class Work>
void with_wide_vectors(const Work& work) {
  work();
}

#endif

}  // namespace ifckernel::platform

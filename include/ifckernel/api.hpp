#pragma once

/** \def IFCKERNEL_API
 * Marks what a shared build of the library exports; everything else is hidden. On Windows, a program that links the
 * static library defines IFCKERNEL_STATIC, as the CMake target does for it.
 *
 * \def IFCKERNEL_EXCEPTION
 * Marks a type that is thrown across the library's border. Windows tells such types by their names alone.
 */
#if defined(_WIN32)
#if defined(IFCKERNEL_STATIC)
#define IFCKERNEL_API
#elif defined(IFCKERNEL_EXPORTS)
#define IFCKERNEL_API __declspec(dllexport)
#else
#define IFCKERNEL_API __declspec(dllimport)
#endif
#define IFCKERNEL_EXCEPTION
#else
#define IFCKERNEL_API __attribute__((visibility("default")))
#define IFCKERNEL_EXCEPTION IFCKERNEL_API
#endif

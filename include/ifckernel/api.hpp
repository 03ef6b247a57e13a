#pragma once

/// Marks what a shared build of the library exports; everything else is hidden.
#define IFCKERNEL_API __attribute__((visibility("default")))

#ifndef IFCKERNEL_VERSION_H
#define IFCKERNEL_VERSION_H

/* The release that these headers are of. */
#define IFCKERNEL_VERSION_MAJOR 0
#define IFCKERNEL_VERSION_MINOR 2
#define IFCKERNEL_VERSION_PATCH 0

/** True from that release on; for use in `#if`. */
#define IFCKERNEL_VERSION_AT_LEAST(major, minor) \
  (IFCKERNEL_VERSION_MAJOR > (major) || (IFCKERNEL_VERSION_MAJOR == (major) && IFCKERNEL_VERSION_MINOR >= (minor)))

#endif

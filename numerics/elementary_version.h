/* Which elementary functions are in use: SLEEF keeps its bits only within a version. */
#ifndef MB_NUMERICS_ELEMENTARY_VERSION_H
#define MB_NUMERICS_ELEMENTARY_VERSION_H

#include <stdint.h>

/* Of the SLEEF that minbench was compiled with, such as "3.5.1". */
const char *mb_sleef_version(void);

/* A hash of every function's values at fixed arguments. It tells of a shared library that was
   replaced after the build, which the version cannot. */
uint32_t mb_elementary_fingerprint(void);

#endif

/* Debian compiles HDF5's archive for programs, which have their own copies of stdout and stderr.
   These are such copies for a shared library, and the linker's --wrap leads to them. */
#include <stdio.h>

extern FILE *real_stdout __asm__("__real_stdout"), *real_stderr __asm__("__real_stderr");

#pragma GCC visibility push(hidden)
FILE *own_stdout __asm__("__wrap_stdout"), *own_stderr __asm__("__wrap_stderr");
#pragma GCC visibility pop

__attribute__((constructor)) static void copy_streams(void) {
    own_stdout = real_stdout;
    own_stderr = real_stderr;
}

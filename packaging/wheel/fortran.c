/* What L-BFGS-B and LAPACK need of Fortran's library, whose archive cannot go into a plug-in. */
#include <stddef.h>
#include <time.h>

int compare_string(size_t a_length, const unsigned char *a, size_t b_length,
                   const unsigned char *b) __asm__("_gfortran_compare_string");
void cpu_time(float *seconds) __asm__("_gfortran_cpu_time_4");

/* The shorter one is padded with blanks. */
int compare_string(size_t a_length, const unsigned char *a, size_t b_length,
                   const unsigned char *b) {
    for (size_t i = 0; i < a_length || i < b_length; i++) {
        int difference = (i < a_length ? a[i] : ' ') - (i < b_length ? b[i] : ' ');
        if (difference != 0)
            return difference;
    }
    return 0;
}

void cpu_time(float *seconds) {
    *seconds = (float)clock() / CLOCKS_PER_SEC;
}

/* LAPACK's own handler of a bad argument stops the program. With this one the call returns its
   error to L-BFGS-B. */
void xerbla_(void) {}

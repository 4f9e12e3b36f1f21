/* Errors. A function that can fail returns false or NULL and fills an mb_error. */
#ifndef MINBENCH_ERROR_H
#define MINBENCH_ERROR_H

#if defined(__GNUC__)
#define MB_API __attribute__((visibility("default")))
#else
#define MB_API
#endif

typedef enum mb_code {
    MB_OK,
    MB_ERR_INPUT,      /* a wrong name, number, formula or file */
    MB_ERR_IO,         /* the system refused a read or a write */
    MB_ERR_MEMORY,     /* out of memory */
    MB_ERR_UNSUPPORTED /* this solver cannot run on this problem */
} mb_code;

typedef struct mb_error {
    mb_code code;
    char message[1024]; /* UTF-8: the cause and the place, with no final newline */
} mb_error;

#endif

/* A program that minbench talks to in lines, over its standard input and output. */
#ifndef MB_HARNESS_OUTSIDE_PROCESS_H
#define MB_HARNESS_OUTSIDE_PROCESS_H

#include "text/buffer.h"

typedef struct mb_process mb_process;

/* Splits the command and checks that its program exists. Starts nothing. */
mb_process *mb_process_new(const char *command, const char *folder, mb_error *error);

/* Closes the program's input, gives it a moment to end, then kills it. Takes an mb_process. */
void mb_process_free(void *process);

/* Whether it was started, by this process, and has not been stopped. */
bool mb_process_is_running(const mb_process *process);

/* Adds the line's end and sends it, starting the program if need be. A program that has ended is
   no failure here: the next receive reports it. */
bool mb_process_send(mb_process *process, mb_buffer *line, mb_error *error);

/* The next line, without its end, until the next call. Has no timeout. NULL if the program ended,
   which is MB_ERR_IO, or printed more than `longest` bytes; it is then stopped. */
char *mb_process_receive(mb_process *process, size_t longest, mb_error *error);

/* Kills the program. The next send starts it anew. */
void mb_process_stop(mb_process *process);

#endif

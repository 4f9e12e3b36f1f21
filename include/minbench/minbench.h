/* libminbench: counted, checked minimisation. */
#ifndef MINBENCH_MINBENCH_H
#define MINBENCH_MINBENCH_H

#include <minbench/error.h>
#include <minbench/outcome.h>
#include <minbench/problem.h>
#include <minbench/solver.h>

#define MB_VERSION "0.3.0"

#endif

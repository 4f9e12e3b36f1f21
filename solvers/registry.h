/* The built-in methods by name, as mb_method_NAME. */
#ifndef MB_SOLVERS_REGISTRY_H
#define MB_SOLVERS_REGISTRY_H

#include "solvers/method.h"

#define MB_METHOD(name) extern const mb_method mb_method_##name;
#include "solvers/registry.def"
#undef MB_METHOD

#endif

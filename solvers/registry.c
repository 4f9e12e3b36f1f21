#include "solvers/registry.h"

#define MB_METHOD(name) &mb_method_##name,
static const mb_method *const methods[] = {
#include "solvers/registry.def"
};

const mb_method *mb_method_at(size_t index) {
    return index < sizeof methods / sizeof methods[0] ? methods[index] : NULL;
}

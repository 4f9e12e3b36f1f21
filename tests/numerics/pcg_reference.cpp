extern "C" {
#include "numerics/pcg.h"
}
#include <cstdio>
#include <pcg_random.hpp>

int main() {
    for (uint64_t k = 0; k < 1000; k++) {
        uint64_t seed = mb_hash_number(1, k);
        uint64_t stream = mb_hash_number(2, k);
        pcg32 reference(seed, stream);
        mb_pcg ours = mb_pcg_seed(seed, stream);
        for (uint32_t draw = 1; draw <= 100; draw++)
            if (mb_pcg_next(&ours) != reference() || mb_pcg_below(&ours, draw) != reference(draw)) {
                std::puts("PCG32 differs from the reference");
                return 1;
            }
    }
    return 0;
}

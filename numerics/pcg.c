#include "numerics/pcg.h"

#include "numerics/elementary.h"
#include <math.h>

uint32_t mb_pcg_next(mb_pcg *pcg) {
    uint64_t state = pcg->state;
    pcg->state = state * UINT64_C(6364136223846793005) + pcg->increment;
    uint32_t folded = (uint32_t)((state ^ (state >> 18U)) >> 27U);
    uint32_t turn = (uint32_t)(state >> 59U);
    return (folded >> turn) | (folded << ((32U - turn) & 31U));
}

mb_pcg mb_pcg_seed(uint64_t seed, uint64_t stream) {
    uint64_t increment = 2 * stream + 1;
    mb_pcg pcg = {increment + seed, increment};
    mb_pcg_next(&pcg);
    return pcg;
}

uint32_t mb_pcg_below(mb_pcg *pcg, uint32_t bound) {
    uint32_t biased = (0U - bound) % bound;
    uint32_t draw = mb_pcg_next(pcg);
    while (draw < biased)
        draw = mb_pcg_next(pcg);
    return draw % bound;
}

double mb_pcg_uniform(mb_pcg *pcg, double low, double high) {
    uint64_t upper = mb_pcg_next(pcg);
    uint64_t bits = (upper << 32U | mb_pcg_next(pcg)) >> 11U;
    return low + (high - low) * ((double)bits * 0x1p-53);
}

/* Marsaglia's polar method. */
double mb_pcg_normal(mb_pcg *pcg) {
    for (;;) {
        double u = mb_pcg_uniform(pcg, -1, 1);
        double v = mb_pcg_uniform(pcg, -1, 1);
        double s = u * u + v * v;
        if (s > 0 && s < 1)
            return u * sqrt(-2 * mb_log(s) / s);
    }
}

/* The output function of SplitMix64. */
uint64_t mb_hash_number(uint64_t hash, uint64_t number) {
    uint64_t z = (hash ^ number) + UINT64_C(0x9E3779B97F4A7C15);
    z = (z ^ (z >> 30U)) * UINT64_C(0xBF58476D1CE4E5B9);
    z = (z ^ (z >> 27U)) * UINT64_C(0x94D049BB133111EB);
    return z ^ (z >> 31U);
}

uint64_t mb_hash_text(uint64_t hash, const char *text) {
    for (; *text; text++)
        hash = mb_hash_number(hash, (unsigned char)*text);
    return mb_hash_number(hash, 0);
}

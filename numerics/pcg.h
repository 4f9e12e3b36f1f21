/* PCG32 (O'Neill 2014, XSH RR), and the hash that gives each run a stream of its own. */
#ifndef MB_NUMERICS_PCG_H
#define MB_NUMERICS_PCG_H

#include <stddef.h>
#include <stdint.h>

typedef struct mb_pcg {
    uint64_t state, increment;
} mb_pcg;

mb_pcg mb_pcg_seed(uint64_t seed, uint64_t stream);
uint32_t mb_pcg_next(mb_pcg *pcg);
uint32_t mb_pcg_below(mb_pcg *pcg, uint32_t bound);          /* uniform on 0 ... bound - 1 */
double mb_pcg_uniform(mb_pcg *pcg, double low, double high); /* on [low, high) */
double mb_pcg_normal(mb_pcg *pcg);

/* Folds text or a number into a hash; the same on every machine. */
uint64_t mb_hash_text(uint64_t hash, const char *text);
uint64_t mb_hash_number(uint64_t hash, uint64_t number);

#endif

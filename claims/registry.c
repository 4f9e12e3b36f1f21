#include "claims/check.h"

const mb_claim *mb_claim_at(size_t index) {
    static const mb_claim *const tables[] = {
        mb_claims_hooke_jeeves, mb_claims_simplex, mb_claims_polyakova, mb_claims_silin,
        mb_claims_scalar,       mb_claims_descent, mb_claims_intervals};
    for (unsigned kind = 0; kind < MB_CLAIM_KINDS; kind++)
        for (size_t t = 0; t < MB_COUNT(tables); t++)
            for (const mb_claim *claim = tables[t]; claim->id; claim++)
                if (claim->kind == kind && index-- == 0)
                    return claim;
    return NULL;
}

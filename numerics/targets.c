#include "numerics/targets.h"

/* Literals, so that every fifth entry is the double that "1e-7" reads as. */
#define DECADE(k)                                                                                  \
    6.309573444801932494e-##k, 3.981071705534972508e-##k, 2.511886431509580111e-##k,               \
        1.584893192461113485e-##k, 1e-##k

const double mb_target_tau[MB_TARGETS] = {1,          DECADE(1),  DECADE(2), DECADE(3), DECADE(4),
                                          DECADE(5),  DECADE(6),  DECADE(7), DECADE(8), DECADE(9),
                                          DECADE(10), DECADE(11), DECADE(12)};

/* The ten nonsmooth problems of any size. The first five and the eighth are convex. */
#include "problems/nonsmooth/families.h"
#include "problems/suites/sources.h"

#define ANY_SIZE .arguments = {MB_SIZE(50, "[2, 250000]")}
#define CHAIN(chain) .open = mb_open_chain, .data = &(chain), ANY_SIZE

static const mb_suite_entry ENTRIES[] = {
    {"haarala-1", "MAXQ", HAARALA, MB_GLOBAL(0), .open = mb_open_maxq, ANY_SIZE},
    {"haarala-2", "MXHILB", HAARALA, MB_GLOBAL(0), .open = mb_open_mxhilb,
     .arguments = {MB_SIZE(50, "[2, 10000]")}},
    {"haarala-3", "Chained LQ", HAARALA, CHAIN(mb_chained_lq)},
    {"haarala-4", "Chained CB3 I", HAARALA, CHAIN(mb_chained_cb3_1)},
    {"haarala-5", "Chained CB3 II", HAARALA, CHAIN(mb_chained_cb3_2)},
    {"haarala-6", "Number of active faces", HAARALA, MB_GLOBAL(0), .open = mb_open_active_faces,
     ANY_SIZE},
    {"haarala-7", "Nonsmooth Brown 2", HAARALA, CHAIN(mb_brown_2)},
    {"haarala-8", "Chained Mifflin 2", HAARALA, CHAIN(mb_chained_mifflin_2)},
    {"haarala-9", "Chained crescent I", HAARALA, CHAIN(mb_chained_crescent_1)},
    {"haarala-10", "Chained crescent II", HAARALA, CHAIN(mb_chained_crescent_2)},
};

const mb_suite mb_haarala_suite = {
    {"haarala", "The 10 nonsmooth problems of Haarala, Miettinen and Makela, of any size"},
    ENTRIES,
    MB_COUNT(ENTRIES)};

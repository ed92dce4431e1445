/* The main limits on input. docs/limits.md lists them, with those that one file keeps to itself. */
#ifndef KKB_BASE_LIMITS_H
#define KKB_BASE_LIMITS_H

enum {
    KKB_MAX_DIGITS = 2000000,          /* asked for with --digits or --sig */
    KKB_MAX_MAGNITUDE = 5000000,       /* decimal exponent of a number read or printed */
    KKB_MAX_EXACT_BITS = 1 << 24,      /* of an exact number */
    KKB_MAX_PRECISION = 1 << 25,       /* bits of working precision */
    KKB_MAX_QUADRATURE_BITS = 1 << 15, /* of an integral without a closed form */
    KKB_MAX_FORMULA_BYTES = 1 << 21,   /* of one formula */
    KKB_MAX_NESTING = 256,             /* brackets and arguments inside one another */
    KKB_MAX_HEIGHT = 4096,             /* operations inside one another; bounds every recursion */
    KKB_MAX_NODES = 1000000,           /* distinct subformulas, with definitions expanded */
    KKB_MAX_GRAPH_BYTES = 1 << 28,     /* of the exact numbers in them */
    KKB_MAX_TAPE_BYTES = 1 << 29,      /* of the intervals of one evaluation */
    KKB_MAX_NAME = 64,                 /* bytes of a name */
    KKB_MAX_VARIABLES = 32,            /* of a definition or a command */
    KKB_MAX_DIMENSION = 6,             /* variables of one search */
    KKB_MAX_SEARCH_DEPTH = 16,         /* searches inside one another */
    KKB_MAX_ROWS = 1000000000,
    KKB_MAX_COLUMNS = 10000,
    KKB_MAX_ROW_BYTES = 1 << 27, /* of the text of one row */
    KKB_MAX_JOBS = 3000000,
    KKB_MAX_OUTCOMES = 4000000,       /* of all the distributions of a job file */
    KKB_MAX_SCHEDULE_BYTES = 1 << 28, /* of the text of one schedule */
    KKB_MAX_FILE_BYTES = 1 << 27,
    KKB_MAX_THREADS = 256
};

#endif

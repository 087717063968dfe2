package dev.assetline.watch;

/** A builder's choices. Times are in nanoseconds; a poll interval of 0 means native events. */
record Settings(
    long quietTime,
    long longestWait,
    long settleTime,
    long pollInterval,
    long contentLimit,
    boolean reportInitialScan) {}

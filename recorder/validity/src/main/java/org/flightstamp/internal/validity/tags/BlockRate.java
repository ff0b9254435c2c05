package org.flightstamp.internal.validity.tags;

/** How a GPS receiver's tags run against its own UTC. This needs no mode code. One thread owns it. */
final class BlockRate {
    private final BlockTime latest = new BlockTime();
    private String sender = "";
    private long latestTagNs;
    private int stretch;
    private double gainedNs;
    private double spanNs;
    private long longestTagNs;

    /** Takes a valid block, with its unwrapped tag and the stretch that this counts in. Only the first sender's count. */
    void add(String message, BlockTime block, long tagNs, int newStretch) {
        sender = sender.isEmpty() ? message : sender;
        if (!sender.equals(message)) {
            return;
        }
        double stepNs = (double) block.since(latest.timeNs, latest.readingNs);
        double stepGainNs = (double) (tagNs - latestTagNs) - stepNs;
        // A greater difference is a receiver whose time has stepped.
        if (newStretch == stretch && 1e9 * Math.abs(stepGainNs) < RateSamples.LIMIT_NS_PER_S * stepNs) {
            gainedNs += stepGainNs;
            spanNs += stepNs;
        }
        longestTagNs = Math.max(newStretch == stretch ? longestTagNs : latestTagNs, tagNs);
        latest.copy(block);
        latestTagNs = tagNs;
        stretch = newStretch;
    }

    /** What a rate beyond the ordinary does to a time that takes the receiver's tags as right. */
    double sigmaNs() {
        double gainNsPerS = spanNs == 0 ? 0 : 1e9 * gainedNs / spanNs;
        return TerminalRate.excessNsPerS(gainNsPerS) * (double) longestTagNs / 2e9;
    }
}

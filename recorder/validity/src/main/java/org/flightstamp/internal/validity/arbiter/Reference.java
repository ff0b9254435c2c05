package org.flightstamp.internal.validity.arbiter;

/**
 * One source of UTC: a time channel, a receiver, a pulse train, a code, GPS blocks or a server. One thread owns it.
 */
public final class Reference {
    /** The priority of a reference that the user has not ranked. */
    public static final int NO_PRIORITY = Integer.MAX_VALUE;

    /** The source that it is read from. */
    public final String source;

    public final String name;

    /** Lower is the likelier to be right, where no evidence decides. */
    public final int order;

    /** Whether it comes from satellites or a time server, and not from a generator that someone may have set by hand. */
    public final boolean fromSky;

    public final int priority;

    /** References that descend from one receiver have the same name here, and count once. */
    public String origin;

    /** How far it has been seen to drift from the best reference of its clock. */
    public double driftedNs;

    public Reference(String source, String name, int order, boolean fromSky, int priority) {
        this.source = source;
        this.name = name;
        this.order = order;
        this.fromSky = fromSky;
        this.priority = priority;
        origin = name;
    }
}

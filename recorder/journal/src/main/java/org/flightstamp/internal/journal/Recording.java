package org.flightstamp.internal.journal;

/** A journal or a recording file. Reading it again gives the same records, even if it has grown. */
public interface Recording {
    /** What to call it in messages. */
    String name();

    void read(RecordSink sink);
}

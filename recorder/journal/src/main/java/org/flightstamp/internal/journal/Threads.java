package org.flightstamp.internal.journal;

/** Threads here are stopped by flags, never by interrupts, which would close files under Chronicle. */
final class Threads {
    private Threads() {}

    /** Waits for the thread to end, whatever happens. */
    static void join(Thread thread) {
        boolean interrupted = false;
        while (thread.isAlive()) {
            try {
                thread.join();
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}

package org.flightstamp.internal.hunt;

import java.util.Locale;

/** The spelling of names on the command line and in printouts. */
final class Words {
    private Words() {}

    static String of(Enum<?> value) {
        return value.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    static String format(String pattern, Object... values) {
        return new java.util.Formatter(Locale.ROOT).format(pattern, values).toString();
    }

    /** A duration with three digits and its unit. */
    static String span(double seconds) {
        double size = Math.abs(seconds);
        if (size >= 1000) {
            return format("%.0f s", seconds);
        }
        return size >= 0.9995
                ? format("%.3g s", seconds)
                : size >= 0.9995e-3 ? format("%.3g ms", seconds * 1e3) : format("%.3g us", seconds * 1e6);
    }
}

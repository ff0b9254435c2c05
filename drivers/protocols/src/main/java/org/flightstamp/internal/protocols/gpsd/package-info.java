/** The PPS reports in gpsd's JSON stream. */
@NullMarked
package org.flightstamp.internal.protocols.gpsd;

import org.jspecify.annotations.NullMarked;

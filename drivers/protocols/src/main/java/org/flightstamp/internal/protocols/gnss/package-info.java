/** NMEA 0183 and u-blox UBX, mixed on one port. */
@NullMarked
package org.flightstamp.internal.protocols.gnss;

import org.jspecify.annotations.NullMarked;

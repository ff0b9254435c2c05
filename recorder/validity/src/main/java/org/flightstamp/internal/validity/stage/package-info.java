/** One stage per protocol: records in, ties and rows out. Stages do no I/O and read no clock, so they run the same online and offline. */
@NullMarked
package org.flightstamp.internal.validity.stage;

import org.jspecify.annotations.NullMarked;

/** The rack file. */
@NullMarked
package org.flightstamp.internal.daemon.rack;

import org.jspecify.annotations.NullMarked;

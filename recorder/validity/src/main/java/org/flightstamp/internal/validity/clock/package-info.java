/** The clocks of a rack, and the best path from each to UTC. */
@NullMarked
package org.flightstamp.internal.validity.clock;

import org.jspecify.annotations.NullMarked;

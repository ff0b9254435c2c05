/** Decides which of several references to believe at one instant, and says why. It knows no protocol. */
@NullMarked
package org.flightstamp.internal.validity.arbiter;

import org.jspecify.annotations.NullMarked;

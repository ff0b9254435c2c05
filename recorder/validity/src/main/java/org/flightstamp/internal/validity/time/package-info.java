/** Time scales. Inside, a time is a long of TAI nanoseconds since 1970; UTC appears only at the edges. */
@NullMarked
package org.flightstamp.internal.validity.time;

import org.jspecify.annotations.NullMarked;

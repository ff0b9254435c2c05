/** Paced output. */
@NullMarked
package org.flightstamp.internal.replay;

import org.jspecify.annotations.NullMarked;

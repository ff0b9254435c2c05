/** Runs the stages over a recording, online or offline. */
@NullMarked
package org.flightstamp.internal.validity;

import org.jspecify.annotations.NullMarked;

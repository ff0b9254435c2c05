/** Splits one reference's ties to one oscillator into the stretches in which it is continuous. It knows no protocol. */
@NullMarked
package org.flightstamp.internal.validity.segment;

import org.jspecify.annotations.NullMarked;

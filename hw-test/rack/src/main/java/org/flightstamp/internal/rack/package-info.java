/** A seeded rack that knows the truth. Its times are flight time: true nanoseconds since the scenario began. */
@NullMarked
package org.flightstamp.internal.rack;

import org.jspecify.annotations.NullMarked;

/**
 * Hunts for confident wrong times: it composes racks and faults at random, and judges each derived row against the
 * truth. It shares no encoder, calendar or model with the product. Times are seconds from the scene's start, on the true
 * scale unless their names say otherwise. Each scene is simulated and judged by one thread, which owns all its objects.
 */
@NullMarked
package org.flightstamp.internal.hunt;

import org.jspecify.annotations.NullMarked;

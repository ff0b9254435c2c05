/** The commands. */
@NullMarked
package org.flightstamp.internal.cli;

import org.jspecify.annotations.NullMarked;

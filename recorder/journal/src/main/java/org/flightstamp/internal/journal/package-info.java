/** The journal on disk, and recording files presented as if they were journals. */
@NullMarked
package org.flightstamp.internal.journal;

import org.jspecify.annotations.NullMarked;

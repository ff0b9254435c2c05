/** What the protocol packages share. */
@NullMarked
package org.flightstamp.internal.protocols;

import org.jspecify.annotations.NullMarked;

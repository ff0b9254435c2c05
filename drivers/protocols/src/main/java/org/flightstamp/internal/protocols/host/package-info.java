/** How the host's own stamps are to be read. */
@NullMarked
package org.flightstamp.internal.protocols.host;

import org.jspecify.annotations.NullMarked;

/** IRIG-B time code in audio, amplitude-modulated or level-shifted. */
@NullMarked
package org.flightstamp.internal.protocols.irig;

import org.jspecify.annotations.NullMarked;

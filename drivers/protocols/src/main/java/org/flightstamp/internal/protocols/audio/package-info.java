/** PCM audio as a byte stream, bare or in a WAV container. */
@NullMarked
package org.flightstamp.internal.protocols.audio;

import org.jspecify.annotations.NullMarked;

/** The recorder: capture threads, the journal writer and the online stages. */
@NullMarked
package org.flightstamp.internal.daemon;

import org.jspecify.annotations.NullMarked;

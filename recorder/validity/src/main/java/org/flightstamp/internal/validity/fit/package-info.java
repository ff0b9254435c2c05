/** Estimators that relate one clock to another. They know nothing of protocols or of UTC. */
@NullMarked
package org.flightstamp.internal.validity.fit;

import org.jspecify.annotations.NullMarked;

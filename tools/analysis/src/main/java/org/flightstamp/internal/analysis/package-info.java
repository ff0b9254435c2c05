/** Methods that work on plain tables and know nothing of journals. */
@NullMarked
package org.flightstamp.internal.analysis;

import org.jspecify.annotations.NullMarked;

/** The shape of derived tables, apart from any file format. */
@NullMarked
package org.flightstamp.internal.validity.table;

import org.jspecify.annotations.NullMarked;

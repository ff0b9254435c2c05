/** Table files. */
@NullMarked
package org.flightstamp.internal.cli.table;

import org.jspecify.annotations.NullMarked;

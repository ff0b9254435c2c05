/** What the pattern of reads shows of a link that holds data back. */
@NullMarked
package org.flightstamp.internal.validity.link;

import org.jspecify.annotations.NullMarked;

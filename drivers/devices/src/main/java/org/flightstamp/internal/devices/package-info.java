/** Opens real devices and stamps what they deliver. Every libc call of the product lives here. */
@NullMarked
package org.flightstamp.internal.devices;

import org.jspecify.annotations.NullMarked;

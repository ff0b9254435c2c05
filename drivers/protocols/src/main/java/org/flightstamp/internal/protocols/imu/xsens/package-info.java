/** Xsens MTData2. */
@NullMarked
package org.flightstamp.internal.protocols.imu.xsens;

import org.jspecify.annotations.NullMarked;

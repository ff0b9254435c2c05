/** What every IMU protocol decodes to. Each protocol has a package below this one. */
@NullMarked
package org.flightstamp.internal.protocols.imu;

import org.jspecify.annotations.NullMarked;

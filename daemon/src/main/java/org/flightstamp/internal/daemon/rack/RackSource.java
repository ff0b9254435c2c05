package org.flightstamp.internal.daemon.rack;

import java.util.function.Supplier;
import org.flightstamp.internal.devices.Device;
import org.flightstamp.internal.journal.SourceInfo;

/** A source of the rack, with the means to make its device. */
public record RackSource(SourceInfo info, Supplier<Device> device) {}

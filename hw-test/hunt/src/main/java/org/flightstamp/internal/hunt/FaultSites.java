package org.flightstamp.internal.hunt;

import java.util.List;

/** Where each kind of fault can strike. */
final class FaultSites {
    private static final List<Part> FINE =
            List.of(Part.PPS, Part.GPSD, Part.NTP, Part.IRIG, Part.TIME1, Part.TIME2, Part.TIME3, Part.BLOCKS);

    private FaultSites() {}

    /** The rack may lack some of these parts. */
    static List<Part> of(Kind kind, Scene rack) {
        boolean log = rack.form() == Form.LOG;
        boolean several = Part.REFERENCES.stream().filter(rack::has).count() > 1;
        return switch (kind) {
            case STEP, EXCURSION, GLITCH -> when(!log, Part.REFERENCES);
            case SECOND_STEP -> when(!log, allBut(Part.REFERENCES, Part.PPS));
            case OFFSET -> when(several, FINE);
            case ZONE -> when(several, List.of(Part.IRIG, Part.TIME1, Part.TIME2, Part.TIME3));
            case STALE_LEAP -> rack.hasAny(Part.RECEIVERS) ? Part.RECEIVERS : List.of(Part.GPSD);
            case RAMP, FLYWHEEL, WOBBLE -> FINE;
            case NOISE -> allBut(FINE, Part.IRIG);
            case SILENT_FLYWHEEL, TRUNCATED, ITS_FREE, ITS_LOCKED, SYNC_ERROR_TIME -> Part.CHANNELS;
            case COARSE_PULSES -> List.of(Part.GPSD);
            case OUTAGE -> Part.REFERENCES;
            case DECLARED_FREE -> allBut(allBut(Part.REFERENCES, Part.PPS), Part.GPSD);
            case UBX_INVALID -> List.of(Part.UBX);
            case WARMING -> rack.form() == Form.LIVE ? List.of(Part.RACK, Part.BUS) : List.of(Part.BUS);
            case NEW_YEAR -> List.of(Part.RACK);
            case YEAR_ELSEWHERE, SPLIT -> when(rack.form() == Form.FILE, List.of(Part.BUS));
            case CONTROL_BITS, DECLARED_ZONE, CARRIER_PHASE, FLUTTER -> List.of(Part.IRIG);
            case ZDA_AHEAD -> List.of(Part.NMEA);
            case APPENDED -> when(log, List.of(Part.NMEA));
            case RESTART -> when(rack.form() == Form.LIVE && !rack.has(Part.IRIG), List.of(Part.RACK));
            case SYNC_ERROR_BUS -> when(!rack.has(Part.BLOCKS) && !rack.has(Part.INS), List.of(Part.BUS));
            case USB, USB_COMMENSURATE -> when(rack.form() == Form.LIVE, List.of(Part.IMU));
            case DELAY_STEP -> when(rack.form().stamped(), List.of(Part.IMU, Part.IMU, Part.BUS));
            case BATCH -> List.of(Part.IMU, Part.UART);
            case CAPTURE_STEP -> when(rack.form() == Form.CAPTURE, List.of(Part.RACK));
            case STALE_BLOCK, FROZEN_BLOCK, SLEEP_LOOP -> List.of(Part.INS);
            case TERMINAL_RATE -> List.of(Part.INS, Part.BLOCKS);
        };
    }

    private static List<Part> when(boolean possible, List<Part> parts) {
        return possible ? parts : List.of();
    }

    private static List<Part> allBut(List<Part> parts, Part left) {
        return parts.stream().filter(part -> part != left).toList();
    }
}

package org.flightstamp.internal.hunt;

/** The tables that are judged. Each row is found again by the number in one column. */
enum Sheet {
    BUS("1553", "rtc", 1, Part.BUS, 1e-6),
    GPS("GPS", "rtc", 1, Part.BLOCKS, 30e-6),
    INS("INS", "rtc", 1, Part.INS, 70e-6),
    IMU("imu", "accel_x_mps2", 1, Part.IMU, 450e-6),
    UART("imu", "accel_x_mps2", 1, Part.UART, 450e-6),
    FIX("fix", "lat_deg", 1000, Part.NMEA, 0.5e-3),
    FRAMES("frames", "sample", 1, Part.IRIG, 3e-6),
    PROBE("chunks", "host_raw_ns", 1, Part.PROBE, 1e-6);

    final String table;
    final String keyColumn;
    final double keyScale;
    final Part part;

    /** The documented allowance between a row and its clock. */
    final double ownSigmaS;

    Sheet(String table, String keyColumn, double keyScale, Part part, double ownSigmaS) {
        this.table = table;
        this.keyColumn = keyColumn;
        this.keyScale = keyScale;
        this.part = part;
        this.ownSigmaS = ownSigmaS;
    }

    /** The documented target for the 99th percentile of its errors. An IMU's includes its least delay. */
    double targetS(boolean online) {
        return switch (this) {
            case BUS, PROBE -> online ? 20e-6 : 5e-6;
            case GPS, INS -> 110e-6;
            case IMU, UART -> (online ? 500e-6 : 250e-6) + 180e-6;
            case FIX, FRAMES -> 2e-6;
        };
    }

    /** Whether its rows state this reference's own time. */
    boolean quotes(Part reference) {
        return this == FIX ? reference.isReceiver() : reference == part;
    }
}

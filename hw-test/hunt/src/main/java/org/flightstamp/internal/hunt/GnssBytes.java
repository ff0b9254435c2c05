package org.flightstamp.internal.hunt;

import java.nio.ByteBuffer;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Locale;

/** NMEA, UBX and gpsd's reports. A fix's latitude is its number, in thousandths of a degree. */
final class GnssBytes {
    private static final long GPS_EPOCH_POSIX_S = LocalDate.of(1980, 1, 6).toEpochDay() * 86_400;
    private static final int GPS_AHEAD_S = World.TAI_AHEAD_S - 19;

    private GnssBytes() {}

    static byte[] rmc(LocalDateTime utc, int number, boolean fix) {
        return sentence("GPRMC," + time(utc) + (fix ? ",A," : ",V,") + place(number) + ",0.0,0.0,"
                + two(utc.getDayOfMonth()) + two(utc.getMonthValue()) + two(utc.getYear() % 100) + ",,");
    }

    static byte[] gga(LocalDateTime utc, int number, boolean fix) {
        return sentence(
                "GPGGA," + time(utc) + "," + place(number) + (fix ? ",1,09" : ",0,00") + ",0.9,700.0,M,-30.0,M,,");
    }

    static byte[] zda(LocalDateTime utc) {
        return sentence("GPZDA," + time(utc) + "," + two(utc.getDayOfMonth()) + "," + two(utc.getMonthValue()) + ","
                + utc.getYear() + ",00,00");
    }

    static int timeOfWeekMs(long posixS) {
        return (int) ((posixS + GPS_AHEAD_S - GPS_EPOCH_POSIX_S) % 604_800 * 1000);
    }

    /** The validity bits are date, time and fully resolved. */
    static byte[] navPvt(int timeOfWeekMs, LocalDateTime utc, int validity, int number, boolean fix) {
        ByteBuffer body = Bytes.little(92).putInt(timeOfWeekMs);
        calendar(body, utc).put((byte) validity).putInt(30).putInt(0);
        body.put((byte) (fix ? 3 : 0)).put((byte) (fix ? 1 : 0)).put((byte) 0).put((byte) (fix ? 9 : 0));
        return ubx(0x07, body.putInt(100_000_000).putInt(number * 10_000).array());
    }

    /** The validity bits are time of week, week and UTC. */
    static byte[] navTimeUtc(int timeOfWeekMs, LocalDateTime utc, int validity) {
        ByteBuffer body = Bytes.little(20).putInt(timeOfWeekMs).putInt(30).putInt(0);
        return ubx(0x21, calendar(body, utc).put((byte) validity).array());
    }

    static byte[] navPosLlh(int timeOfWeekMs, int number) {
        return ubx(
                0x02,
                Bytes.little(28)
                        .putInt(timeOfWeekMs)
                        .putInt(100_000_000)
                        .putInt(number * 10_000)
                        .array());
    }

    static byte[] gpsdPulse(long posixS, long wallNs, int precision) {
        return Bytes.ascii("{\"class\":\"PPS\",\"device\":\"/dev/ttyS0\",\"real_sec\":" + posixS
                + ",\"real_nsec\":0,\"clock_sec\":" + wallNs / 1_000_000_000 + ",\"clock_nsec\":"
                + wallNs % 1_000_000_000 + ",\"precision\":" + precision + "}\r\n");
    }

    private static ByteBuffer calendar(ByteBuffer body, LocalDateTime utc) {
        body.putShort((short) utc.getYear()).put((byte) utc.getMonthValue()).put((byte) utc.getDayOfMonth());
        return body.put((byte) utc.getHour()).put((byte) utc.getMinute()).put((byte) utc.getSecond());
    }

    private static byte[] ubx(int id, byte[] body) {
        ByteBuffer frame = Bytes.little(body.length + 8).putShort((short) 0x62B5);
        frame.put((byte) 1).put((byte) id).putShort((short) body.length).put(body);
        int sum = 0;
        int sumOfSums = 0;
        for (int i = 2; i < body.length + 6; i++) {
            sum += frame.get(i);
            sumOfSums += sum;
        }
        return frame.put((byte) sum).put((byte) sumOfSums).array();
    }

    private static byte[] sentence(String body) {
        int check = body.chars().reduce(0, (a, b) -> a ^ b);
        return Bytes.ascii("$" + body + "*"
                + Integer.toHexString(0x100 | check).substring(1).toUpperCase(Locale.ROOT) + "\r\n");
    }

    private static String time(LocalDateTime utc) {
        return two(utc.getHour()) + two(utc.getMinute()) + two(utc.getSecond()) + ".00";
    }

    private static String place(int number) {
        return "00" + two(number * 6 / 100) + "." + two(number * 6 % 100) + "00,N,01000.0000,E";
    }

    private static String two(int value) {
        return (value < 10 ? "0" : "") + value;
    }
}

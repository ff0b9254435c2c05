package org.flightstamp.internal.daemon.rack;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.flightstamp.internal.journal.InputException;

/** Reads a small text file in whatever encoding an editor saved it. */
final class TextFile {
    private static final int MAX_BYTES = 256 << 10;

    private TextFile() {}

    static String read(Path file) {
        byte[] bytes;
        try (InputStream in = Files.newInputStream(file)) {
            bytes = in.readNBytes(MAX_BYTES + 1);
        } catch (IOException e) {
            throw new InputException(file, "read it", e);
        }
        if (bytes.length > MAX_BYTES) {
            throw new InputException(
                    file + ": larger than the limit of 256 KiB for a rack file; check that it is the right file");
        }
        String text = new String(bytes, encoding(bytes)).replace("\uFEFF", "").replaceAll("\r{0,2}\n|\r", "\n");
        // DOS ends a file with Ctrl-Z.
        text = text.replaceFirst("\\x1A\\s*\\z", "");
        if (text.indexOf(0) >= 0) {
            throw new InputException(file + ": not a text file, so not a rack file; check that it is the right file");
        }
        return text;
    }

    private static Charset encoding(byte[] bytes) {
        if (bytes.length >= 4) {
            ByteBuffer head = ByteBuffer.wrap(bytes);
            if (head.getShort(2) == 0 && head.getShort(0) != 0) {
                return Charset.forName("UTF-32LE");
            }
            if (head.getShort(0) == 0 && head.getShort(2) != 0) {
                return Charset.forName("UTF-32BE");
            }
            if (head.getShort(0) == (short) 0xFFFE || bytes[1] == 0) {
                return StandardCharsets.UTF_16LE;
            }
            if (head.getShort(0) == (short) 0xFEFF || bytes[0] == 0) {
                return StandardCharsets.UTF_16BE;
            }
        }
        try {
            StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes));
            return StandardCharsets.UTF_8;
        } catch (CharacterCodingException legacy) {
            return Charset.forName("windows-1252");
        }
    }
}

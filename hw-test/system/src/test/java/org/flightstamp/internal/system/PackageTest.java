package org.flightstamp.internal.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.flightstamp.examples.ListFixes;
import org.flightstamp.internal.daemon.Software;
import org.flightstamp.internal.daemon.rack.Rack;
import org.flightstamp.internal.protocols.Samples;
import org.flightstamp.read.Journal;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The archive and the Debian package, as the build made them. */
class PackageTest {
    private static final Path BUILT = Launched.ROOT.resolve("tools/dist/target");
    private static final String VERSION = Software.name().substring("flightstamp ".length());

    @TempDir
    static Path folder;

    private static Path home;

    @BeforeAll
    static void unpack() throws Exception {
        Path place = Files.createDirectory(folder.resolve("flight test é"));
        assertThat(run("tar", "xzf", BUILT.resolve("flightstamp-" + VERSION + ".tar.gz"), "-C", place)
                        .status())
                .isZero();
        home = place.resolve("flightstamp-" + VERSION);
        assertThat(place.toFile().list()).hasSize(1);
    }

    @Test
    void theDemoRunsThroughALinkAsAnOrdinaryUser() throws Exception {
        Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxrwxrwx"));
        Path link = Files.createSymbolicLink(folder.resolve("fs"), home.resolve("bin/flightstamp"));
        Cli demo = run(
                "sh",
                "-c",
                "[ $(id -u) = 0 ] && set -- setpriv --reuid 65534 --regid 65534 --clear-groups \"$@\"; exec \"$@\"",
                "-",
                link,
                "demo",
                "--duration",
                "2s");
        assertThat(demo.status()).as(demo.err()).isZero();
        assertThat(demo.err()).contains("the status page is at http://127.0.0.1:");
        assertThat(folder.resolve("demo-out/report.html")).content().contains("Coverage");
        assertThat(home.resolve("completion/flightstamp.bash")).content().contains("--journal");
        Cli fixes = run(
                Path.of(System.getProperty("java.home"), "bin/java"),
                "@" + home.resolve("jvm.options"),
                "-cp",
                home.resolve("flightstamp.jar") + ":" + home.resolve("examples/examples.jar"),
                ListFixes.class.getName(),
                "demo-out/journal");
        assertThat(fixes.out()).containsPattern("^20\\d\\d-\\S+Z 3\\d\\.\\d+ -1\\d\\d\\.");
    }

    @Test
    void anAddedProtocolDecodesAndItsJournalOpensWithoutIt() throws Exception {
        Files.write(folder.resolve("baro.bin"), HexFormat.of().parseHex("00B5009A9C144AB500000001FFB5000000C8C8"));
        Cli.ok("import", folder.resolve("baro.bin"), "--as", "barometer", "--journal", folder.resolve("baro"));
        Cli with = run(
                "env",
                "FLIGHTSTAMP_CLASSPATH=" + home.resolve("examples/examples.jar"),
                home.resolve("bin/flightstamp"),
                "derive",
                "baro",
                "--out",
                "tables");
        assertThat(Cli.column(folder.resolve("tables/raw/values.csv"), "pressure_pa"))
                .as(with.err())
                .containsExactly("101325.0", "2.0");
        assertThat(run(home.resolve("bin/flightstamp"), "info", "baro").err())
                .contains("barometer is not on the class path");
        List<Integer> sizes = new ArrayList<>();
        Journal.open(folder.resolve("baro"), warning -> {})
                .arrivals(arrival -> sizes.add(arrival.bytes().remaining()));
        assertThat(sizes).containsExactly(19);
    }

    /** Java refuses to start on faulty directives, and announces sound ones. */
    @Test
    void theCompilersDirectivesLoadQuietly() throws Exception {
        Files.write(folder.resolve("a.c10"), Samples.bytes("ch10/kc135.c10"));
        Cli derive = run(home.resolve("bin/flightstamp"), "derive", "a.c10", "--out", "bus", "--json");
        assertThat(derive.out())
                .as(derive.err())
                .isEqualTo(run(home.resolve("bin/flightstamp"), "derive", "--json", "--out", "bus", "a.c10")
                        .out())
                .startsWith("{");
    }

    @Test
    void aMissingOrOldJavaIsNamed() throws Exception {
        Path java = Files.createDirectories(folder.resolve("old/bin")).resolve("java");
        assertThat(run("env", "JAVA_HOME=" + folder + "/old", home.resolve("bin/flightstamp"), "demo")
                        .err())
                .contains("cannot find Java");
        Files.writeString(java, "#!/bin/sh\necho 'openjdk version \"1.8.0_402\"' >&2\n")
                .toFile()
                .setExecutable(true);
        Cli old = run("env", "JAVA_HOME=" + folder + "/old", home.resolve("bin/flightstamp"), "demo");
        assertThat(old.status()).isEqualTo(2);
        assertThat(old.err()).contains("is Java 1.8.0_402; install Java 17");
    }

    @Test
    void theDebianPackageHoldsAWorkingCommandAndItsUnit() throws Exception {
        assertThat(run(
                                Launched.require("dpkg-deb"),
                                "--raw-extract",
                                BUILT.resolve("flightstamp_" + VERSION + "_all.deb"),
                                "deb")
                        .status())
                .isZero();
        assertThat(run(folder.resolve("deb/usr/bin/flightstamp"), "--version").out())
                .contains(VERSION);
        assertThat(folder.resolve("deb/lib/systemd/system/flightstamp.service"))
                .content()
                .contains("User=flightstamp", "Restart=always");
        assertThat(Rack.read(folder.resolve("deb/etc/flightstamp/rack.toml")).sources())
                .hasSize(1);
    }

    private static Cli run(Object... command) throws Exception {
        try (Launched process = new Launched(folder, command)) {
            return process.end();
        }
    }
}

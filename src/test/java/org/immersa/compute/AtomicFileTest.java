package org.immersa.compute;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.immersa.Outside;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(OS.WINDOWS)
class AtomicFileTest {
    @TempDir
    Path folder;

    @Test
    void aReplacedFileKeepsItsGroup() throws IOException {
        Path file = Files.writeString(folder.resolve("shared.csv"), "old");
        Object own = Files.getAttribute(file, "unix:gid");
        // Root may choose any group, and everyone else one of their own.
        Outside.run(
                folder,
                List.of("sh", "-c", "for g in 1 $(id -G); do [ $g != " + own + " ] && chgrp $g shared.csv; done"));
        Object other = Files.getAttribute(file, "unix:gid");
        assumeTrue(!other.equals(own), "the user has only one group");
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-rw----"));

        AtomicFile.write(file, out -> out.write('a'));
        assertThat(Files.getAttribute(file, "unix:gid")).isEqualTo(other);

        AtomicFile.move(Files.writeString(folder.resolve("staged"), "b"), file);
        assertThat(Files.getAttribute(file, "unix:gid")).isEqualTo(other);
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                .isEqualTo("rw-rw----");
        assertThat(file).hasContent("b");
    }
}

package org.immersa.io.results;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReceiptsTest {
    @TempDir
    Path folder;

    private Path receipt;

    @BeforeEach
    void layOutOneFinishedShard() throws IOException {
        receipt = Files.createDirectories(folder.resolve("shards")).resolve("1-of-2.json");
        try (InputStream fixture = getClass().getResourceAsStream("receipt-format-1.json")) {
            Files.copy(fixture, receipt);
        }
        // CRC-32C's published check value is that of these digits.
        Files.writeString(folder.resolve("variant-00001.csv"), "123456789");
    }

    @Test
    void formatOneIsStillRead() throws IOException {
        assertThat(new Receipts(folder, "example", file -> file).merged(1))
                .extracting(Receipts.Entry::value)
                .containsExactly(0.25);
        assertThatThrownBy(() -> new Receipts(folder, "example", file -> file).merged(2))
                .hasMessageContaining("--shard 2/2");
    }

    @Test
    void anotherJobsShardsDoNotCount() {
        assertThatThrownBy(() -> new Receipts(folder, "edited", file -> file).merged(1))
                .hasMessageContaining("no finished shard of this job");
    }

    @Test
    void aNewerFormatIsRefused() throws IOException {
        Files.writeString(receipt, Files.readString(receipt).replace("\"format\": 1", "\"format\": 2"));
        assertThatThrownBy(() -> new Receipts(folder, "example", file -> file).merged(1))
                .hasMessageContaining("newer Immersa");
    }
}

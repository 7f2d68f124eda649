package org.immersa.io.results;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.immersa.io.Json;
import org.immersa.study.job.Shard;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReceiptsTest {
    private static final Shard FIRST = new Shard(1, 2);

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

    private List<Receipts.Entry> entries(String job) throws IOException {
        List<Receipts.Entry> entries = new ArrayList<>();
        new Receipts(folder, job, file -> file).read(FIRST, entries::add);
        return entries;
    }

    @Test
    void formatOneIsStillRead() throws IOException {
        Receipts receipts = new Receipts(folder, "example", file -> file);
        assertThat(receipts.shards()).containsExactly(FIRST);
        assertThat(entries("example"))
                .allMatch(receipts::hasFiles)
                .extracting(Receipts.Entry::value)
                .containsExactly(0.25);
    }

    @Test
    void anotherJobsShardsDoNotCount() throws IOException {
        assertThat(new Receipts(folder, "edited", file -> file).shards()).isEmpty();
        assertThat(entries("edited")).isEmpty();
    }

    @Test
    void aNewerFormatIsRefused() throws IOException {
        Files.writeString(receipt, Files.readString(receipt).replace("\"format\": 1", "\"format\": 2"));
        assertThatThrownBy(() -> new Receipts(folder, "example", file -> file).shards())
                .hasMessageContaining("newer Immersa");
    }

    @Test
    void aListIsWholeAfterEachEntryAndKeepsWhatCameBeforeACut() throws IOException {
        Receipts.Entry added = new Receipts.Entry(2, 0.5, List.of(), Map.of(), "", List.of("a\n  \"b\""), "", false);
        try (Receipts.Appender list = new Receipts(folder, "example", file -> file).open(FIRST, entry -> true)) {
            list.add(added);
            assertThat((List<?>) Json.members(Files.readString(receipt)).get("runs"))
                    .hasSize(2);
        }
        assertThat(entries("example")).hasSize(2).endsWith(added);
        String text = Files.readString(receipt);
        Files.writeString(receipt, text.substring(0, text.length() - 20));
        assertThat(entries("example")).extracting(Receipts.Entry::run).containsExactly(0);
    }
}

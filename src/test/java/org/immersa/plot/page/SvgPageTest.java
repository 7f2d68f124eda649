package org.immersa.plot.page;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Node;

class SvgPageTest {
    /** libxml2, which Inkscape and librsvg read with, takes no run of text beyond ten million bytes. */
    @Test
    void aLongRecordReadsBackWholeFromRunsOfTextThatLibxml2Takes() throws Exception {
        String record = "abcdefghijklmnopqrstuvwxyz0123456789&<\ud83c\udf0a\n".repeat(260_000);
        Drawing blank = new Drawing() {
            @Override
            public double height() {
                return 10;
            }

            @Override
            public void drawOn(Page page) {}
        };
        ByteArrayOutputStream svg = new ByteArrayOutputStream();
        SvgPage.write(svg, blank, "", record);
        Node metadata = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new ByteArrayInputStream(svg.toByteArray()))
                .getElementsByTagName("metadata")
                .item(0);
        assertThat(metadata.getTextContent().equals(record)).isTrue();
        var runs = metadata.getChildNodes();
        // A character takes up to three bytes.
        assertThat(IntStream.range(0, runs.getLength())
                        .map(k -> runs.item(k).getNodeValue().length()))
                .allMatch(length -> 3 * length < 10_000_000);
    }
}

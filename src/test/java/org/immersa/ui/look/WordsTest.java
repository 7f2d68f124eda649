package org.immersa.ui.look;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;

class WordsTest {
    @Test
    void aMessageNamesKeysChoicesAndOptionsAsTheWindowDoes() {
        assertEquals(
                "half width is 0, with physics \"Shear only (SH)\". Set refinement to 1, or refine it. Give \"Shear speed\".",
                Words.sentence(
                        "radiusX is 0, with physics \"sh\". Set refine to 1, or refine it. Give --shear-speed.",
                        List.of()));
        assertEquals("Use a smaller spectral spacing.", Words.sentence("Use a smaller spectral.spacing."));
    }

    @Test
    void theUsersNamesAndFilesStay() {
        String message = "grid.json: /data/time.csv and a--b lie in \"free\", or in \"radiusX $1\".";
        assertEquals(message, Words.sentence(message, List.of("free")));
        assertEquals(message, Words.sentence(message));
    }
}

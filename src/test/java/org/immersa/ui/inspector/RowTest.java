package org.immersa.ui.inspector;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class RowTest {
    @Test
    void anEmptyFieldSaysWhatItStandsForIfThatFits() {
        assertThat(Row.prompt("Quality factor of P waves. Left empty, no loss."))
                .isEqualTo("no loss");
        assertThat(Row.prompt("Time step. Left empty, a stable one follows from the materials."))
                .isEqualTo("automatic");
        assertThat(Row.prompt("Speed of P waves.")).isEmpty();
    }
}

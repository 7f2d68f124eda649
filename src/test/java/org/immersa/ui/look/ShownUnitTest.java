package org.immersa.ui.look;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.immersa.model.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ShownUnitTest {
    private static final ShownUnit MILLIMETRES = ShownUnit.suiting(0.04, "m");

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1,30|0.0013",
                "1.30|0.0013",
                "2 m|2",
                "2cm|0.02",
                "5 um|5e-6",
                "1,5e3|1.5",
                "−4|-0.004",
                ".5 km|500"
            })
    void aBareNumberIsInTheShownUnitAndAnyOtherInItsOwn(String typed, double metres) {
        assertThat(MILLIMETRES.parse(typed)).isEqualTo(metres);
    }

    @Test
    void aFractionMayBeTypedInPerCent() {
        assertThat(ShownUnit.plain("").parse("-5 %")).isEqualTo(-0.05);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "5 %", "abc", "NaN", "Infinity", "1e999", "1.2.3", "1,000.5", "3 Hz", "0x10"})
    void nonsenseIsRefused(String typed) {
        assertThatThrownBy(() -> MILLIMETRES.parse(typed)).isInstanceOf(BadInputException.class);
    }

    @Test
    void valuesGetAPrefixWhereTheirUnitTakesOne() {
        assertThat(ShownUnit.text(4100, "Pa")).isEqualTo("4.1 kPa");
        assertThat(ShownUnit.text(2e-7, "1/s")).isEqualTo("2e-7 1/s");
    }
}

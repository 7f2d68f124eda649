package org.immersa.model;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class UnitsTest {
    @Test
    void aValueThatRoundsUpToTheNextUnitIsGivenInThatUnit() {
        assertThat(Units.duration(0.994)).isEqualTo("990 ms");
        assertThat(Units.duration(0.996)).isEqualTo("1 s");
        assertThat(Units.si(999_600, "B")).isEqualTo("1 MB");
    }
}

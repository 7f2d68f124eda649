package org.immersa.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class CompilerDirectivesTest {
    @Test
    void theJvmTakesTheDirectives() {
        assertThat(CompilerDirectives.send()).isTrue();
    }
}

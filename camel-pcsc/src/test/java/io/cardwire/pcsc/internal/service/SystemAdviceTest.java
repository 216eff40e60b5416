package io.cardwire.pcsc.internal.service;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class SystemAdviceTest {
    @Test
    void onWindowsAStoppedServiceMeansNoReader() {
        SystemAdvice advice = SystemAdvice.of("Windows 11");
        assertThat(advice.noService()).startsWith("no reader is attached; plug one in");
        assertThat(advice.toString()).doesNotContain("pcscd", "Linux");
    }
}

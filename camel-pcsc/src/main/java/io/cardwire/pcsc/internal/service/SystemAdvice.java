package io.cardwire.pcsc.internal.service;

/** What to tell a user whose remedy depends on the operating system. */
public record SystemAdvice(String noService, String noReader, String noAnswer) {
    public static final SystemAdvice HERE = of(System.getProperty("os.name", ""));

    static SystemAdvice of(String system) {
        if (system.startsWith("Windows")) {
            // Windows stops the service with the last reader, so there its absence mostly means that of a reader.
            String noReader = "no reader is attached; plug one in. If one is, check it in Device Manager, and that the"
                    + " service Smart Card is not disabled";
            return new SystemAdvice(
                    noReader, noReader, "the PC/SC service does not answer; restart the service Smart Card");
        }
        return new SystemAdvice(
                "the PC/SC service is not running. On Linux, install pcscd and run"
                        + " 'sudo systemctl enable --now pcscd.socket'; macOS starts it once a reader is plugged in",
                "no reader is attached; plug one in. On Linux, pcscd needs the driver libccid for it",
                "the PC/SC service does not answer; restart pcscd");
    }
}

package io.cardwire.app.probe;

import io.cardwire.card.json.JsonWriter;
import org.jspecify.annotations.Nullable;

/**
 * One serial port of this computer, or a reader that needs none.
 *
 * @param path the most stable name that it has; of such a reader, its endpoint
 * @param problem why this user cannot open it, with the remedy; null if nothing is in the way
 */
public record PortInfo(
        String path,
        String device,
        @Nullable String byId,
        @Nullable String byPath,
        @Nullable String driver,
        @Nullable Usb usb,
        @Nullable String problem) {

    public record Usb(
            String vendorId,
            String productId,
            @Nullable String vendor,
            @Nullable String product,
            @Nullable String serial) {}

    String toJson() {
        return new JsonWriter()
                .text("path", path)
                .text("device", device)
                .text("byId", byId)
                .text("byPath", byPath)
                .text("driver", driver)
                .object(
                        "usb",
                        usb,
                        (json, adapter) -> json.text("vendorId", adapter.vendorId())
                                .text("productId", adapter.productId())
                                .text("vendor", adapter.vendor())
                                .text("product", adapter.product())
                                .text("serial", adapter.serial()))
                .flag("accessible", problem == null)
                .text("problem", problem)
                .finish();
    }
}

package io.cardwire.app.web;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.netty.util.NetUtil;
import io.vertx.core.http.HttpServerRequest;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.Base64;
import java.util.Collection;
import java.util.HexFormat;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Decides who may use the console. */
public final class AccessPolicy {
    private static final Pattern HOST = Pattern.compile("(\\[[\\p{XDigit}:.]+]|[\\w.-]+)(?::\\d{1,5})?");
    private static final Pattern LOOPBACK = Pattern.compile("localhost|127(\\.\\d{1,3}){3}|\\[::1]");

    private final boolean loopback;
    private final Collection<String> names;
    private final @Nullable String token;
    private final boolean tokenIsMade;

    /**
     * @param loopback whether only this machine can connect
     * @param names what this machine may be called, besides its addresses and localhost
     * @param realCards whether the machine's other users must be kept out, if need be by a new random token
     */
    public AccessPolicy(boolean loopback, Collection<String> names, @Nullable String token, boolean realCards) {
        this.loopback = loopback;
        this.names = names;
        tokenIsMade = token == null && realCards && loopback;
        this.token = tokenIsMade ? randomToken() : token;
    }

    private static String randomToken() {
        byte[] random = new byte[16];
        new SecureRandom().nextBytes(random);
        return HexFormat.of().formatHex(random);
    }

    /** The path that opens the console. It never holds a token of the user's. */
    public String entrance() {
        return tokenIsMade ? "/?key=" + token : "/";
    }

    /** The name or address in a {@code Host} header, without its port; empty if it is neither. */
    public static String nameIn(@Nullable String host) {
        Matcher parts = HOST.matcher(requireNonNullElse(host, ""));
        return parts.matches() ? parts.group(1).toLowerCase(Locale.ROOT) : "";
    }

    /** Whether every request is refused, because the console faces the network and has no token. */
    public boolean isShut() {
        return !loopback && token == null;
    }

    /** A page elsewhere can point its own name at this machine; the browser then sends that name. */
    public static boolean hasLoopbackHost(HttpServerRequest request) {
        return LOOPBACK.matcher(nameIn(request.getHeader("Host"))).matches();
    }

    public @Nullable PageReply refusal(HttpServerRequest request) {
        if (!hasLoopbackHost(request) && !hasOwnHost(request)) {
            return PageReply.text(403, "This Host is not the console's. Use its address, or name it with --http-name.");
        }
        if (isFromAnotherSite(request)) {
            return PageReply.text(403, "The console answers only its own page.");
        }
        if (isShut()) {
            return PageReply.text(
                    403, "On this address the console needs a token. Set CARDWIRE_HTTP_TOKEN and restart.");
        }
        // A browser asks for these without the key in the page's address. They hold no data.
        boolean isOpen = tokenIsMade && request.path().matches("/console/\\w+\\.(js|css|svg)");
        if (token == null || isOpen || MessageDigest.isEqual(offeredToken(request), token.getBytes(UTF_8))) {
            return null;
        }
        return tokenIsMade
                ? PageReply.text(403, "Open the whole address that Cardwire logged at its start.")
                : PageReply.text(401, "Give the console's token as the password, with any user name.");
    }

    private boolean hasOwnHost(HttpServerRequest request) {
        String host = nameIn(request.getHeader("Host"));
        byte[] address = NetUtil.createByteArrayFromIpAddressString(host);
        byte[] own = NetUtil.createByteArrayFromIpAddressString(
                request.localAddress().hostAddress());
        return (address != null && Arrays.equals(address, own))
                || (!host.isEmpty() && names.stream().anyMatch(host::equalsIgnoreCase));
    }

    private static boolean isFromAnotherSite(HttpServerRequest request) {
        String host = request.getHeader("Host");
        String origin = request.getHeader("Origin");
        if (origin != null) {
            return !origin.equalsIgnoreCase("http://" + host) && !origin.equalsIgnoreCase("https://" + host);
        }
        // A link may lead to the page, but no other page may load its data.
        String site = requireNonNullElse(request.getHeader("Sec-Fetch-Site"), "none");
        return !site.matches("same-origin|none") && !request.path().matches("/(check-in)?");
    }

    private static byte[] offeredToken(HttpServerRequest request) {
        String[] words =
                requireNonNullElse(request.getHeader("Authorization"), "").split(" +", 2);
        if (words.length == 2 && words[0].equalsIgnoreCase("Bearer")) {
            return words[1].getBytes(ISO_8859_1); // the bytes as they were sent
        }
        if (words.length == 2 && words[0].equalsIgnoreCase("Basic")) {
            try {
                String pair = new String(Base64.getDecoder().decode(words[1]), UTF_8);
                return pair.substring(pair.indexOf(':') + 1).getBytes(UTF_8);
            } catch (IllegalArgumentException notBase64) {
                return new byte[0];
            }
        }
        return requireNonNullElse(request.getParam("key"), "").getBytes(UTF_8);
    }
}

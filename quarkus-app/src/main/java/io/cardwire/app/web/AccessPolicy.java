package io.cardwire.app.web;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.Base64;
import java.util.Collection;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Decides who may use the console. */
public final class AccessPolicy {
    private static final Pattern HOST = Pattern.compile("(\\[[\\p{XDigit}:.]+]|[\\w.-]+)(?::\\d{1,5})?");
    private static final Pattern LOOPBACK = Pattern.compile("localhost|127(\\.\\d{1,3}){3}|\\[::1]");

    private final boolean loopback;
    private final Set<String> names;
    private final @Nullable String token;
    private final boolean tokenIsMade;

    /**
     * @param loopback whether only this machine can connect
     * @param names what this machine may be called, besides its addresses and localhost
     */
    public AccessPolicy(boolean loopback, Collection<String> names, @Nullable String token) {
        this(loopback, names, token, false);
    }

    private AccessPolicy(boolean loopback, Collection<String> names, @Nullable String token, boolean tokenIsMade) {
        this.tokenIsMade = tokenIsMade;
        this.loopback = loopback;
        this.names = names.stream().map(name -> name.toLowerCase(Locale.ROOT)).collect(Collectors.toSet());
        this.token = token;
    }

    /** On loopback, with a new random token, which keeps out the machine's other users. */
    public static AccessPolicy withMadeToken(Collection<String> names) {
        byte[] random = new byte[16];
        new SecureRandom().nextBytes(random);
        return new AccessPolicy(true, names, HexFormat.of().formatHex(random), true);
    }

    /** The path that opens the console. It never holds a token of the user's. */
    public String entrance() {
        return tokenIsMade ? "/?key=" + token : "/";
    }

    /** Whether a {@code Host} can match this name, which one with a port or a scheme never does. */
    public static boolean isHostName(String name) {
        Matcher parts = HOST.matcher(name);
        return parts.matches() && parts.group(1).equals(name);
    }

    /** Whether every request is refused, because the console faces the network and has no token. */
    public boolean isShut() {
        return !loopback && token == null;
    }

    /** A page elsewhere can point its own name at this machine; the browser then sends that name. */
    public static boolean hasLoopbackHost(PageRequest request) {
        Matcher parts = HOST.matcher(host(request));
        return parts.matches() && LOOPBACK.matcher(parts.group(1)).matches();
    }

    private static String host(PageRequest request) {
        return Objects.requireNonNullElse(request.header("Host"), "").toLowerCase(Locale.ROOT);
    }

    public @Nullable PageReply refusal(PageRequest request) {
        String host = host(request);
        if (!hasLoopbackHost(request) && !isOwn(host, request.localAddress())) {
            return PageReply.text(403, "This Host is not the console's. Use its address, or name it with --http-name.");
        }
        if (isFromAnotherSite(request, host)) {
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

    private boolean isOwn(String hostAndPort, String localAddress) {
        Matcher parts = HOST.matcher(hostAndPort);
        if (!parts.matches()) {
            return false;
        }
        String host = parts.group(1);
        return names.contains(host)
                || host.equals(localAddress)
                || (host.startsWith("[") && isSameIpv6(host, localAddress));
    }

    private static boolean isSameIpv6(String bracketed, String localAddress) {
        try {
            // Both are literals, so nothing is looked up.
            return InetAddress.getByName(bracketed).equals(InetAddress.getByName(localAddress));
        } catch (UnknownHostException malformed) {
            return false;
        }
    }

    private static boolean isFromAnotherSite(PageRequest request, String host) {
        String origin = request.header("Origin");
        if (origin != null) {
            return !origin.equalsIgnoreCase("http://" + host) && !origin.equalsIgnoreCase("https://" + host);
        }
        // A link may lead to the page, but no other page may load its data.
        String site = request.header("Sec-Fetch-Site");
        return site != null
                && !site.equals("same-origin")
                && !site.equals("none")
                && !request.path().matches("/(check-in)?");
    }

    private static byte[] offeredToken(PageRequest request) {
        String[] words =
                Objects.requireNonNullElse(request.header("Authorization"), "").split(" +", 2);
        if (words.length == 2 && words[0].equalsIgnoreCase("Bearer")) {
            return words[1].getBytes(ISO_8859_1); // the bytes as they were sent
        }
        if (words.length == 2 && words[0].equalsIgnoreCase("Basic")) {
            try {
                String userAndPassword = new String(Base64.getDecoder().decode(words[1]), UTF_8);
                return userAndPassword
                        .substring(userAndPassword.indexOf(':') + 1)
                        .getBytes(UTF_8);
            } catch (IllegalArgumentException notBase64) {
                return new byte[0];
            }
        }
        return request.parameter("key").getBytes(UTF_8);
    }
}

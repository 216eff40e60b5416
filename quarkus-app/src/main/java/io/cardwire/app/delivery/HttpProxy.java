package io.cardwire.app.delivery;

import static java.util.Objects.requireNonNullElse;

import org.apache.hc.client5.http.auth.UsernamePasswordCredentials;
import org.apache.hc.client5.http.impl.auth.BasicScheme;
import org.apache.hc.client5.http.protocol.HttpClientContext;
import org.apache.hc.core5.http.HttpHost;
import org.jspecify.annotations.Nullable;

/** The proxy through which HTTP targets are reached. For https it is asked for a tunnel, and sees no event. */
record HttpProxy(HttpHost host, @Nullable UsernamePasswordCredentials credentials) {
    static final String URL = "proxy";
    static final String USERNAME = "proxy-username";
    static final String PASSWORD = "proxy-password";

    /** Null if none is set. */
    static @Nullable HttpProxy of(TargetSettings settings) {
        String url = settings.value(URL);
        String username = settings.value(USERNAME);
        String password = settings.secret(PASSWORD);
        if (url == null) {
            if (username != null || password != null) {
                throw TargetSettings.wrong(
                        username != null ? USERNAME : PASSWORD, "needs " + TargetSettings.PREFIX + URL);
            }
            return null;
        }
        Target proxy = parse(url.strip());
        username = proxy.username() != null ? proxy.username() : username;
        password = proxy.password() != null ? proxy.password() : password;
        if (username == null && password != null) {
            throw TargetSettings.wrong(PASSWORD, "needs " + TargetSettings.PREFIX + USERNAME);
        }
        return new HttpProxy(
                new HttpHost("http", proxy.host(), proxy.port()),
                username == null
                        ? null
                        : new UsernamePasswordCredentials(
                                username, requireNonNullElse(password, "").toCharArray()));
    }

    private static Target parse(String url) {
        WrongTargetException wrong = TargetSettings.wrong(URL, "accepts http://HOST:PORT");
        Target proxy;
        try {
            proxy = Target.parse(url.contains("://") ? url : "http://" + url);
        } catch (WrongTargetException e) {
            throw wrong;
        }
        if (!proxy.scheme().equals("http") || proxy.path().length() > 1 || proxy.query() != null) {
            throw wrong;
        }
        return proxy;
    }

    /** Sends the credentials with the first request, and to the proxy alone. */
    void logIn(HttpClientContext request) {
        if (credentials != null) {
            BasicScheme basic = new BasicScheme();
            basic.initPreemptive(credentials);
            request.resetAuthExchange(host, basic);
        }
    }

    @Override
    public String toString() {
        return "proxy " + host.toHostString();
    }
}

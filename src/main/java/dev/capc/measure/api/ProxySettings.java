package dev.capc.measure.api;

import dev.capc.support.InputException;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import okhttp3.Credentials;
import okhttp3.HttpUrl;
import okhttp3.OkHttpClient;

/** The proxy that {@code HTTPS_PROXY}, {@code HTTP_PROXY} and {@code NO_PROXY} choose for an address. */
public final class ProxySettings {
    private static final Pattern IPV4_RANGE = Pattern.compile("(\\d{1,3}(?:\\.\\d{1,3}){3})/(\\d|[12]\\d|3[0-2])");

    private ProxySettings() {}

    /** The client as it is when no variable is set, since Java may have a proxy of its own. */
    public static OkHttpClient apply(OkHttpClient client, HttpUrl target, Map<String, String> environment) {
        String variable = Stream.of(target.scheme() + "_proxy", "all_proxy")
                .flatMap(name -> Stream.of(name, name.toUpperCase(Locale.ROOT)))
                .filter(name -> !environment.getOrDefault(name, "").isBlank())
                .findFirst()
                .orElse(null);
        if (variable == null) {
            return client;
        }
        String exempt = environment.getOrDefault("no_proxy", "") + "," + environment.getOrDefault("NO_PROXY", "");
        // A key may go to this computer unencrypted, and must then not leave it.
        if (exempts(exempt, target) || (!target.isHttps() && Endpoint.isLoopback(target))) {
            return client.newBuilder().proxy(Proxy.NO_PROXY).build();
        }
        String value = environment.getOrDefault(variable, "").strip();
        boolean socks = value.matches("(?i)socks5h?://.*");
        HttpUrl proxy = HttpUrl.parse(
                socks ? value.replaceFirst("\\w+", "http") : value.contains("://") ? value : "http://" + value);
        if (proxy == null || proxy.isHttps()) {
            // Not quoted, since it may hold a password.
            throw new InputException(
                    variable + " must be an address such as http://proxy.example:8080 or socks5://proxy.example:1080");
        }
        OkHttpClient.Builder through = client.newBuilder()
                .proxy(new Proxy(
                        socks ? Proxy.Type.SOCKS : Proxy.Type.HTTP,
                        InetSocketAddress.createUnresolved(proxy.host(), proxy.port())));
        return socks || proxy.username().isEmpty() ? through.build() : signedIn(through, proxy, target);
    }

    /** Sent before the proxy asks, since a paid request is never sent twice. */
    private static OkHttpClient signedIn(OkHttpClient.Builder client, HttpUrl proxy, HttpUrl target) {
        String header = "Proxy-Authorization";
        String credentials = Credentials.basic(proxy.username(), proxy.password());
        if (target.isHttps()) {
            client.proxyAuthenticator((route, refusal) -> refusal.request().header(header) == null
                    ? refusal.request().newBuilder().header(header, credentials).build()
                    : null);
        } else {
            client.addInterceptor(chain -> chain.proceed(
                    chain.request().newBuilder().header(header, credentials).build()));
        }
        return client.build();
    }

    /** @param list names with their subdomains, addresses, ranges or {@code *}; a name may have a port */
    public static boolean exempts(String list, HttpUrl target) {
        return Pattern.compile("[,\\s]+")
                .splitAsStream(list.toLowerCase(Locale.ROOT))
                .filter(entry -> !entry.isEmpty())
                .anyMatch(entry -> {
                    String name = entry.replaceFirst("^\\*?\\.", "")
                            .replaceFirst("(?<!:):" + target.port() + "$", "")
                            .replaceAll("[\\[\\]]", "");
                    return entry.equals("*")
                            || target.host().equals(name)
                            || target.host().endsWith("." + name)
                            || inRange(entry, target.host());
                });
    }

    private static boolean inRange(String entry, String host) {
        Matcher range = IPV4_RANGE.matcher(entry);
        return range.matches()
                && IPV4_RANGE.matcher(host + "/32").matches()
                && (bits(range.group(1)) ^ bits(host)) >> (Integer.SIZE - Integer.parseInt(range.group(2))) == 0;
    }

    private static long bits(String address) {
        return Pattern.compile("\\.")
                .splitAsStream(address)
                .mapToLong(Long::parseLong)
                .reduce(0, (sum, part) -> sum * 256 + part);
    }
}

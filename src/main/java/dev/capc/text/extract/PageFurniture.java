package dev.capc.text.extract;

import dev.capc.text.LeftOut;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jsoup.nodes.Element;
import org.jspecify.annotations.Nullable;

/** Tells a web page's menus, banners, sidebars and footers from its content: by landmarks first, and then by names and links. */
final class PageFurniture {
    private static final Pattern MENU = name(
            "nav|navbar|navbox|navigation|menu|menubar|dropdown|breadcrumbs?|pagination|pager|toc|toolbar|share|sharing|social|catlinks");
    private static final Pattern SIDEBAR =
            name("sidebar|aside|related|recommended|widgets?|promo|ads?|advert|advertisement");
    private static final Pattern HEADER = name("header|masthead|topbar|banner");
    private static final Pattern FOOTER = name("footer|colophon|printfooter");
    private static final Pattern CONSENT = name("cookies?|consent|gdpr|newsletter");
    private static final Pattern CONTROL = name("editsection|headerlink|backlink|skip|skiplink");

    /** A block that holds more of the page's own words than this is content, whatever it is called. */
    private static final double MOST_WORDS = 0.4;

    private static final int LEAST_LINKS = 3;

    private final IdentityHashMap<Element, Size> sizes = new IdentityHashMap<>();
    private final Set<Element> aroundMain = Collections.newSetFromMap(new IdentityHashMap<>());
    private final @Nullable Element main;
    private final int words;

    /** In characters, but for {@code links}. */
    private record Size(int own, int linked, int links) {
        boolean mostlyLinks() {
            return links > 0 && linked >= own;
        }
    }

    PageFurniture(Element body) {
        words = measure(body).own;
        main = Stream.of("main, [role=main]", "article")
                .map(body::select)
                .filter(found -> found.size() == 1 && size(found.get(0)).own > words * MOST_WORDS)
                .map(found -> found.get(0))
                .findFirst()
                .orElse(null);
        if (main != null) {
            aroundMain.addAll(main.parents());
        }
    }

    private static Pattern name(String choices) {
        return Pattern.compile("(?i)(?<![a-z])(" + choices + ")(?![a-z])");
    }

    private Size measure(Element element) {
        int own = element.ownText().length();
        int linked = 0;
        int links = 0;
        for (Element child : element.children()) {
            Size size = measure(child);
            own += size.own;
            linked += size.linked;
            links += size.links;
        }
        Size size = element.nameIs("a") && element.hasAttr("href")
                ? new Size(0, own + linked, 1)
                : new Size(own, linked, links);
        sizes.put(element, size);
        return size;
    }

    private Size size(Element element) {
        return sizes.getOrDefault(element, new Size(0, 0, 0));
    }

    /** Such as the "edit" beside a heading, which says nothing and is not worth listing. */
    static boolean isControl(Element element) {
        return !element.isBlock()
                && element.hasAttr("class")
                && CONTROL.matcher(element.className()).find()
                && element.text().length() < 40;
    }

    /** Empty for content. */
    Optional<LeftOut.Kind> kindOf(Element element) {
        Size size = size(element);
        if (element.equals(main) || aroundMain.contains(element) || size.own > words * MOST_WORDS) {
            return Optional.empty();
        }
        boolean outsideMain = aroundMain.contains(element.parent());
        if (!outsideMain
                && (!element.isBlock() || element.normalName().matches("p|li|h\\d|t[rdh]|tbody|thead|d[dt]"))) {
            return Optional.empty();
        }
        String role = element.hasAttr("role") ? element.attr("role") : element.normalName();
        String names = element.id() + " " + element.className();
        boolean inContent =
                !outsideMain && element.closest("main, article, section, blockquote, figure, [role=main]") != null;
        boolean titled = element.nameIs("h1") || element.selectFirst("h1") != null;
        if (role.matches("nav|navigation|menu|menubar|search")
                || (size.mostlyLinks() && MENU.matcher(names).find())) {
            return Optional.of(LeftOut.Kind.MENU);
        } else if (role.equals("contentinfo")
                || ((role.equals("footer") || FOOTER.matcher(names).find()) && (!inContent || size.mostlyLinks()))) {
            return Optional.of(LeftOut.Kind.FOOTER);
        } else if (titled && (main == null || main.selectFirst("h1") == null || !outsideMain)) {
            return Optional.empty();
        } else if (role.equals("banner")
                || (!inContent
                        && (role.equals("header")
                                || (size.mostlyLinks() && HEADER.matcher(names).find())))) {
            return Optional.of(LeftOut.Kind.HEADER);
        } else if ((role.matches("aside|complementary")
                        || SIDEBAR.matcher(names).find())
                && (size.mostlyLinks() || (!inContent && role.matches("aside|complementary")))) {
            return Optional.of(LeftOut.Kind.SIDEBAR);
        } else if (!inContent
                && CONSENT.matcher(names).find()
                && element.selectFirst("button, input, a") != null
                && size.own < 600) {
            return Optional.of(LeftOut.Kind.SIDEBAR);
        } else if (outsideMain) {
            return Optional.of(size.mostlyLinks() ? LeftOut.Kind.MENU : LeftOut.Kind.SIDEBAR);
        }
        return Optional.of(LeftOut.Kind.MENU).filter(menu -> !inContent && isBareLinks(element, size));
    }

    /** Nothing but short links, and no heading or sentence that introduces them. */
    private static boolean isBareLinks(Element element, Size size) {
        Element before = element.previousElementSibling();
        return size.links >= LEAST_LINKS
                && size.own <= 3 * size.links
                && size.linked <= 25 * size.links
                && (before == null
                        || !(before.normalName().matches("h[2-6]")
                                || before.text().endsWith(":")));
    }
}

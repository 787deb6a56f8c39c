package dev.capc.text.extract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.capc.compress.Compressor;
import dev.capc.support.InputException;
import dev.capc.testing.Shortened;
import dev.capc.text.LeftOut;
import dev.capc.workspace.SourceKind;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PageFolderTest {
    @TempDir
    Path folder;

    private void page(String name, String text) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        Files.writeString(folder.resolve(name), text);
    }

    @Test
    void eachPageIsASectionUnderItsOwnTitle() throws IOException {
        page(
                "a.mdx",
                "---\ntitle: \"Fares: adults\"\nsidebar_position: 2\n---\n\nA single is 4 euros.\n\n# Returns\n\n## Same day\n\n```sh\n# no heading\n");
        page("b.md", "+++\ntitle = 'Piers'\nweight = 1\n+++\n# Piers\n\nThere are two.\n");
        page("more/lost-property.txt", "Ask at the kiosk.\r\n");
        page("more/dogs.html", "<html><body><h1>Dogs</h1><p>They ride free.</p></body></html>");
        page("logo.png", "not a page");
        page(".git/notes.md", "hidden");
        page("node_modules/x/README.md", "installed");
        DocumentReader.Read read = DocumentReader.read(folder);
        assertThat(read.source().text()).isEqualTo("""
# Piers

There are two.

# Fares: adults

A single is 4 euros.

## Returns

### Same day

```sh
# no heading
```

# Dogs

They ride free.

# Lost property

Ask at the kiosk.
""");
        assertThat(read.source().leftOut())
                .extracting(LeftOut::kind)
                .containsExactly(LeftOut.Kind.FRONT_MATTER, LeftOut.Kind.FRONT_MATTER);
        assertThat(read.notes()).singleElement().asString().contains("4 pages", "1 other file (.png)");
        assertThat(SourceKind.of(folder)).isEqualTo(SourceKind.DOCUMENT);
    }

    @Test
    void aBadPageIsNamedAndTheRestAreRead() throws IOException {
        page("boats/index.md", "# Overview\n\nWe have three boats.\n");
        page("piers/index.md", "# Overview\n\nWe have two piers.\n");
        page("scan.pdf", "not a PDF");
        DocumentReader.Read read = DocumentReader.read(folder);
        assertThat(read.source().text()).contains("# Overview (boats/index.md)", "# Overview (piers/index.md)");
        assertThat(read.notes()).singleElement().asString().contains("scan.pdf", "left out");
    }

    @Test
    void aFolderWithNoPageSaysSo() throws IOException {
        page("logo.png", "not a page");
        assertThatThrownBy(() -> DocumentReader.read(folder))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("no Markdown");
    }

    @Test
    void versionsOfOnePromptAreNotPages() throws IOException {
        for (int version = 1; version <= 3; version++) {
            page(
                    "v" + version + ".md",
                    "You sell ferry tickets. Quote the fare before booking. Today's code is " + version + ".\n");
        }
        assertThat(SourceKind.of(folder)).isEqualTo(SourceKind.VERSIONS);
    }

    @Test
    void pagesAreReferenceAndALookupNamesThePage() throws IOException {
        page(
                "a.md",
                "---\ntitle: Bicycles\n---\nLock the frame to the rail.\n\n## Cargo bikes\n\nBook a cargo bike a day ahead.\n");
        page(
                "b.md",
                "---\ntitle: Dogs\n---\nKeep the lead short.\n\n## Large breeds\n\nMuzzle a mastiff before boarding.\n");
        page("c.md", "# Manner\n\nYou are a ferry guide. Never quote a fare.\n");
        Shortened pages = Shortened.of(DocumentReader.read(folder).source());
        Compressor compressor = pages.prompt().compressor();
        assertThat(pages.least()).isEqualTo("# Manner\n\nYou are a ferry guide. Never quote a fare.\n");
        assertThat(compressor
                        .match("mastiff")
                        .lookup(compressor.ranking().within(0), 18)
                        .text())
                .startsWith("# Dogs\n## Large breeds\nMuzzle");
    }
}

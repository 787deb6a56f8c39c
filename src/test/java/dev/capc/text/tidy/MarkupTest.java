package dev.capc.text.tidy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.capc.compress.Compressor;
import dev.capc.document.RankedPrompt;
import dev.capc.testing.Shortened;
import org.junit.jupiter.api.Test;

class MarkupTest {
    private static final String PAGE = """
---
title: Tickets
---

import useBaseUrl from '@docusaurus/useBaseUrl';
import {
  Tabs, TabItem
} from '@theme/Tabs';

<head>
  <script type="application/ld+json">{`
    {
      "@type": "FAQPage"
    }
  `}</script>
</head>

Buy a ticket at the pier. Put the snippet in the <head> of your page, inside a `<div class="fare">`.

<div className="frame" style={{width: '80%'}}>
<img alt="The ticket machine" onClick={() => zoom()} src={useBaseUrl('img/machine.png')} />
</div>

<Tabs>
<TabItem value="c" label="By card">

Hold it to the reader ![green light](/img/light.png "Light") until it beeps.

</TabItem>
</Tabs>

```jsx
import Ferry from '@site/ferry';
<div><img alt="kept" src="a.png" /></div>
```
""";

    @Test
    void aPageLosesItsMarkupAndKeepsItsWords() {
        RankedPrompt prompt = Shortened.of("tickets.mdx", PAGE).prompt();
        assertThat(prompt.tidiedText()).isEqualTo("""
---
title: Tickets
---

Buy a ticket at the pier. Put the snippet in the <head> of your page, inside a `<div class="fare">`.

[The ticket machine]

By card:

Hold it to the reader [green light] until it beeps.

```jsx
import Ferry from '@site/ferry';
<div><img alt="kept" src="a.png" /></div>
```
""");
        assertThat(prompt.tidiedAway())
                .extracting(line -> line.substring(0, line.indexOf(',')))
                .containsExactly("2 imports", "2 image links", "8 layout tags", "1 search-engine data block");
    }

    @Test
    void markupIsTheLastThatAPrefixTakesAndIsNeverLookedUp() {
        Shortened page = Shortened.of("tickets.mdx", PAGE);
        Compressor compressor = page.prompt().compressor();
        assertThat(page.at(2)).contains("Buy a ticket").doesNotContain("machine.png", "FAQPage", "useBaseUrl");
        assertThat(compressor
                        .match("ticket machine")
                        .lookup(compressor.ranking().within(0), 400)
                        .text())
                .contains("Buy a ticket")
                .doesNotContain("machine.png");
    }

    @Test
    void aFormatThatAPromptAsksForStays() {
        String prompt =
                "You are a ferry guide. Always answer like this:\n\n<div class=\"card\">\n![map](https://example.com/map.png)\n</div>\n";
        assertThat(Shortened.of("guide.md", prompt).prompt().tidiedText()).isEqualTo(prompt);
    }
}

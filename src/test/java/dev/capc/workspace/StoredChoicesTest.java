package dev.capc.workspace;

import static org.assertj.core.api.Assertions.assertThat;

import dev.capc.compress.Marks;
import dev.capc.compress.role.Role;
import dev.capc.compress.role.RoleChoice;
import dev.capc.document.DocumentSetup;
import dev.capc.pricing.Catalogue;
import dev.capc.text.LeftOut;
import dev.capc.text.SourceText;
import dev.capc.text.Syntax;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StoredChoicesTest {
    @Test
    void rolesAndLeftOutTextSurviveASave(@TempDir Path folder) {
        SourceText page = new SourceText(
                "page.html",
                "Boats leave hourly.\n",
                Syntax.PROSE,
                List.of(new LeftOut(20, LeftOut.Kind.FOOTER, "Harbour Ltd")),
                3);
        DocumentSetup setup = DocumentSetup.of(page)
                .withMarks(
                        Marks.NONE.with(RoleChoice.forAll(Role.REFERENCE)).with(new RoleChoice(0, 5, Role.EXAMPLES)));
        Path file = folder.resolve("ferry.capc");
        WorkspaceFile.write(
                file,
                Workspace.empty(Catalogue.builtIn(), LocalDate.of(2026, 1, 1))
                        .editDocuments(documents -> documents.with(setup)));
        assertThat(WorkspaceFile.read(file).documents().current()).contains(setup);
    }
}

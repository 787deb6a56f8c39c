package dev.capc.gui;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.capc.pricing.Catalogue;
import dev.capc.pricing.Model;
import dev.capc.testing.Run;
import dev.capc.testing.Samples;
import dev.capc.testing.WindowTest;
import dev.capc.workspace.WorkspaceFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javafx.scene.control.Button;
import javafx.scene.control.MenuButton;
import org.junit.jupiter.api.Test;

class DeploymentTest extends WindowTest {
    @Test
    void aNameGivenInTheWindowIsPricedAndSentByTheCommands() throws IOException {
        open(Samples.HANDBOOK);
        act(() -> session.edit(workspace -> workspace.editScenario(
                scenario -> scenario.withModel(Catalogue.builtIn().require("gpt-5.6-terra")))));
        act(() -> lookup(".menu-button").queryAll().stream()
                .filter(MenuButton.class::isInstance)
                .flatMap(menu -> ((MenuButton) menu).getItems().stream())
                .filter(item -> "Name a deployment of this model…".equals(item.getText()))
                .findFirst()
                .orElseThrow()
                .fire());
        enter("#deployment-name", "support-prod");
        act(lookup("Use this name").queryAll().stream()
                .filter(Button.class::isInstance)
                .map(Button.class::cast)
                .findFirst()
                .orElseThrow()::fire);

        Path saved = folder.resolve("saved.capc");
        WorkspaceFile.write(saved, session.workspace());
        assertThat(WorkspaceFile.read(saved).scenario().model())
                .extracting(Model::id, Model::requestId)
                .containsExactly("gpt-5.6-terra", "support-prod");

        Path log = Files.writeString(folder.resolve("azure.jsonl"), """
{"timestamp":"2026-12-20T10:00:00Z","request":{"model":"Support-Prod","messages":[]},"response":{"usage":{"prompt_tokens":1000,"completion_tokens":100}}}""");
        assertThat(Run.capc("replay", log, "--json").json().at("/billed/cost").asDouble())
                .isCloseTo((1000 * 2 + 100 * 12) / 1e6, within(1e-12));
        JsonNode request = Run.capc(
                        "compress", Samples.HANDBOOK, "--ratio", 2, "--emit", "openai", "--model", "support-prod")
                .json();
        assertThat(request.path("model").asText()).isEqualTo("support-prod");
        assertThat(request.findValues("prompt_cache_breakpoint")).hasSize(1);
    }

    @Test
    void aNameIsMappedAndForgottenOnTheCommandLine() throws IOException {
        Run.capc("analyze", "--tokens", 9000, "--model", "eu-chat").assertRefused("eu-chat", "--deployment");
        Run.capc("models", "--deployment", "eu-chat=gpt-9").assertRefused("gpt-9");
        assertThat(Run.capc("models", "--deployment", "eu-chat=gpt-4o", "--json")
                        .json()
                        .at("/deployments/eu-chat")
                        .asText())
                .isEqualTo("gpt-4o");
        assertThat(Run.capc(
                                "analyze",
                                "--tokens",
                                9000,
                                "--model",
                                "eu-chat",
                                "--query-tokens",
                                0,
                                "--output-tokens",
                                0,
                                "--json")
                        .json()
                        .at("/strategies/vanilla/costPerCall")
                        .asDouble())
                .isCloseTo(9000 * 2.5 / 1e6, within(1e-12));
        Run.capc("models", "--deployment", "eu-next=gpt-5.6-terra");
        Path body = Files.writeString(
                folder.resolve("body.json"),
                "{\"model\":\"eu-next\",\"messages\":[{\"role\":\"system\",\"content\":\"Be brief.\"}]}");
        assertThat(Run.capc("compress", body, "--ratio", 1, "--emit", "openai")
                        .json()
                        .findValues("prompt_cache_breakpoint"))
                .as("a body that names a deployment follows its model's rules")
                .hasSize(1);
        Run.capc("models", "--reset", "eu-next");
        assertThat(Run.capc("models", "--reset", "eu-chat", "--json").json().path("deployments"))
                .isEmpty();
    }
}

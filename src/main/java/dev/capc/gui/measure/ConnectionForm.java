package dev.capc.gui.measure;

import dev.capc.gui.controls.Dialogs;
import dev.capc.gui.controls.NumberField;
import dev.capc.gui.controls.Ui;
import dev.capc.gui.state.Session;
import dev.capc.measure.api.ApiKey;
import dev.capc.measure.api.Connection;
import dev.capc.measure.api.Endpoint;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.PasswordField;
import javafx.scene.control.TextField;
import javafx.scene.layout.VBox;

/** Asks where calls go, and for the key. */
final class ConnectionForm {
    private ConnectionForm() {}

    static void show(Session session, KeyRing keys, Runnable saved) {
        Endpoint endpoint = KeyRing.endpoint(session.workspace());
        Connection old = endpoint.connection();
        TextField key = field(
                new PasswordField(), "api-key", "API key", "", "Empty: as typed before, or " + endpoint.keyVariable());
        TextField url = field(
                new TextField(),
                "base-url",
                "Base URL",
                old.baseUrl(),
                endpoint.with(Connection.DEFAULT).baseUrl());
        TextField name = field(
                new TextField(),
                "served-as",
                "Model name at that address",
                old.servedAs(),
                session.workspace().scenario().model().requestId());
        double[] seconds = {old.timeoutSeconds()};
        NumberField timeout =
                new NumberField("Time-out", value -> seconds[0] = new Connection("", "", value).timeoutSeconds());
        timeout.show(seconds[0]);
        VBox form = Ui.column(
                "",
                labelled(key, "Held in memory until you quit, and never saved or logged."),
                labelled(
                        url,
                        endpoint.bedrock()
                                ? "Bedrock's address in your region, such as https://bedrock-runtime.us-east-1.amazonaws.com."
                                : endpoint.speaksMessages()
                                        ? "Empty for Anthropic. For vLLM, llama.cpp or Ollama, choose a model of another provider in the scenario."
                                        : "Empty for the provider. Any OpenAI-compatible server works: vLLM, llama.cpp, Ollama or a gateway."),
                labelled(name, "Only if it differs. Prices stay those of the scenario's model."),
                timeout.labelled("Time-out for one call, seconds"));
        Dialogs.form(session, "Connection", form, "Use this connection", () -> {
            timeout.requireValid();
            Connection changed = new Connection(url.getText(), name.getText(), seconds[0]);
            ApiKey typed = ApiKey.of(key.getText(), "the key field");
            if (typed.isPresent()) {
                keys.keep(endpoint.with(changed), typed);
            }
            session.edit(workspace -> workspace.editMeasure(setup -> setup.withConnection(changed)));
            saved.run();
        });
    }

    private static TextField field(TextField field, String id, String name, String text, String prompt) {
        field.setText(text);
        field.setPromptText(prompt);
        return Ui.id(id, Ui.named(field, name));
    }

    private static Node labelled(TextField field, String help) {
        Label label = Ui.label(field.getAccessibleText(), "strong");
        label.setLabelFor(field);
        return new VBox(3, label, field, Ui.wrapped(help, "muted small"));
    }
}

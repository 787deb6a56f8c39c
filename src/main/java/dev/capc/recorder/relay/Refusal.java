package dev.capc.recorder.relay;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.support.io.Json;
import java.nio.charset.StandardCharsets;

/** A request that the recorder answers itself. The message quotes nothing from the request. */
final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1;

    final int status;

    Refusal(int status, String message) {
        super(message, null, false, false);
        this.status = status;
    }

    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }

    /** In a form from which each provider's SDK shows the message. */
    byte[] body() {
        ObjectNode body = Json.object().put("type", "error");
        body.putObject("error")
                .put("type", "recorder_error")
                .put("code", status)
                .put("message", "capc record: " + getMessage());
        return body.toString().getBytes(StandardCharsets.UTF_8);
    }
}

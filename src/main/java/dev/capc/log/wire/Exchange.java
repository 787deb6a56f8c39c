package dev.capc.log.wire;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.capc.log.Caveat;
import dev.capc.log.Charge;
import dev.capc.log.LoggedCall;
import dev.capc.log.TrialMark;
import dev.capc.log.Turn;
import dev.capc.support.io.JsonFields;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A request and its response, as a format finds them in a record. Whatever the record lacks is left unset. */
public final class Exchange {
    JsonNode request = MissingNode.getInstance();
    final JsonNode response;
    String id = "";
    String requestId = "";
    String node = "";
    double time = Double.NaN;
    double delay = Double.NaN;
    boolean timeUnread;
    String model = "";
    String conversation = "";
    boolean inConversation;
    boolean synthetic;
    LoggedCall.Status status = LoggedCall.Status.ANSWERED;
    LogEntry.Role role = LogEntry.Role.CALL;
    final Set<Caveat> caveats = EnumSet.noneOf(Caveat.class);

    @Nullable
    Turn turn;

    @Nullable
    TrialMark trial;

    @Nullable
    Double stated;

    Charge.@Nullable Totals totals;

    /** @param response holds the usage, in any provider's or SDK's form */
    public Exchange(JsonNode response) {
        this.response = response;
    }

    public Exchange request(JsonNode body) {
        request = body;
        return this;
    }

    public Exchange id(String value) {
        id = value;
        return this;
    }

    public Exchange requestId(String value) {
        requestId = value;
        return this;
    }

    /** For a log of whole exchanges: a record is a copy of another only when its request is the same too. */
    public Exchange identifiedByResponse() {
        id = JsonFields.text(response, "id", "responseId", "response_id");
        requestId = id.isEmpty() ? "" : Integer.toHexString(request.hashCode());
        return this;
    }

    public Exchange node(String value) {
        node = value;
        return this;
    }

    public Exchange at(JsonNode value) {
        time = LogTimes.seconds(value);
        timeUnread = Double.isNaN(time) && !value.asText("").isEmpty();
        return this;
    }

    /** Seconds until the response began. */
    public Exchange delay(double seconds) {
        delay = seconds;
        return this;
    }

    /** When the response began. */
    public Exchange answeredAt(JsonNode value) {
        return delay(LogTimes.seconds(value) - time);
    }

    /** Used when neither the request nor the response names one. */
    public Exchange model(String value) {
        model = value;
        return this;
    }

    public Exchange conversation(String value) {
        conversation = value;
        return this;
    }

    /** For a transcript, which is one conversation even when it names none. */
    public Exchange session(String value) {
        inConversation = true;
        return conversation(value);
    }

    public Exchange turn(Turn value) {
        turn = value;
        return this;
    }

    public Exchange trial(@Nullable TrialMark value) {
        trial = value;
        return this;
    }

    public Exchange failed(boolean failed) {
        status = failed ? LoggedCall.Status.FAILED : status;
        return this;
    }

    public Exchange sidechain(boolean sidechain) {
        status = sidechain ? LoggedCall.Status.SIDECHAIN : status;
        return this;
    }

    public Exchange synthetic(boolean value) {
        synthetic = value;
        return this;
    }

    public Exchange role(LogEntry.Role value) {
        role = value;
        return this;
    }

    public Exchange caveat(Caveat caveat, boolean applies) {
        if (applies) {
            caveats.add(caveat);
        }
        return this;
    }

    /** The dollars that the log gives. Loggers write 0 for a model whose price they lack, so that is no statement. */
    public Exchange stated(JsonNode dollars) {
        double value = dollars.asDouble();
        if (value > 0 && Double.isFinite(value)) {
            stated = value;
        }
        return this;
    }

    public Exchange totals(Charge.Totals value) {
        totals = value;
        return this;
    }
}

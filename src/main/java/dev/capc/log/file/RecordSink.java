package dev.capc.log.file;

import com.fasterxml.jackson.databind.JsonNode;

/** Takes the records of a file, numbered from 1 by line or by place in a document. */
public interface RecordSink {
    void accept(JsonNode record, long number);

    void skip(long number, String why);

    /** Something that the user should know about the file. */
    void note(String sentence);

    /** What stands round a list of records, without the list. */
    void wrapper(JsonNode fields);

    /** False when only the bill is asked for, so that a transcript's text can be passed over. */
    default boolean wantsMessages() {
        return true;
    }
}

package dev.capc.provider.dialect;

import com.fasterxml.jackson.databind.node.TextNode;
import dev.capc.text.SourceText;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Every place in which a long, stable text can stand, in each API's own spelling. */
enum LongText {
    DOCUMENT("$TEXT"),
    ANTHROPIC_SYSTEM("{'max_tokens':300,'system':$TEXT,'messages':[{'role':'user','content':'Where is my parcel?'}]}"),
    ANTHROPIC_USER_BLOCK(
            "{'max_tokens':300,'system':'Be brief.','messages':[{'role':'user','content':[{'type':'text','text':$TEXT},{'type':'text','text':'Where is my parcel?'}]}]}"),
    ANTHROPIC_EXAMPLES(
            "{'max_tokens':300,'system':'Be brief.','messages':[{'role':'user','content':$TEXT},{'role':'assistant','content':'Understood.'},{'role':'user','content':'Where is my parcel?'}]}"),
    CHAT_SYSTEM("{'messages':[{'role':'system','content':$TEXT},{'role':'user','content':'Where is my parcel?'}]}"),
    CHAT_USER("{'messages':[{'role':'system','content':'Be brief.'},{'role':'user','content':$TEXT}]}"),
    CHAT_USER_WITH_QUESTION("{'messages':[{'role':'user','content':$ASKED}]}"),
    CHAT_USER_WITH_PLACEHOLDER("{'messages':[{'role':'user','content':$SLOTTED}]}"),
    MESSAGE_LIST("[{'role':'system','content':$TEXT}]"),
    RESPONSES_INSTRUCTIONS("{'instructions':$TEXT,'input':'Where is my parcel?'}"),
    RESPONSES_STRING_INPUT("{'instructions':'Be brief.','input':$TEXT}"),
    RESPONSES_DEVELOPER("{'input':[{'role':'developer','content':[{'type':'input_text','text':$TEXT}]}]}"),
    GEMINI_SYSTEM(
            "{'systemInstruction':{'parts':[{'text':$TEXT}]},'contents':[{'role':'user','parts':[{'text':'Where is my parcel?'}]}]}"),
    GEMINI_SDK_CONFIG("{'contents':$TEXT,'config':{'systemInstruction':'Be brief.','temperature':0.5}}"),
    CONVERSE_SYSTEM(
            "{'inferenceConfig':{'maxTokens':300},'system':[{'text':$TEXT}],'messages':[{'role':'user','content':[{'text':'Where is my parcel?'}]}]}"),
    CONVERSE_USER(
            "{'inferenceConfig':{'maxTokens':300},'messages':[{'role':'user','content':[{'text':$TEXT},{'text':'Where is my parcel?'}]}]}"),
    TOOLS(
            "[{'name':'ping','description':'Pings.','inputSchema':{'type':'object','properties':{}}},{'name':'policy','description':$TEXT,'inputSchema':{'type':'object','properties':{'topic':{'type':'string'}}}}]"),
    TOOLS_THEN_QUESTION(
            "{'max_tokens':300,'tools':[{'name':'policy','description':$TEXT,'input_schema':{'type':'object','properties':{}}}],'messages':[{'role':'user','content':'Where is my parcel?'}]}"),
    CHAT_TOOLS(
            "{'tools':[{'type':'function','function':{'name':'policy','description':$TEXT,'parameters':{'type':'object','properties':{}}}}],'messages':[{'role':'system','content':'Be brief.'}]}");

    static final String LAST_WORDS = "That is the last rule.";
    static final String TEXT = IntStream.range(0, 400)
            .mapToObj(i -> "Depot " + i + " takes parcels of up to " + (i * 7 % 31 + 1) + " kilograms on weekdays.")
            .collect(Collectors.joining("\n\n", "", "\n\n" + LAST_WORDS));

    private final String pattern;

    LongText(String pattern) {
        this.pattern = pattern;
    }

    SourceText source() {
        return this == DOCUMENT
                ? Exports.source("rules.md", TEXT)
                : Exports.source(
                        "request.json",
                        pattern.replace('\'', '"')
                                .replace("$TEXT", quoted(TEXT))
                                .replace("$ASKED", quoted(TEXT + "\n\nQuestion: where is my parcel?"))
                                .replace("$SLOTTED", quoted(TEXT + "\n\nQuestion: {{question}}")));
    }

    private static String quoted(String text) {
        return TextNode.valueOf(text).toString();
    }
}

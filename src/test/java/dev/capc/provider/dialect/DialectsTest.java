package dev.capc.provider.dialect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.capc.conversation.Api;
import dev.capc.conversation.Block;
import dev.capc.conversation.Request;
import dev.capc.support.InputException;
import dev.capc.support.io.Json;
import java.util.List;
import org.junit.jupiter.api.Test;

class DialectsTest {
    private static Request parse(String body) {
        return Dialects.parse(Json.parse("body", body.replace('\'', '"')));
    }

    @Test
    void blocksComeInCacheOrderWhateverTheOrderOfTheBody() {
        Request request = parse("""
                {'messages':[{'role':'user','content':'Hi'}],
                 'system':[{'type':'text','text':'Rules','cache_control':{'type':'ephemeral','ttl':'1h'}}],
                 'tools':[{'name':'find','cache_control':{'type':'ephemeral'},'input_schema':{}}]}""");
        assertThat(request.api()).isEqualTo(Api.ANTHROPIC_MESSAGES);
        assertThat(request.blocks())
                .extracting(Block::place, Block::text, Block::marker)
                .containsExactly(
                        tuple("tools[0]", "{\"name\":\"find\",\"input_schema\":{}}", ""),
                        tuple("system[0]", "Rules", "1h"),
                        tuple("messages[0].content", "Hi", null));
    }

    @Test
    void chatAndResponsesBodiesGiveTheSameBlocks() {
        Request chat = parse("""
                {'model':'gpt-4o','messages':[{'role':'system','content':'Rules'},{'role':'user','content':'Hi'},
                 {'role':'assistant','content':null,'tool_calls':[{'id':'c1','function':{'name':'find','arguments':'{}'}}]},
                 {'role':'tool','tool_call_id':'c1','content':'Found'}]}""");
        Request responses = parse("""
                {'model':'gpt-4o','instructions':'Rules','input':[{'role':'user','content':[{'type':'input_text','text':'Hi'}]},
                 {'type':'function_call','call_id':'c1','name':'find','arguments':'{}'},
                 {'type':'function_call_output','call_id':'c1','output':'Found'}]}""");
        assertThat(List.of(chat.api(), responses.api())).containsExactly(Api.OPENAI_CHAT, Api.OPENAI_RESPONSES);
        for (Request request : List.of(chat, responses)) {
            assertThat(request.blocks())
                    .extracting(Block::part, Block::kind, Block::text)
                    .containsExactly(
                            tuple(Block.Part.SYSTEM, Block.Kind.TEXT, "Rules"),
                            tuple(Block.Part.MESSAGES, Block.Kind.TEXT, "Hi"),
                            tuple(Block.Part.MESSAGES, Block.Kind.TOOL_CALL, "{\"name\":\"find\",\"input\":{}}"),
                            tuple(Block.Part.MESSAGES, Block.Kind.TOOL_RESULT, "Found"));
        }
    }

    @Test
    void geminiAndConverseBodiesGiveTheSameBlocks() {
        Request gemini = parse("""
{'system_instruction':{'parts':[{'text':'Rules'}]},'contents':[{'role':'user','parts':[{'text':'Hi'}]},
 {'role':'model','parts':[{'functionCall':{'name':'find','args':{}}}]},
 {'role':'user','parts':[{'functionResponse':{'name':'find','response':{'at':3}}}]}]}""");
        Request converse = parse("""
{'system':[{'text':'Rules'},{'cachePoint':{'type':'default','ttl':'1h'}}],'messages':[{'role':'user','content':[{'text':'Hi'}]},
 {'role':'assistant','content':[{'toolUse':{'toolUseId':'c1','name':'find','input':{}}}]},
 {'role':'user','content':[{'toolResult':{'toolUseId':'c1','content':[{'json':{'at':3}}]}}]}]}""");
        assertThat(List.of(gemini.api(), converse.api())).containsExactly(Api.GEMINI, Api.BEDROCK_CONVERSE);
        assertThat(converse.blocks().get(0).marker()).isEqualTo("1h");
        for (Request request : List.of(gemini, converse)) {
            assertThat(request.blocks())
                    .extracting(Block::role, Block::kind, Block::text)
                    .containsExactly(
                            tuple("", Block.Kind.TEXT, "Rules"), tuple("user", Block.Kind.TEXT, "Hi"),
                            tuple("assistant", Block.Kind.TOOL_CALL, "{\"name\":\"find\",\"input\":{}}"),
                                    tuple("user", Block.Kind.TOOL_RESULT, "{\"at\":3}"));
        }
    }

    @Test
    void otherJsonIsRefused() {
        assertThatThrownBy(() -> parse("{'tools':[]}")).isInstanceOf(InputException.class);
    }
}

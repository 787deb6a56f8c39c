package dev.capc.compress.role;

/**
 * Wordings that tell what a sentence does. Phrases are parted by commas; {@code a|b} is either word, and {@code ^} is the
 * start of the sentence. Apostrophes part words, so "don't" is {@code don t}.
 */
enum Cue {
    /** Said to a model and hardly ever to a person. */
    TO_A_MODEL("""
            ^you are a|an|the|my|our, your task|job|role|goal|purpose|mission|objective is, ^act as, ^as a|an ai|assistant,
            the assistant|ai|bot|chatbot must|should|never|always|will|may, system prompt, ^answer|respond|reply,
            your answer|answers|response|responses|reply|replies|output must|should, not|never make up,
            keep answers|responses|replies, keep your answer|answers|response|responses|replies,
            answer|respond|reply|output in|as|with json|markdown|english|yaml|xml|plain|valid,
            answer|respond|reply only|briefly|concisely|politely, ^return|output only|valid|json,
            never|always|only answer|respond|reply|reveal|mention|invent|guess|hallucinate|cite,
            do not answer|reply|reveal|mention|invent|guess|hallucinate|fabricate|speculate,
            text|context|passage|passages|document|article|transcript above|below, above|following|provided|given context|text|passage,
            if|when the|a user asks|says|requests|wants, ^be brief|concise|polite|friendly|helpful,
            ^du bist, ^sie sind ein|eine, ^tu es, ^vous êtes un|une, ^eres un|una, ^você é, ^sei un|una, ^je bent, ^ты,
            ^antworte|réponds|répondez|responde|responda|rispondi|отвечай, 你是一, 你的任务, 请回答, あなたは, 回答してください"""),
    /** Said to the reader of a manual, and hardly ever to a model. */
    TO_A_READER("""
you can|ll, lets|allows|helps|enables you, you may|might want, this guide|page|tutorial|article|section|document, learn more|how, for more information|details, see also, next steps,
click|tap|troubleshooting|prerequisites|synopsis, we recommend, by default, for details"""),
    /** Speaks of the one whom a model serves. */
    OF_ITS_USER("the user|customer"),
    /** Opens a prompt, though elsewhere it may be said to anyone. */
    OPENING("^you are|re|help|answer|act|assist|work|write|serve|classify|translate|summarize|summarise"),
    /** A rule in its barest form. */
    OUTRIGHT("""
            ^never|always|avoid|refuse, ^do not, ^don t, ^you must never|always, ^you should never|always, ^under no,
            ^niemals|nie|nunca|siempre|sempre|toujours|никогда|всегда, ^ne jamais"""),
    DUTY("""
            must|should|shall|never|always|cannot|mustn|shouldn|required|forbidden|prohibited|mandatory|allowed|permitted|ought,
            do not, don|can|won t, may not, need|needs|have|has to, make|be sure, is|are to,
            muss|musst|müssen|darf|darfst|dürfen|soll|sollst|sollte|sollten|niemals|nie|immer|stets|verboten,
            doit|dois|devez|doivent|jamais|toujours|interdit, debe|debes|deben|nunca|siempre|prohibido, deve|devem|devi|sempre,
            moet|nooit|altijd, должен|должна|должны|нельзя|никогда|всегда, 必须, 不要, 不得, 禁止, 不能, 务必, 始终, 请, 必ず, ください, いけません, 반드시"""),
    /** A condition, a limit or an exception. */
    QUALIFIES("""
            if|unless|when|whenever|only|otherwise|except|until|instead|not|no|may|can|important|critical|warning|note|please,
            limit|limited|limits|maximum|minimum|max|min|exactly|within|require|requires|exceed|exceeds|today,
            ^each|every|all|any|before|once, at most|least, up to, more|less|fewer|longer than, current date|time, in case, doesn|isn|aren t,
            wenn|falls|nur|nicht|kein|keine|höchstens|bitte, si|seulement|uniquement|pas|sauf, solo|sólo|cuando|máximo,
            não|apenas|quando|non, если|только|не, 如果, 只, 最多, 場合, 以内"""),
    /** Speaks to the reader. */
    PERSONAL("you|your|yours|yourself|du|dein|deine|tu|vous|ton|tus|você|ты|вы, 你"),
    /** Speaks of the things that a prompt is about. */
    OF_MODELS(
            "user|users|assistant|agent|ai|llm|tool|tools|json|markdown|prompt|response|responses|replies|answers|output"),
    /** As a heading or a label, it names rules. */
    NAMES_RULES("""
            rule|rules|instruction|instructions|constraints|guidelines|guardrails|requirements|restrictions|safety|format|formatting,
            tone|style|persona|role|task|goal|language|length|limits|important|critical|steps|workflow|procedure|output"""),
    /** Makes a list complete, so that a part of it would say something false. */
    CLOSES_A_LIST("all|only|exactly|allowed|permitted|valid|supported|approved|complete|exhaustive, one|any|none of"),
    /** Leans on what was said before it. */
    REFERS_BACK("""
            ^this|that|these|those|it|its|they|such|otherwise|instead|then|however|but|also|so|except|there|he|she,
            ^for example|instance, ^e g, ^i e, ^in that|this|such|which case|cases, ^if so|not"""),
    /** May point at a list or a table that stands elsewhere. */
    POINTS("above|below|list|listed|table|other|these|those|following"),
    /** What a caller of a tool would get wrong without: a unit, a format, a default or a warning. */
    TOOL_DETAIL("""
            second|seconds|ms|milliseconds|microseconds|nanoseconds|minute|minutes|hour|hours|days|weeks|months|years|epoch,
            bytes|kb|mb|gb|kib|mib|gib|kilobytes|megabytes|gigabytes|characters|tokens|pixels|px|percent|percentage|degrees,
            cents|pence|dollars|euros|pounds|usd|eur|gbp|currency|unit|units|celsius|fahrenheit|kelvin|radians|hz,
            kg|grams|kilograms|lbs|ounces|mm|cm|km|metres|meters|kilometres|kilometers|centimetres|centimeters|miles|feet|inches|litres|liters,
            format|formats|formatted|syntax|iso|rfc|utc|timezone|yyyy|json|yaml|csv|markdown|html|uuid|regex|regexp|glob|cron|encoded,
            separated|delimited|absolute|relative|lowercase|uppercase|sensitive|insensitive|indexed|inclusive|exclusive|either,
            regular expression, zero|one based, e g, i e, such as, for example, example|examples, one of, possible|valid|allowed values,
            default|defaults|omit|omitted|warning|caution|careful|danger|dangerous|deprecated|irreversible|irreversibly|permanent|permanently,
            destructive|overwrites|overwritten|undone|ignored|fails|expensive|billed|charged|before|first, side effect|effects, error|errors|exception|exceptions|throws|raises|rejected,
            ^no, set to, will replace|delete|remove|overwrite, replaces,
            if|unless|when|only|otherwise|except|instead|not|important|critical|note|requires|limit|limited|maximum|minimum|max|min,
            at most|least, up to""");

    private final String phrases;

    Cue(String phrases) {
        this.phrases = phrases;
    }

    String phrases() {
        return phrases;
    }
}

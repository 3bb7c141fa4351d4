namespace Dent.Syntax;

/// <summary>
/// The language's words and symbols, and the look-alikes that arrive from papers and other languages.
/// </summary>
internal static class Vocabulary
{
    // These have their meaning only where no name could stand, so they are not reserved.
    public const string Function = "function";
    public const string Draw = "draw";
    public const string Let = "let";

    public static IReadOnlyList<string> DeclarationKeywords { get; } =
    [
        "const", "enum", "type", "input", "sensor", "channel", "state", "actuator", "process", "system", "attack",
        "observe", "invariant", "hazard", "detector", "measure", Function, Draw,
    ];

    /// <summary>Whether the word is not reserved, but starts a declaration where one can start.</summary>
    public static bool MayStartDeclaration(ReadOnlySpan<char> word) =>
        word is Function or Draw || WatchOfWord(word) is not null;

    public static WatchKind? WatchOfWord(ReadOnlySpan<char> word) => word switch
    {
        "hazard" => WatchKind.Hazard,
        "detector" => WatchKind.Detector,
        "measure" => WatchKind.Measure,
        _ => null,
    };

    public static string Word(this WatchKind kind) => kind.ToString().ToLowerInvariant();

    public static TokenKind KindOfWord(ReadOnlySpan<char> word) => word switch
    {
        "const" => TokenKind.Const,
        "enum" => TokenKind.Enum,
        "type" => TokenKind.Type,
        "input" => TokenKind.Input,
        "sensor" => TokenKind.Sensor,
        "channel" => TokenKind.Channel,
        "state" => TokenKind.State,
        "actuator" => TokenKind.Actuator,
        "process" => TokenKind.Process,
        "system" => TokenKind.System,
        "attack" => TokenKind.Attack,
        "observe" => TokenKind.Observe,
        "invariant" => TokenKind.Invariant,
        "next" => TokenKind.Next,
        "in" => TokenKind.In,
        "step" => TokenKind.Step,
        "bool" => TokenKind.Bool,
        "int" or "number" => TokenKind.UnboundedType,
        "tick" => TokenKind.Tick,
        "nil" => TokenKind.Nil,
        "par" => TokenKind.Par,
        "if" => TokenKind.If,
        "then" => TokenKind.Then,
        "else" => TokenKind.Else,
        "or" => TokenKind.Or,
        "and" => TokenKind.And,
        "not" => TokenKind.Not,
        "true" => TokenKind.True,
        "false" => TokenKind.False,
        "min" or "max" or "abs" or "floor" or "ceil" => TokenKind.Function,
        "uniform" => TokenKind.Uniform,
        _ => TokenKind.Name,
    };

    /// <summary>The longest symbol that the text starts with.</summary>
    public static (TokenKind Kind, int Length) MatchSymbol(ReadOnlySpan<char> text) => text switch
    {
        ['.', '.', ..] => (TokenKind.DotDot, 2),
        ['|', '|', ..] => (TokenKind.Bars, 2),
        ['=', '=', ..] => (TokenKind.Equal, 2),
        ['!', '=', ..] => (TokenKind.NotEqual, 2),
        ['<', '=', ..] => (TokenKind.LessOrEqual, 2),
        ['>', '=', ..] => (TokenKind.GreaterOrEqual, 2),
        _ => (KindOfCharacter(text[0]), 1),
    };

    /// <summary>
    /// If the text starts with another spelling of one of our tokens, its length and what to type for it.
    /// </summary>
    public static (int Length, string Replacement)? MatchLookAlike(ReadOnlySpan<char> text) => text switch
    {
        ['|', '|', '|', ..] => (3, "||"),
        ['|', '|', ..] => null,
        ['&', '&', ..] => (2, "and"),
        ['<', '>', ..] => (2, "!="),
        ['=', '<', ..] => (2, "<="),
        [':', '=', ..] => (2, "="),
        ['=', '=', '=', ..] => (3, "=="),
        ['.', '.', '.', ..] => (3, ".."),
        ['\u2223', '\u2223', ..] => (2, "||"),
        ['&' or '∧', ..] => (1, "and"),
        ['∨', ..] => (1, "or"),
        ['¬', ..] => (1, "not"),
        ['∈', ..] => (1, "in"),
        ['|' or '∥' or '‖' or '\u2223', ..] => (1, "||"),
        ['\u2212' or (>= '\u2010' and <= '\u2015'), ..] => (1, "-"),
        ['≤' or '⩽', ..] => (1, "<="),
        ['≥' or '⩾', ..] => (1, ">="),
        ['≠', ..] => (1, "!="),
        ['≜' or '≝' or '≔', ..] => (1, "="),
        ['×' or '·' or '\u22C5' or '\u2217', ..] => (1, "*"),
        ['÷' or '\u2215' or '\u2044', ..] => (1, "/"),
        ['⌊', ..] => (1, "["),
        ['⌋', ..] => (1, "]"),
        ['\u2216', ..] => (1, "\\"),
        ['…' or '‥', ..] => (1, ".."),
        [>= '\uFF01' and <= '\uFF5E' and var wide, ..] when KindOfCharacter(Narrow(wide)) != TokenKind.Bad =>
            (1, Narrow(wide).ToString()),
        _ => null,
    };

    public static bool IsQuote(char character) =>
        character is '"' or '\'' or '`' or '«' or '»' or (>= '\u2018' and <= '\u201F');

    /// <summary>Also the marks of no width that editors leave behind, and the end-of-file mark of DOS.</summary>
    public static bool IsBlank(char character) =>
        char.IsWhiteSpace(character) || character is '\u200B' or '\u2060' or '\uFEFF' or '\u001A';

    /// <summary>The letters that a typesetter's ligature stands for.</summary>
    public static string? LettersOf(char ligature) => ligature switch
    {
        '\uFB00' => "ff",
        '\uFB01' => "fi",
        '\uFB02' => "fl",
        '\uFB03' => "ffi",
        '\uFB04' => "ffl",
        _ => null,
    };

    private static char Narrow(char fullWidth) => (char)(fullWidth - '\uFF01' + '!');

    private static TokenKind KindOfCharacter(char character) => character switch
    {
        '(' => TokenKind.OpenParenthesis,
        ')' => TokenKind.CloseParenthesis,
        '[' => TokenKind.OpenBracket,
        ']' => TokenKind.CloseBracket,
        '{' => TokenKind.OpenBrace,
        '}' => TokenKind.CloseBrace,
        ',' => TokenKind.Comma,
        ':' => TokenKind.Colon,
        '.' => TokenKind.Dot,
        '!' => TokenKind.Bang,
        '?' => TokenKind.Question,
        '^' => TokenKind.Caret,
        '\\' => TokenKind.Backslash,
        '=' => TokenKind.Assign,
        '<' => TokenKind.Less,
        '>' => TokenKind.Greater,
        '+' => TokenKind.Plus,
        '-' => TokenKind.Minus,
        '*' => TokenKind.Star,
        '/' => TokenKind.Slash,
        '%' => TokenKind.Percent,
        _ => TokenKind.Bad,
    };
}

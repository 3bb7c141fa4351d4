using System.CommandLine;
using System.CommandLine.Parsing;
using System.Text.RegularExpressions;
using Dent.Cli.Hosting;
using Dent.Cli.Views;

namespace Dent.Cli.Reports;

/// <summary>The command that makes a page again.</summary>
/// <param name="Line">As a POSIX shell takes it.</param>
/// <param name="ReadsInput">
/// Whether it reads standard input, which the line then takes from <see cref="SavedInput"/> if that is a model.
/// </param>
internal sealed partial record Invocation(string Line, bool ReadsInput)
{
    public const string SavedInput = "model.dent";

    /// <param name="arguments">The command line.</param>
    /// <param name="hasModel">Whether the page has the model's source.</param>
    /// <param name="implied">Flags to add. They go first, where no <c>--</c> can have ended the flags.</param>
    public static Invocation Of(ParseResult arguments, bool hasModel, IReadOnlyList<string> implied)
    {
        // Results do not depend on the number of threads, and so neither may the page.
        static bool IsThreads(Token token) => token is { Type: TokenType.Option, Value: "--threads" };
        var tokens = arguments.Tokens;
        var words = tokens
            .Where((token, index) => !IsThreads(token) && !(index > 0 && IsThreads(tokens[index - 1])))
            .Select(token => Quote(token.Value));
        words = [.. words.Take(1), .. implied, .. words.Skip(1)];
        var readsInput = arguments.CommandResult.Children.OfType<ArgumentResult>()
            .Any(files => files.Tokens.Any(file => file.Value == Host.StandardStreamName));
        return new($"dent {string.Join(' ', words)}{(readsInput && hasModel ? $" < {SavedInput}" : "")}", readsInput);
    }

    /// <summary>
    /// One word of a command. Characters that a page cannot show,
    /// or a clipboard would change, are given by their bytes.
    /// </summary>
    public static string Quote(string word)
    {
        if (Bare().IsMatch(word))
        {
            return word;
        }

        var letters = word.EnumerateRunes().Select(rune => rune.ToString());
        return letters.All(IsVisible)
            ? $"'{word.Replace("'", @"'\''")}'"
            : $"$'{string.Concat(letters.Select(Escape))}'";
    }

    private static bool IsVisible(string letter) =>
        TerminalText.Safe(letter) == letter && (letter == " " || !string.IsNullOrWhiteSpace(letter));

    private static string Escape(string letter)
    {
        if (IsVisible(letter) && letter is not ("'" or "\\" or "!"))
        {
            return letter;
        }

        static string Octal(byte part) => $"\\{Convert.ToString(part, 8).PadLeft(3, '0')}";
        return string.Concat(Host.Utf8.GetBytes(letter).Select(Octal));
    }

    [GeneratedRegex(@"^[A-Za-z0-9_./-][A-Za-z0-9_./=,:+-]*\z")]
    private static partial Regex Bare();
}

using System.CommandLine;
using System.CommandLine.Parsing;
using Dent.Analysis.Sweeps;
using Dent.Cli.Hosting;

namespace Dent.Cli.Options;

/// <summary>Finds the words that were meant as part of the flag before them, as in <c>--set a=1 b=2</c>.</summary>
internal static class StrayWords
{
    private const string OnQuotes = "Put quotes around a value that has spaces in it.";

    /// <summary>Throws if the command has too many arguments, and it is plain what should have been typed.</summary>
    public static void Check(ParseResult parsed)
    {
        var surplus = Surplus(parsed);
        var tokens = parsed.Tokens;
        for (var i = 0; surplus > 0 && i + 2 < tokens.Count; i++)
        {
            if (tokens[i].Type != TokenType.Option)
            {
                continue;
            }

            var following = tokens.Skip(i + 2).TakeWhile(token => token.Type == TokenType.Argument);
            var words = following.Select(token => token.Value);
            string[] strays = [.. words.TakeWhile(word => !IsModel(word)).Take(surplus)];
            if (strays.Length > 0 && Advice(tokens[i].Value, [tokens[i + 1].Value, .. strays]) is { } advice)
            {
                throw CommandErrors.Unexpected(strays[0], advice);
            }
        }
    }

    private static int Surplus(ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;
        var (given, allowed) = (parsed.UnmatchedTokens.Count, 0);
        foreach (var argument in command.Arguments)
        {
            given += parsed.GetResult(argument)?.Tokens.Count ?? 0;
            allowed += argument.Arity.MaximumNumberOfValues;
        }

        // With these flags the command is about one model, even if it can take several files.
        bool Has(string flag) => parsed.Tokens.Any(token => token.Type == TokenType.Option && token.Value == flag);
        var isAboutOneModel = (Has("--set") || Has("--over")) && !Has("--merge");
        return given - (given > 1 && isAboutOneModel ? 1 : allowed);
    }

    private static bool IsModel(string word) =>
        word == Host.StandardStreamName || word.EndsWith(".dent", StringComparison.OrdinalIgnoreCase);

    private static string? Advice(string flag, string[] words)
    {
        var text = string.Join(' ', words);
        return flag switch
        {
            "--set" or "--over" or "--price" => FlagAdvice.OnAssignments(flag, text) is { } advice
                ? (advice.Contains('"') ? $"{OnQuotes} {advice}" : advice)
                : null,
            "--only" => $"Type {ForeignValues.Typed(flag, string.Join(',', words.Select(word => word.Trim(','))))}",
            "--slots" => FlagAdvice.OnSlots(flag, text),
            TimeoutFlag.Name when TimeoutFlag.Seconds(text) is not null => $"Type {flag} {string.Concat(words)}",
            "--attack" or "--system" or "--left" or "--right" when words[0].Count('(') > words[0].Count(')') =>
                $"{OnQuotes} Type {ForeignValues.Typed(flag, text)}",
            _ => null,
        };
    }
}

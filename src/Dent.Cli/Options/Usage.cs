using System.CommandLine;
using System.CommandLine.Parsing;
using Dent.Cli.Commands;
using Dent.Cli.Hosting;
using Dent.Text;

namespace Dent.Cli.Options;

/// <summary>
/// Finds the first mistake in a command line. One mistake upsets the parsing of the rest, so only that one is told.
/// </summary>
internal static class Usage
{
    public static void Check(ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;
        var name = command is ToolCommand ? $"dent {command.Name}" : "dent";
        var seeHelp = $"See '{name} --help'.";
        if (command is not ToolCommand && parsed.UnmatchedTokens is [var word, ..] && !LooksLikeFlag(word))
        {
            var forFile = word.EndsWith(".dent", StringComparison.OrdinalIgnoreCase)
                ? $"A command comes first, as in 'dent impact {word}'."
                : null;
            var similar = Spelling.DidYouMean(word, command.Subcommands.Select(each => each.Name));
            throw CommandErrors.UnknownCommand(word, similar ?? forFile ?? seeHelp);
        }

        if (FindUnknownFlag(parsed) is { } unknown)
        {
            throw command.Options.Any(flag => flag.Name == unknown)
                ? CommandErrors.Conflict($"{unknown} must come after the command", seeHelp)
                : CommandErrors.UnknownFlag(name, unknown, SuggestFlag(unknown, command) ?? seeHelp);
        }

        if (command is not ToolCommand)
        {
            return;
        }

        foreach (var flag in command.Options)
        {
            CheckValues(flag, parsed.GetResult(flag), name, seeHelp);
        }

        StrayWords.Check(parsed);
        if (parsed.UnmatchedTokens is [var extra, ..])
        {
            throw CommandErrors.Unexpected(extra, $"Put quotes around a value that has spaces in it. {seeHelp}");
        }

        if (command.Arguments.FirstOrDefault(argument => IsAbsent(argument, parsed)) is { } absent)
        {
            throw CommandErrors.Missing($"'{name}' needs {absent.Name}", seeHelp);
        }

        if (parsed.Errors is [var error, ..])
        {
            throw CommandErrors.Conflict(error.Message, seeHelp);
        }
    }

    private static bool IsAbsent(Argument argument, ParseResult parsed) =>
        (parsed.GetResult(argument)?.Tokens.Count ?? 0) < argument.Arity.MinimumNumberOfValues;

    /// <summary>Whether the flag has too few values, or has taken another flag for one.</summary>
    private static bool LacksValue(Option flag, OptionResult result) =>
        result.Tokens.Count < flag.Arity.MinimumNumberOfValues * result.IdentifierTokenCount
        || result.Tokens.Any(token => token.Value is ['-', '-', ..]);

    private static void CheckValues(Option flag, OptionResult? result, string command, string seeHelp)
    {
        if (result is null or { Implicit: true })
        {
            if (flag.Required)
            {
                throw CommandErrors.Missing($"'{command}' needs {flag.Name} {flag.HelpName}", seeHelp);
            }
        }
        else if (LacksValue(flag, result))
        {
            throw CommandErrors.Missing($"{flag.Name} needs a value", $"Write {flag.Name} {flag.HelpName}.");
        }
        else if (result.IdentifierTokenCount > 1 && result.Tokens.Count > flag.Arity.MaximumNumberOfValues)
        {
            throw CommandErrors.Repeated(flag.Name);
        }
    }

    // The parser takes a flag that it does not know for a file name, so look before believing it.
    private static string? FindUnknownFlag(ParseResult parsed)
    {
        var operands = parsed.CommandResult.Children.OfType<ArgumentResult>()
            .SelectMany(argument => argument.Tokens)
            .Select(token => token.Value)
            .Concat(parsed.UnmatchedTokens);
        return parsed.Tokens
            .TakeWhile(token => token.Type != TokenType.DoubleDash)
            .Select(token => token.Value)
            .FirstOrDefault(word => LooksLikeFlag(word) && operands.Contains(word))?
            .Split('=')[0];
    }

    // Word processors turn two hyphens into a dash.
    private static bool LooksLikeFlag(string word) =>
        word is ['-' or '–' or '—', _, ..] && !char.IsAsciiDigit(word[1]);

    /// <summary>What other tools' flags are called here.</summary>
    private static string[] OwnNames(string stem) => stem switch
    {
        "const" or "constant" or "constants" or "param" or "define" or "D" => ["--set"],
        "range" or "vary" or "grid" => ["--over"],
        "j" or "jobs" or "cores" or "workers" => ["--threads"],
        "time-limit" or "timelimit" or "max-time" or "time" => ["--timeout"],
        "steps" or "ticks" or "simpathlen" or "horizon" or "slots" => ["--horizon", "--slots"],
        "samples" or "simsamples" => ["--runs"],
        "epsilon" or "eps" or "tol" or "tolerance" => ["--precision"],
        _ => [],
    };

    private static string? SuggestFlag(string unknown, Command command)
    {
        var flags = command.Options.Select(flag => flag.Name).Append("--help").ToList();
        var stem = unknown.TrimStart('-', '–', '—');
        var nearest = flags.Find(flag => flag == $"--{stem}")
            ?? OwnNames(stem).FirstOrDefault(flags.Contains)
            ?? Spelling.Nearest(stem, flags.Select(flag => flag[2..]))?.Insert(0, "--")
            ?? flags.Find(flag => stem.Length > 2 && flag.Contains(stem, StringComparison.Ordinal));
        return nearest is null ? null : $"Did you mean '{nearest}'?";
    }
}

using System.Text.RegularExpressions;
using Microsoft.Extensions.FileSystemGlobbing;

namespace Dent.Cli.Hosting;

/// <summary>
/// Expands the patterns that the shell has left alone, as those of Windows do and any does within quotes.
/// </summary>
internal static class Wildcards
{
    private const string Marks = "*?[";

    /// <summary>A name that a file really has is never a pattern.</summary>
    /// <exception cref="Text.InvalidInputException">A pattern matches no file.</exception>
    public static string[] Expand(Host host, string[] names) =>
    [
        .. names.SelectMany(name =>
            name.AsSpan().ContainsAny(Marks) && !File.Exists(host.Resolve(name)) ? Matches(host, name) : [name]),
    ];

    // Only this method names the library, so that it is loaded only for a pattern.
    private static List<string> Matches(Host host, string pattern)
    {
        var path = pattern.Replace(Path.DirectorySeparatorChar, '/');
        var folder = pattern[..(path.LastIndexOf('/', path.AsSpan().IndexOfAny(Marks)) + 1)];
        var rest = path[folder.Length..];
        if (rest.Split('/').Contains(".."))
        {
            throw CommandErrors.NoMatch(pattern);
        }

        // The matcher knows only * and **, so it looks for more, and what it finds is sifted.
        var matcher = new Matcher(StringComparison.OrdinalIgnoreCase);
        matcher.AddInclude(Regex.Replace(rest, @"\**(?:(?:\?|\[[^\]/]+\])\**)+", "*"));
        var root = Path.GetFullPath(host.Resolve(folder + "."));
        var sieve = SieveFor(rest);
        var found = matcher.GetResultsInFullPath(root)
            .Select(file => Path.GetRelativePath(root, file))
            .Where(file => sieve.IsMatch(file.Replace(Path.DirectorySeparatorChar, '/')));
        List<string> names = [.. found.Select(file => folder + file).Order(StringComparer.Ordinal)];
        return names.Count > 0 ? names : throw CommandErrors.NoMatch(pattern);
    }

    /// <summary>As in a shell, a wildcard does not match the dot that starts a hidden file's name.</summary>
    private static Regex SieveFor(string pattern)
    {
        static string Translated(Match part) => part.Value switch
        {
            "**/" => "(?:[^/.][^/]*/)*",
            "*" => "[^/]*",
            "?" => "[^/]",
            ['[', '!' or '^', _, .., ']'] => $"[^/{Regex.Escape(part.Value[2..^1])}]",
            ['[', _, .., ']'] => $"[{Regex.Escape(part.Value[1..^1])}]",
            var plain => Regex.Escape(plain),
        };

        var notHidden = pattern.Split('/')[^1].StartsWith('.') ? "" : @"(?!(?:.*/)?\.[^/]*\z)";
        var body = Regex.Replace(pattern, @"\*\*/|\[[^\]/]+\]|.", Translated);
        try
        {
            return new Regex($@"^{notHidden}{body}\z", OperatingSystem.IsWindows() ? RegexOptions.IgnoreCase : default);
        }
        catch (RegexParseException)
        {
            // A range such as [9-1] holds nothing.
            return new Regex("(?!)");
        }
    }
}

using System.Text.RegularExpressions;
using Dent.Syntax;

namespace Dent.Analysis.Sweeps;

/// <summary>Where a number stands in the JSON of <c>dent risk</c>.</summary>
/// <param name="IsAttacked">Whether it is of the attacked system, and not the honest one.</param>
/// <param name="Kind">What it is about.</param>
/// <param name="Name">The name of that, with its index if it is in a family.</param>
/// <param name="Leaf">The rest of the path, such as <c>unwarned.most</c>.</param>
internal sealed partial record RiskColumn(bool IsAttacked, WatchKind Kind, string Name, string Leaf)
{
    public string Path => $"{(IsAttacked ? "attacked" : "honest")}.{Kind.Word()}s.{Name}.{Leaf}";

    /// <summary>The first key of <see cref="Leaf"/>, such as <c>unwarned</c>.</summary>
    public string Key => Leaf.Split('.')[0];

    /// <summary>Whether it is the value of an estimate. Each watch in a sweep with runs has such a column.</summary>
    public bool IsEstimate => Leaf.EndsWith(".estimate", StringComparison.Ordinal);

    /// <summary>Another part of the same estimate, such as its <c>low</c>.</summary>
    public RiskColumn Beside(string part) => this with { Leaf = $"{Key}.{part}" };

    /// <summary>The column with this path, or null if it is no path.</summary>
    public static RiskColumn? Parse(string path)
    {
        var match = PathForm().Match(path);
        string Part(string name) => match.Groups[name].Value;
        return match.Success && SweepAxis.Word().IsMatch(Part("word"))
            ? new(
                Part("system") == "attacked",
                Enum.Parse<WatchKind>(Part("kind"), ignoreCase: true),
                Part("name"),
                Part("leaf"))
            : null;
    }

    [GeneratedRegex("""
        ^(?<system>honest|attacked) \. (?<kind>hazard|detector|measure)s
        \. (?<name>(?<word>[^.\[]+) (\[[\w\p{Cs}\p{M}./-]+\])?)
        \. (?<leaf>[a-z_]+ (\.[a-z]+)?)\z
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex PathForm();
}

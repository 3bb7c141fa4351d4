using System.Text.RegularExpressions;
using Dent.Binding;
using Dent.Numerics;

namespace Dent.Analysis.Sweeps;

/// <summary>
/// A name and the values that a sweep gives it. Each value has one spelling, which is both an expression of the
/// language and a cell that no spreadsheet takes for a formula. A range is never listed, so its length costs no memory.
/// </summary>
internal sealed partial class SweepAxis
{
    private readonly RangeType? range;
    private readonly IReadOnlyList<string> list = [];
    private readonly Dictionary<string, int> positions = [];

    public SweepAxis(string name, RangeType range)
    {
        Name = name;
        this.range = range;
    }

    /// <summary>An axis of distinct values. Numbers that count up evenly make the same axis as their range.</summary>
    public SweepAxis(string name, IReadOnlyList<string> values)
    {
        Name = name;
        list = values;
        positions = values.Index().ToDictionary(value => value.Item, value => value.Index);
        if (values.Count > 1 && Number(values[0]) is { } first && Number(values[1]) is { } second && second > first)
        {
            var even = new RangeType(first, second - first, values.Count);
            range = values.Index().All(value => value.Item == Spell(even.ValueAt(value.Index))) ? even : null;
        }
    }

    public string Name { get; }

    public int Count => range?.Count ?? list.Count;

    public IEnumerable<string> Values => Enumerable.Range(0, Count).Select(position => this[position]);

    public string this[int position] => range is null ? list[position] : Spell(range.ValueAt(position));

    /// <summary>
    /// A decimal where one is exact, and else a fraction. Spreadsheets would run -1/3 as a formula, so it gets
    /// parentheses.
    /// </summary>
    public static string Spell(Rational number)
    {
        var text = number.ToLiteral();
        return number.Sign < 0 && text.Contains('/') ? $"({text})" : text;
    }

    /// <summary>The number that is spelt exactly so, if any.</summary>
    public static Rational? Number(string value)
    {
        var isNumber = Rational.Read(value.AsSpan().Trim("()"), out var number) == NumberSyntax.Valid;
        return isNumber && Spell(number) == value ? number : null;
    }

    /// <summary>Whether the text is a name, as are the members of enums and the booleans.</summary>
    [GeneratedRegex(@"^[\p{L}\p{Cs}_][\p{L}\p{Cs}\p{Nd}\p{M}_]*\z")]
    public static partial Regex Word();

    /// <summary>The value's position, or -1.</summary>
    public int IndexOf(string value)
    {
        if (range is null)
        {
            return positions.GetValueOrDefault(value, -1);
        }

        return Number(value) is { } number ? range.IndexOf(number) : -1;
    }

    /// <summary>The axis as <c>--over</c> takes it. Equal axes have equal texts, which sweeps' records store.</summary>
    public override string ToString() => $"{Name}={(range is { Count: > 1 } ? range.Name : string.Join(',', Values))}";
}

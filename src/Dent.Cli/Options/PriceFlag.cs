using System.CommandLine;
using Dent.Analysis.Auditing;
using Dent.Analysis.Protecting;
using Dent.Binding;
using Dent.Cli.Hosting;
using Dent.Numerics;
using Dent.Text;

namespace Dent.Cli.Options;

/// <summary><c>--price NAME=N</c>: what it costs to protect a device.</summary>
internal sealed class PriceFlag
{
    private const long HighestPrice = 1_000_000_000_000_000;

    public Option<string[]> Option { get; } = Flag.Repeatable(
        "--price",
        "NAME=N",
        "What it costs to protect a device, or each member of a family. The default is 1. May be repeated");

    /// <summary>The price of each of the seizer's devices.</summary>
    public List<Rational> Read(ParseResult arguments, Seizer seizer)
    {
        var names = DevicePrices.NamesIn(seizer);
        Dictionary<string, Rational> given = [];
        foreach (var text in arguments.All(Option))
        {
            var (name, price) = Parse(text);
            if (!names.Contains(name))
            {
                var help = Spelling.DidYouMean(name, names)
                    ?? $"The system has {BindingErrors.List(names.DefaultIfEmpty("none"))}.";
                throw CommandErrors.BadValue(Option.Name, text, "the name of a sensor or an actuator", help);
            }

            if (!given.TryAdd(name, price))
            {
                throw CommandErrors.Repeated($"{Option.Name} {name}");
            }
        }

        return DevicePrices.Of(seizer, given);
    }

    private (string Name, Rational Price) Parse(string text) =>
        text.Split('=', 2) is [var name, var number] && Rational.Read(number, out var price) == NumberSyntax.Valid
            && price.Sign >= 0 && price <= HighestPrice
            ? (name.Replace(" ", "", StringComparison.Ordinal), price)
            : throw CommandErrors.BadValue(Option.Name, text, "NAME=N, with a number from 0 to 1e15", Advice(text));

    private string Advice(string text) =>
        (text.Count('=') > 1 ? FlagAdvice.OnAssignments(Option.Name, text) : null)
        ?? $"Write it as in {Option.Name} vent=2.5.";
}

using System.CommandLine;
using Dent.Analysis;
using Dent.Analysis.Risks;
using Dent.Cli.Hosting;
using Dent.Risk;
using Dent.Syntax;

namespace Dent.Cli.Options;

/// <summary>
/// The flags that make up <see cref="RiskOptions"/>, and those that add a hazard, a detector or a measure.
/// </summary>
internal sealed class RiskFlags
{
    private readonly Dictionary<WatchKind, Option<string[]>> watches = new()
    {
        [WatchKind.Hazard] =
            Flag.Repeatable("--hazard", "NAME=EXPR", "Add a condition that must not come about. May be repeated"),
        [WatchKind.Detector] =
            Flag.Repeatable("--detector", "NAME=EXPR", "Add a condition that counts as an alarm. May be repeated"),
        [WatchKind.Measure] = Flag.Repeatable("--measure", "NAME=EXPR", "Add a number to follow. May be repeated"),
    };

    /// <summary>For the commands that measure either the impact or the risk.</summary>
    public Option<string?> By { get; } = Flag.Value("--by", "impact|risk", "What to measure. The default is impact");

    public Option<string[]> Only { get; } =
        Flag.Repeatable("--only", "NAME", "Judge only this hazard or measure. May be repeated");

    public Option<string?> Inputs { get; } = Flag.Value(
        "--inputs", "open|random", "Whether the inputs may do their worst (open, the default) or are drawn evenly");

    public Option<bool> Exact { get; } =
        Flag.Switch("--exact", "Give fractions, in place of values that are proven to nine digits");

    public Threshold Threshold { get; } = Threshold.OnRisk();

    public Option Measure => watches[WatchKind.Measure];

    /// <summary>All but <see cref="By"/>.</summary>
    public IReadOnlyList<Option> All => [.. watches.Values, Only, Inputs, Exact, Threshold.Option];

    /// <summary>Adds <see cref="By"/>, and the others as flags that go with <c>--by risk</c>.</summary>
    public void AddBesideImpact(Command command, params IReadOnlyList<Option> except)
    {
        Flag.Mark(All, "By risk");
        command.AddFlags([By, .. All], except);
    }

    /// <summary>Reads <see cref="By"/>, and refuses the flags that belong to the other choice.</summary>
    public bool AsksForRisk(ParseResult arguments, params IEnumerable<Option> onlyForImpact)
    {
        if (arguments.Choice(By, "impact", "risk") == "risk")
        {
            arguments.Forbid($"{By.Name} risk", onlyForImpact);
            return true;
        }

        RefuseBesideImpact(arguments, All);
        return false;
    }

    /// <summary>Refuses the first of these flags that is given. Call it when the impact is asked for.</summary>
    public void RefuseBesideImpact(ParseResult arguments, IEnumerable<Option> onlyForRisk)
    {
        if (onlyForRisk.FirstOrDefault(arguments.Has) is { } stray)
        {
            throw CommandErrors.Conflict(
                $"{stray.Name} goes only with {By.Name} risk", "Add that, or leave this flag out.");
        }
    }

    public RiskOptions Read(ParseResult arguments) => new()
    {
        DrawsInputs = arguments.Choice(Inputs, "open", "random") == "random",
        Arithmetic = arguments.Has(Exact) ? Arithmetic.Exact : null,
        Threshold = Threshold.Read(arguments),
        Only = [.. arguments.All(Only).SelectMany(names => names.Split(',', StringSplitOptions.TrimEntries))],
    };

    /// <summary>The model with what the flags add to it.</summary>
    public Model Extend(ParseResult arguments, Model model) => model.WithWatches(ReadWatches(arguments));

    /// <summary>What the flags add to the model, for <see cref="Model.WithWatches"/>.</summary>
    public List<(WatchKind Kind, string Text)> ReadWatches(ParseResult arguments)
    {
        List<(WatchKind Kind, string Text)> added = [];
        foreach (var (kind, flag) in watches)
        {
            HashSet<string> names = [];
            foreach (var text in arguments.All(flag))
            {
                // The = of <=, >=, != or == belongs to a condition, so what comes before it is no name.
                var sides = text.Split('=', 2, StringSplitOptions.TrimEntries);
                if (sides is not [[.., not ('<' or '>' or '!')] name, [not '=', ..]])
                {
                    var example = kind == WatchKind.Measure ? "height=level" : "high=level > 1000";
                    throw CommandErrors.BadValue(
                        flag.Name, text, "NAME=EXPR", $"Name it, as in {flag.Name} \"{example}\".");
                }

                if (!names.Add(name))
                {
                    throw CommandErrors.Repeated($"{flag.Name} {name}");
                }

                added.Add((kind, text));
            }
        }

        return added;
    }
}

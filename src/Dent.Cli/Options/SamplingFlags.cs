using System.CommandLine;
using Dent.Analysis.Estimating;
using Dent.Cli.Hosting;
using Dent.Numerics;

namespace Dent.Cli.Options;

/// <summary>The flags that ask for estimates from random runs, in place of an exact risk.</summary>
/// <param name="fixedSeed">What holds without <c>--seed</c>, or null for a fresh seed each time.</param>
internal sealed class SamplingFlags(ulong? fixedSeed = null)
{
    // A seed that Dent picks is short, to be typed again.
    private const int PickedSeeds = 1_000_000;

    public Option<string?> Runs { get; } = Flag.Value(
        "--runs", "N", "Estimate the risk from N random runs, and build no states. It needs --horizon");

    public Option<string?> Seed { get; } = Flag.Value(
        "--seed",
        "S",
        "A whole number that fixes the runs. The default is "
            + (fixedSeed is null ? "a fresh one, which is printed" : $"{fixedSeed.Value}, so that shards agree"));

    public Option<string?> Confidence { get; } = Flag.Value(
        "--confidence", "C", "How often an estimate's interval is to hold the true value. The default is 0.95");

    public IReadOnlyList<Option> All => [Runs, Seed, Confidence];

    /// <summary>How to sample, or null without <see cref="Runs"/>. It refuses flags without an effect.</summary>
    public SamplingOptions? Read(ParseResult arguments, AnalysisFlags analysis, RiskFlags risk)
    {
        if (arguments.Whole(Runs, 1, SamplingOptions.MostRuns) is not { } runs)
        {
            RefuseWithoutRuns(arguments, Seed, Confidence);
            return null;
        }

        RefuseExactFlags(arguments, analysis, risk);
        if (!arguments.Has(analysis.Horizon))
        {
            throw CommandErrors.Missing(
                $"{Runs.Name} needs --horizon K", "A run has to end. Say after how many slots, as in --horizon 100.");
        }

        return new(runs, ReadSeed(arguments, Seed, fixedSeed)) { Confidence = ReadConfidence(arguments) };
    }

    public void RefuseWithoutRuns(ParseResult arguments, params IEnumerable<Option> flags)
    {
        if (!arguments.Has(Runs) && flags.FirstOrDefault(arguments.Has) is { } stray)
        {
            throw CommandErrors.Conflict(
                $"{stray.Name} goes only with {Runs.Name} N",
                "Add that to estimate the risk from random runs, or leave this flag out.");
        }
    }

    private void RefuseExactFlags(ParseResult arguments, AnalysisFlags analysis, RiskFlags risk)
    {
        void Refuse(bool isGiven, string flag, string reason)
        {
            if (isGiven)
            {
                throw CommandErrors.Conflict($"{flag} does not go with {Runs.Name}", $"{reason} Keep one.");
            }
        }

        var hasOpenInputs = arguments.Text(risk.Inputs) == "open";
        Refuse(arguments.Has(risk.Exact), risk.Exact.Name, "Random runs give only estimates.");
        Refuse(hasOpenInputs, $"{risk.Inputs.Name} open", "Runs draw their inputs, and cannot seek the worst ones.");
        Refuse(arguments.Has(analysis.MaxStates), analysis.MaxStates.Name, "Runs build no states to limit.");
        Refuse(arguments.Has(analysis.NoReduce), analysis.NoReduce.Name, "Runs build no states to reduce.");
    }

    /// <summary>The seed that a flag gives, or else the usual one, or else a fresh one.</summary>
    public static ulong ReadSeed(ParseResult arguments, Option<string?> seed, ulong? usual = null)
    {
        static bool IsSeed(Rational value) => value.IsInteger && value.Sign >= 0 && value <= long.MaxValue;
        var given = arguments.Number(seed, $"a whole number from 0 to {long.MaxValue}", IsSeed);
        return (ulong?)given?.Numerator ?? usual ?? (ulong)Random.Shared.Next(PickedSeeds);
    }

    private Rational ReadConfidence(ParseResult arguments)
    {
        const string Expected = $"a number above 0 and at most {SamplingOptions.MostConfidence}, such as 0.99";
        if (arguments.Text(Confidence) is { } text
            && Rational.Read(text.TrimEnd('%'), out var percent) == NumberSyntax.Valid
            && (percent > 1 || text.EndsWith('%'))
            && SamplingOptions.IsConfidence(percent / 100))
        {
            var help = $"For {percent.ToLiteral()}%, write {Confidence.Name} {(percent / 100).ToLiteral()}.";
            throw CommandErrors.BadValue(Confidence.Name, text, Expected, help);
        }

        return arguments.Number(Confidence, Expected, SamplingOptions.IsConfidence) ?? SamplingOptions.UsualConfidence;
    }
}

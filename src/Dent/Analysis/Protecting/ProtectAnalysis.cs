using System.Numerics;
using Dent.Analysis.Auditing;
using Dent.Analysis.Risks;
using Dent.Control;
using Dent.Numerics;
using Dent.Text;

namespace Dent.Analysis.Protecting;

/// <summary>
/// Finds the cheapest devices to keep from an attacker who seizes all others. The time limit holds for the whole
/// search, and the limit on states for each set that it tries.
/// </summary>
internal sealed class ProtectAnalysis
{
    private readonly Seizer seizer;
    private readonly AnalysisOptions options;
    private readonly Rational threshold;
    private readonly Budget budget;
    private readonly DangerSearch search;
    private readonly Dictionary<BigInteger, WorstFinding> findings = [];

    /// <param name="seizer">The system and its devices. Its question must have the same threshold.</param>
    /// <param name="prices">Each device's.</param>
    /// <param name="threshold">The most risk that is acceptable.</param>
    /// <param name="options">The horizon and the delivery.</param>
    /// <param name="budget">What may be spent.</param>
    public ProtectAnalysis(
        Seizer seizer, IReadOnlyList<Rational> prices, Rational threshold, AnalysisOptions options, Budget budget)
    {
        this.seizer = seizer;
        this.options = options;
        this.threshold = threshold;
        this.budget = budget;
        search = new DangerSearch(prices, IsDangerous, budget);
    }

    /// <summary>A limit does not throw: the result then holds what is proven.</summary>
    /// <exception cref="InvalidInputException">The model has a fault, honest or with some devices seized.</exception>
    public Protection Run()
    {
        // The honest risk is worth knowing in full, even if it is too high.
        var honest = seizer.Measure([], options, isEnough: proven => proven.Lower.IsOne, budget);
        findings[BigInteger.Zero] = honest;
        var result = new Protection(honest.Worst, Cheapest: null, DangerousSets: [])
        {
            Skipped = seizer.Skipped,
            Warnings = honest.Warnings,
            SetsTried = 1,
        };
        if (honest.Worst.Risk.Upper > threshold)
        {
            return honest.Worst.Risk.Lower > threshold
                ? result with { DangerousSets = [SetOf(BigInteger.Zero)] }
                : result with { Stop = honest.Stop };
        }

        Stop? stop = null;
        try
        {
            search.Run();
        }
        catch (OutOfBudgetException exhausted)
        {
            stop = exhausted.Stop;
        }

        var dangerous = search.MinimalDangerous.OrderBy(BigInteger.PopCount).ThenBy(set => set);
        return result with
        {
            Cheapest = search.Cheapest is { } kept ? DefenceOf(kept) : null,
            DangerousSets = [.. dangerous.Select(SetOf)],
            SetsTried = findings.Count,
            Stop = stop,
        };
    }

    private Defence DefenceOf(BigInteger kept) =>
        new(DevicesOf(kept), search.PriceOf(kept), Rest: SetOf(search.Everything ^ kept));

    private List<AuditedDevice> DevicesOf(BigInteger set) =>
        [.. search.ItemsOf(set).Select(device => seizer.Devices[device])];

    private SeizedSet SetOf(BigInteger set) => new(DevicesOf(set), findings[set].Worst);

    private bool IsDangerous(BigInteger set)
    {
        var devices = DevicesOf(set);
        var attack = seizer.AttackOn(devices);
        WorstFinding finding;
        try
        {
            finding = seizer.Measure(devices, options, isEnough: proven => proven.Lower > threshold, budget);
            findings[set] = finding;
        }
        catch (InvalidInputException fault)
        {
            throw new InvalidInputException([.. fault.Diagnostics, RiskErrors.UnderAttack(attack)]);
        }

        var risk = finding.Worst.Risk;
        if (risk.Lower <= threshold && risk.Upper > threshold)
        {
            throw new OutOfBudgetException(finding.Stop!.Cause, $"under {attack}, {finding.Stop.Reason}");
        }

        return risk.Lower > threshold;
    }
}

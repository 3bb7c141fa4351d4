using Dent.Binding;
using Dent.Numerics;

namespace Dent.Semantics.Physical;

/// <summary>
/// Proves that a state variable's <c>next</c> has no fault, by trying every value of what it names. Only such a
/// variable may be left out of an analysis: any other is followed, so that its fault is found if a run has it.
/// </summary>
internal static class RangeProof
{
    private const int MostCombinations = 50_000;

    public static bool Holds(int variable, ModelTables tables)
    {
        var port = tables.Ports[variable];
        var sources = tables.Ports.Sources(variable);
        if (sources.Any(source => tables.Ports[source].Kind == DeviceKind.Draw))
        {
            return false;
        }

        var combinations = sources.Aggregate(1.0, (product, source) => product * tables.Ports[source].ValueCount);
        if (port.Device.Next is not { } next || combinations > MostCombinations)
        {
            return port.Device.Next is null;
        }

        var values = new int[sources.Length];
        Rational ValueOf(int source) => tables.Ports[source].ValueAt(values[Array.IndexOf(sources, source)]);
        var quantities = new Quantities(tables.Ports, ValueOf);
        var randomParts = RandomEvaluator.RandomParts(next);
        int[] sizes = [.. sources.Select(source => tables.Ports[source].ValueCount)];
        try
        {
            do
            {
                tables.Budget.Check();
                var evaluator = new RandomEvaluator(randomParts, quantities, tables.Budget);
                var nextValues = evaluator.Evaluate(next, port.Variables).Keys;
                if (!nextValues.All(port.Device.Type!.Contains))
                {
                    return false;
                }
            }
            while (Odometer.Advance(values, sizes));
            return true;
        }
        catch (EvaluationException)
        {
            return false;
        }
    }
}

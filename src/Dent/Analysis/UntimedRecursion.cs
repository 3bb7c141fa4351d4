using Dent.Binding;
using Dent.Numerics;
using Dent.Syntax;
using Dent.Text;

namespace Dent.Analysis;

/// <summary>
/// Looks in the text for a process that can come back to itself within a slot. Exploring finds a forgotten tick as a
/// circle of states, but a continuous run never repeats a state: it goes round until its noise leads it out.
/// </summary>
internal static class UntimedRecursion
{
    /// <summary>A note on one such call that the system can come to, or null if there is none.</summary>
    public static Diagnostic? Find(ProcessDefinition system)
    {
        var calls = BoundTree.Reachable(system.Body).OfType<BoundCall>();
        var definitions = calls.Select(call => call.Definition).Prepend(system).Distinct().ToList();
        var numbers = definitions.Index().ToDictionary(each => each.Item, each => each.Index);
        var untimedCalls = definitions.ConvertAll(each => each.Body.Parts(Untimed).OfType<BoundCall>().ToList());
        var graph = Digraph.Build(
            definitions.Count,
            (caller, called) => called.AddRange(untimedCalls[caller].Select(call => numbers[call.Definition])));
        var circles = new StrongComponents(graph);

        // From the last, since the call that closes a circle is likelier to lack its tick than the one that opens it.
        for (var caller = definitions.Count - 1; caller >= 0; caller--)
        {
            var circle = circles.Of(caller);
            if (untimedCalls[caller].Find(call => circles.Of(numbers[call.Definition]) == circle) is { } back)
            {
                return NoteOn(back);
            }
        }

        return null;
    }

    private static Diagnostic NoteOn(BoundCall call) => new(
        Severity.Note,
        "D514",
        $"{SyntaxErrors.Quoted(call.Definition.Name)} may be called again here with no tick in between",
        call.Location,
        "It would then repeat within one slot. If that is not meant, put 'tick .' before the call.");

    /// <summary>The children that come in the same slot. A delay of 0 slots is taken to be meant.</summary>
    private static IReadOnlyList<BoundProcess> Untimed(BoundProcess process) => process switch
    {
        BoundDelay or BoundTamper => [],
        BoundPrefix prefix => [prefix.Next],
        _ => process.Children(),
    };
}

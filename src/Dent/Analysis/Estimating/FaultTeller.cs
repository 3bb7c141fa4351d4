using Dent.Binding;
using Dent.Control;
using Dent.Sampling;
using Dent.Sampling.Compiling;
using Dent.Sampling.Running;
using Dent.Semantics.Rules;
using Dent.Text;

namespace Dent.Analysis.Estimating;

/// <summary>Makes a run that met a fault once more, and tells how it got there.</summary>
internal static class FaultTeller
{
    // A run may be a million slots long, and a slot a million steps. What went wrong shows in the last ones.
    private const int MostSlots = 4;
    private const int MostSteps = 24;
    private const int MostQuantities = 40;

    /// <param name="faulty">The run.</param>
    /// <param name="narrated">The model, compiled as it was but narrated.</param>
    /// <param name="gates">As they were.</param>
    /// <param name="seed">As it was.</param>
    public static Diagnostic Tell(FaultyRunException faulty, CompiledModel narrated, Gates gates, ulong seed)
    {
        var fault = faulty.Fault.Diagnostic;
        var runner = new Runner(narrated, gates, narrated.Layout.Network.Tables.Budget.Check);
        var machine = runner.Machine;
        var words = new RunWords(narrated, machine, isBrief: false);
        var firstTold = faulty.Slot - MostSlots + 1;
        Queue<Func<string>> steps = [];
        var isWhole = firstTold <= 1;
        void Add(Func<string> step)
        {
            var slot = machine.Slot;
            steps.Enqueue(() => $"slot {slot}: {step()}");
            isWhole &= steps.Count <= MostSteps || !steps.TryDequeue(out _);
        }

        try
        {
            runner.Begin(seed, faulty.Run);
            if (!faulty.IsAttacked)
            {
                runner.CallOffAttack();
            }

            for (; machine.Slot <= faulty.Slot; runner.Tick())
            {
                if (machine.Slot >= firstTold)
                {
                    machine.Listener = deed => Add(() => Sentence(deed, words));
                    var told = words.World().Take(MostQuantities);
                    var world = string.Join(", ", told.Select(entry => $"{entry.Port.Name} = {entry.Value}"));
                    if (world.Length > 0)
                    {
                        Add(() => $"begins with {world}");
                    }
                }

                runner.PlaySlot();
                runner.Judge();
            }
        }
        catch (EvaluationException)
        {
            Add(() => "the next step has the error");
        }
        catch (OutOfBudgetException)
        {
            return fault;
        }

        var side = faulty.IsAttacked ? "attacked" : "honest";
        var title = $"{(isWhole ? "" : "the end of ")}{side} run {faulty.Run + 1} from seed {seed}";
        List<string> sentences = [.. steps.Select(step => step())];
        return new(fault.Severity, fault.Code, fault.Message, fault.Location, fault.Help, sentences)
        {
            RunTitle = title,
        };
    }

    private static string Sentence(Deed deed, RunWords words) => Narrator.Sentence(
        RunWords.KindOf(deed), deed.Port, words.ValueIn(deed), deed.Actor.Name, deed.Partner?.Name, isTampered: false);
}

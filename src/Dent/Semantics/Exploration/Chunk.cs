using Dent.Control;
using Dent.Semantics.Rules;

namespace Dent.Semantics.Exploration;

/// <summary>The moves of a run of states, with the numbers of those targets that were known beforehand.</summary>
internal sealed class Chunk(Stepper stepper)
{
    private readonly int[] source = new int[stepper.Layout.Width];
    private readonly List<int> firstStep = [];
    private readonly List<int> known = [];

    public StepBuffer Steps { get; } = stepper.NewBuffer();

    public bool IsFilled { get; private set; }

    public (int First, int End) StepsOf(int place) => (firstStep[place], firstStep[place + 1]);

    public int Known(int outcome) => outcome < known.Count ? known[outcome] : -1;

    public void Fill(ReadOnlySpan<int> states, StateTable table)
    {
        Steps.Clear();
        known.Clear();
        firstStep.Clear();
        firstStep.Add(0);
        foreach (var state in states)
        {
            table.Read(state, source);
            stepper.AddSteps(source, Steps);
            firstStep.Add(Steps.Count);
        }
    }

    /// <summary>A miss or a fault leaves the chunk to the one thread, which meets it in its turn.</summary>
    public void TryFill(ReadOnlySpan<int> states, StateTable table)
    {
        try
        {
            Fill(states, table);
            for (var outcome = 0; outcome < Steps.OutcomeCount; outcome++)
            {
                known.Add(table.Find(Steps.State(outcome)));
            }

            IsFilled = true;
        }
        catch (Exception stop) when (stop is CacheMissException or Binding.EvaluationException or OutOfBudgetException)
        {
            IsFilled = false;
        }
    }
}

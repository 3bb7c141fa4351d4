using Dent.Numerics;
using Dent.Semantics.Physical;
using Dent.Semantics.Reduction;
using Dent.Systems;

namespace Dent.Semantics.Rules;

/// <summary>The buffers of one thread for <see cref="TimeRules"/>.</summary>
internal sealed class TickScratch(Layout layout)
{
    public int[] Inputs { get; } = new int[layout.World.Inputs.Length];

    public int[] Shown { get; } = new int[layout.World.Inputs.Length + layout.World.Observations.Length];

    /// <summary>
    /// The state with the new inputs and all else old, and then the declared draws. It is what <c>next</c> sees.
    /// </summary>
    public int[] Basis { get; } = new int[layout.Width + layout.World.Draws.Length];

    /// <summary>
    /// The declared draws that have a value so far: the values that each has yet to take, and the chance of those
    /// before it.
    /// </summary>
    public Stack<(ArraySegment<ValueChance> Left, int Share)> OpenDraws { get; } = [];

    /// <summary>The composition and the components after the tick, once <see cref="HasTicked"/>.</summary>
    public int[] Ticked { get; } = new int[layout.World.FirstField];

    public bool HasTicked { get; set; }

    public ValueChance[][] Draws { get; } = new ValueChance[layout.World.Evolving.Length][];

    public int[] DrawCounts { get; } = new int[layout.World.Evolving.Length];

    public int[] Drawn { get; } = new int[layout.World.Evolving.Length];
}

/// <summary>The tick: the inputs are chosen, the state variables evolve, and every process moves on a slot.</summary>
internal sealed class TimeRules(Layout layout, LabelTable labels, Reducer reducer)
{
    private readonly ModelTables tables = layout.Network.Tables;
    private readonly World world = layout.World;
    private readonly (int Port, Formula Next)[] evolving = layout.World.Evolving;
    private readonly (int Field, Formula Value)[] draws = layout.World.Draws;
    private readonly Dictionary<(int, int), int> products = [];
    private readonly bool drawsInputs = layout.Network.Closure is { DrawsInputs: true };
    private int? chanceOfInputs;

    /// <summary>How many values each input has.</summary>
    public int[] InputSizes { get; } = [.. layout.World.Inputs.Select(input => input.ValueCount)];

    /// <summary>How many ticks a state has.</summary>
    public double FanOut { get; } = layout.World.Inputs.Aggregate(1.0, (product, input) => product * input.ValueCount);

    /// <summary>Appends one tick for each choice of inputs or, where they are drawn, one tick for all.</summary>
    public void AddTicks(ReadOnlySpan<int> state, StepBuffer into)
    {
        layout.CheckBranching(FanOut, "one tick", "choices for its inputs");
        var scratch = Prepare(state, into);
        var choice = 0;
        Array.Clear(scratch.Inputs);
        do
        {
            if (choice == 0 || !drawsInputs)
            {
                Begin(scratch, choice++, into);
            }

            AddOutcomes(scratch, drawsInputs ? ChanceOfInputs() : DistributionTable.Certain, into);
        }
        while (Odometer.Advance(scratch.Inputs, InputSizes));
    }

    /// <summary>Appends a tick of a closed network that leaves the state as it is, and returns its outcome.</summary>
    public Span<int> AddIdleTick(ReadOnlySpan<int> state, StepBuffer into)
    {
        into.Begin(new Step(StepKind.Tick, labels.Tick([]), default, 0));
        return into.Add(state, DistributionTable.Certain, 0);
    }

    /// <summary>
    /// Appends the tick for one choice of inputs. With <paramref name="pick"/>, which settles each state variable, it
    /// has one outcome.
    /// </summary>
    public void AddTick(
        ReadOnlySpan<int> state,
        ReadOnlySpan<int> inputs,
        StepBuffer into,
        Func<ValueChance[], ValueChance>? pick = null)
    {
        var scratch = Prepare(state, into);
        inputs.CopyTo(scratch.Inputs);
        Begin(scratch, 0, into);
        AddOutcomes(scratch, DistributionTable.Certain, into, pick);
    }

    /// <summary>The inputs of a tick of <see cref="AddTicks"/>.</summary>
    public int[] InputsOf(int choice)
    {
        var inputs = new int[InputSizes.Length];
        for (var i = inputs.Length - 1; i >= 0; i--)
        {
            (choice, inputs[i]) = Math.DivRem(choice, InputSizes[i]);
        }

        return inputs;
    }

    private TickScratch Prepare(ReadOnlySpan<int> state, StepBuffer into)
    {
        var scratch = into.Tick ??= new TickScratch(layout);
        state.CopyTo(scratch.Basis);
        scratch.HasTicked = false;
        layout.SetPhase(scratch.Basis, Phase.Open);
        if (layout.Judge is { } judge)
        {
            scratch.Basis[judge.Outputs.Field] = OutputLog.Nothing;
        }

        for (var i = 0; i < world.Observations.Length; i++)
        {
            scratch.Shown[InputSizes.Length + i] = world.Observations[i].In(state)[0].Index;
        }

        return scratch;
    }

    private int ChanceOfInputs()
    {
        if (chanceOfInputs is null)
        {
            tables.Gate.BeforeWrite();
            chanceOfInputs = tables.Probabilities.Intern(Rational.One / (long)FanOut);
        }

        return chanceOfInputs.Value;
    }

    private void Begin(TickScratch scratch, int choice, StepBuffer into)
    {
        scratch.Inputs.CopyTo(scratch.Shown, 0);
        var shown = scratch.Shown.AsSpan(layout.Network.HideEnvironment ? InputSizes.Length : 0);
        into.Begin(new Step(StepKind.Tick, labels.Tick(shown), default, choice));
    }

    /// <summary>
    /// Adds the outcomes for the inputs in the scratch space, which have the chance <paramref name="share"/>.
    /// </summary>
    private void AddOutcomes(
        TickScratch scratch, int share, StepBuffer into, Func<ValueChance[], ValueChance>? pick = null)
    {
        scratch.Inputs.CopyTo(scratch.Basis, world.FirstField);
        var (open, firstOutcome) = (scratch.OpenDraws, into.OutcomeCount);
        open.Clear();
        while (true)
        {
            // What a draw can be depends on those before it, so they are counted through like the digits of a number.
            if (open.Count < draws.Length)
            {
                open.Push((Options(draws[open.Count].Value, scratch, pick), share));
            }
            else
            {
                AddEvolutions(scratch, share, into, pick);
                layout.CheckBranching(into.OutcomeCount - firstOutcome, "one tick", "outcomes for its draws");
                while (open.TryPeek(out var last) && last.Left.Count == 0)
                {
                    open.Pop();
                }
            }

            if (!open.TryPop(out var draw))
            {
                return;
            }

            scratch.Basis[draws[open.Count].Field] = draw.Left[0].Index;
            share = Product(draw.Share, draw.Left[0].ProbabilityId);
            open.Push(draw with { Left = draw.Left[1..] });
        }
    }

    /// <summary>All values of the formula, or only the one that <paramref name="pick"/> makes certain.</summary>
    private static ValueChance[] Options(Formula formula, TickScratch scratch, Func<ValueChance[], ValueChance>? pick)
    {
        var all = formula.In(scratch.Basis);
        return pick is null ? all : [pick(all) with { ProbabilityId = DistributionTable.Certain }];
    }

    /// <summary>
    /// Adds each way in which the state variables can move on, now that the inputs and the declared draws are settled.
    /// </summary>
    private void AddEvolutions(TickScratch scratch, int share, StepBuffer into, Func<ValueChance[], ValueChance>? pick)
    {
        var outcomes = 1.0;
        for (var i = 0; i < evolving.Length; i++)
        {
            scratch.Draws[i] = Options(evolving[i].Next, scratch, pick);
            scratch.DrawCounts[i] = scratch.Draws[i].Length;
            outcomes *= scratch.DrawCounts[i];
        }

        var outcomesOfTick = drawsInputs ? outcomes * FanOut : outcomes;
        layout.CheckBranching(outcomesOfTick, "one tick", "outcomes for its state variables");
        Array.Clear(scratch.Drawn);
        do
        {
            tables.Budget.Check();
            AddOutcome(scratch, share, into);
        }
        while (Odometer.Advance(scratch.Drawn, scratch.DrawCounts));
    }

    private void AddOutcome(TickScratch scratch, int share, StepBuffer into)
    {
        var probability = share;
        for (var i = 0; i < evolving.Length; i++)
        {
            probability = Product(probability, scratch.Draws[i][scratch.Drawn[i]].ProbabilityId);
        }

        var next = into.Add(scratch.Basis.AsSpan(0, layout.Width), probability, 0);
        var inRange = true;
        for (var i = 0; i < evolving.Length; i++)
        {
            var position = scratch.Draws[i][scratch.Drawn[i]].Index;
            next[world.FieldOf(evolving[i].Port)] = position;
            inRange &= position >= 0;
        }

        if (!inRange || !world.Holds(next))
        {
            into.Kill(layout, inRange ? null : StraysIfDead(scratch, next.ToArray()));
            return;
        }

        // The processes tick only now, since a fault in a deadlocked state does not count.
        if (!scratch.HasTicked)
        {
            scratch.Ticked[0] = next[0];
            for (var component = 0; component < layout.ComponentCount; component++)
            {
                var ticked = tables.Processes.Tick(layout.TermOf(next, component));
                scratch.Ticked[Layout.FirstComponent + component] = ticked.Id;
            }

            scratch.HasTicked = true;
        }

        scratch.Ticked.CopyTo(next);
        into.InvolvementAfterTick |= reducer.Reduce(next);
    }

    /// <summary>
    /// The next values that are outside their types, which is a fault unless they break an invariant.
    /// </summary>
    private Dictionary<int, Rational> StraysIfDead(TickScratch scratch, int[] next)
    {
        var strays = evolving
            .Select((variable, i) => (variable.Port, variable.Next, Draw: scratch.Draws[i][scratch.Drawn[i]]))
            .Where(entry => entry.Draw.Index < 0)
            .ToList();
        var values = strays.ToDictionary(stray => stray.Port, stray => stray.Draw.Value);
        if (!world.Holds(next, values))
        {
            return values;
        }

        var (port, formula, draw) = strays[0];
        var variable = tables.Ports[port];
        var what = $"the next value of {variable.Name}";
        var fault = Faults.OutOfType(what, draw.Value, variable.Device.Type!, variable.Device.Next!.Location);
        throw formula.Blame(fault, scratch.Basis);
    }

    private int Product(int left, int right)
    {
        if (left == DistributionTable.Certain || right == DistributionTable.Certain)
        {
            return Math.Max(left, right);
        }

        if (!products.TryGetValue((left, right), out var product))
        {
            tables.Gate.BeforeWrite();
            product = tables.Probabilities.Intern(tables.Probabilities[left] * tables.Probabilities[right]);
            products[(left, right)] = product;
        }

        return product;
    }
}

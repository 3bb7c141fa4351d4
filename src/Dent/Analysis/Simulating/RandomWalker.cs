using System.Diagnostics;
using Dent.Control;
using Dent.Semantics;
using Dent.Semantics.Processes;
using Dent.Semantics.Reduction;
using Dent.Semantics.Rules;

namespace Dent.Analysis.Simulating;

/// <summary>
/// Takes one random step after another. It draws a port first and asks the rules only about the components that wait
/// there, since listing every move of a thousand processes for each of their steps would take seconds a slot.
/// </summary>
internal sealed class RandomWalker
{
    // A slot can go on for ever without repeating a state, by counting or forking.
    private const int MostActionsInSlot = 200_000;
    private const int MoreForEachComponent = 100;

    private readonly CacheTrimmer trimmer;
    private readonly SeededRandom random;
    private readonly Agenda[] agendas;
    private readonly Referee? referee;
    private readonly ModelTables tables;
    private readonly int[] masked;
    private readonly List<int> waiting = [];

    // The visible channels on which the surroundings send nothing more in this slot.
    private readonly HashSet<int> silent = [];

    // The state after the last power of two of this slot's steps: comparing with it finds a loop (Brent).
    private readonly int[] landmark;
    private StepBuffer steps;
    private int taken;
    private long weighed;

    public RandomWalker(Network network, ulong seed, bool attackFirst, int mostCached = CacheTrimmer.UsualEntries)
    {
        trimmer = new CacheTrimmer(network, mostCached);
        Stepper = new Stepper(network, Reductions.None);
        (steps, random, tables) = (Stepper.NewBuffer(), new SeededRandom(seed), network.Tables);
        steps.Breaches = [];
        Debug.Assert(!(attackFirst && network.IsForced), "Forced delivery has its own rules on who goes first.");
        referee = network.IsForced ? new Referee(HighestAt) : null;
        agendas = network.IsForced ? [new(turn: Rank.Urgent), new(turn: Rank.Ordinary), new(turn: Rank.Last)]
            : attackFirst ? [new(isForAttack: true), new()]
            : [new()];
        State = Layout.Initial(network.Starts[^1]);
        (masked, landmark) = (new int[State.Length], new int[State.Length]);
        BeginSlot();
    }

    /// <summary>A tick may put a fresh one in its place.</summary>
    public Stepper Stepper { get; private set; }

    public int[] State { get; }

    public bool IsDead => Layout.IsDead(State);

    /// <summary>Which invariant the last step broke, and how.</summary>
    public string? Breach { get; private set; }

    private Layout Layout => Stepper.Layout;

    private bool IsAttack(Actor actor) => Layout.Network.Compositions[0].Components[actor.Component].IsAttack;

    /// <summary>
    /// Takes a step within the slot, and returns it with the value that it passed. Null if the slot is over.
    /// </summary>
    /// <exception cref="Binding.EvaluationException">The model has a fault.</exception>
    /// <exception cref="OutOfBudgetException">The slot does not seem to end, or the budget ran out.</exception>
    public (Step Step, int Value)? TakeStep()
    {
        var turn = referee is null || IsDead ? Rank.Ordinary : referee.Turn();
        foreach (var agenda in agendas.Where(agenda => agenda.Turn == turn))
        {
            while (!IsDead && agenda.Count > 0)
            {
                var place = random.Below(agenda.Count);
                if (Choose(agenda[place], agenda) is { } step)
                {
                    return Take(step);
                }

                agenda.RemoveAt(place);
            }
        }

        Debug.Assert(referee is null || IsDead || turn == Rank.Last, "A slot cannot end while a step has its turn.");
        return null;
    }

    /// <summary>
    /// Lets time pass, with each input drawn evenly from its type. Call it when <see cref="TakeStep"/> has nothing
    /// left.
    /// </summary>
    public void Tick()
    {
        steps.Clear();
        Stepper.Time.AddTick(State, Array.ConvertAll(Stepper.Time.InputSizes, random.Below), steps,
            draws => draws[random.Draw(Array.ConvertAll(draws, draw => tables.Probabilities[draw.ProbabilityId]))]);
        steps.State(0).CopyTo(State);
        Breach = steps.Breaches?.GetValueOrDefault(0);
        if (!IsDead && trimmer.IsDue(Layout))
        {
            StartAfresh();
        }

        BeginSlot();
    }

    private static bool WaitsAt(Term term, int port)
    {
        foreach (var offer in term.Offers)
        {
            if (offer.Port == port)
            {
                return true;
            }
        }

        return term.Handshakes.Length > 0 && term.Handshakes.Select(handshake => handshake.Sender.Port).Contains(port);
    }

    /// <summary>The stepper holds the caches of the formulas and the labels.</summary>
    private void StartAfresh()
    {
        trimmer.Trim(Layout, State);
        Stepper = new Stepper(Layout.Network, Reductions.None);
        steps = Stepper.NewBuffer();
        steps.Breaches = [];
    }

    private void BeginSlot()
    {
        silent.Clear();
        (taken, weighed) = (0, 0);
        State.CopyTo(landmark, 0);
        for (var component = 0; component < Layout.ComponentCount; component++)
        {
            Wake(component);
        }
    }

    /// <summary>A port that had no step can get one only from a component that has changed.</summary>
    private void Wake(int component)
    {
        var term = Layout.TermOf(State, component);
        foreach (var offer in term.Offers.Concat(term.Handshakes.Select(handshake => handshake.Sender)))
        {
            Array.ForEach(agendas, agenda => agenda.Add(offer.Port));
            referee?.Wake(offer.Port);
        }
    }

    /// <summary>
    /// One of the port's steps. Who acts is drawn before the value, so that a large type does not crowd out the true
    /// reading.
    /// </summary>
    private int? Choose(int port, Agenda agenda)
    {
        Mask(port);
        steps.Clear();
        Stepper.AddUntimed(masked, steps, agenda.Turn);
        var actions = Enumerable.Range(0, steps.Count)
            .GroupBy(step => steps[step] with { Label = 0, Value = 0 })
            .ToList();
        var most = MostActionsInSlot + ((long)MoreForEachComponent * Layout.ComponentCount);
        weighed += actions.Count;
        if (weighed > most)
        {
            var reason = $"time has not passed after {taken} steps in one slot; a loop may lack a tick";
            throw new OutOfBudgetException(StopCause.States, reason);
        }

        actions.RemoveAll(action => action.Key.Port != port || (agenda.IsForAttack && !InvolvesAttack(action.Key)));
        while (true)
        {
            actions.RemoveAll(action => action.Key.Kind == StepKind.Receive && silent.Contains(port));
            if (actions.Count == 0)
            {
                return null;
            }

            var chosen = actions[random.Below(actions.Count)];
            if (chosen.Key.Kind != StepKind.Receive || random.Below(2) == 0)
            {
                return chosen.ElementAt(random.Below(chosen.Count()));
            }

            silent.Add(port);
        }
    }

    private bool InvolvesAttack(Step step) =>
        step.IsTampered || IsAttack(step.Actor) || (step.Kind == StepKind.Handshake && IsAttack(step.Partner));

    private Rank HighestAt(int port)
    {
        Mask(port);
        return Stepper.TurnOf(masked, steps);
    }

    /// <summary>Makes the state in which all components that do not wait at the port are <c>nil</c>.</summary>
    private void Mask(int port)
    {
        tables.Budget.Check();
        State.CopyTo(masked, 0);
        waiting.Clear();
        for (var component = 0; component < Layout.ComponentCount; component++)
        {
            if (WaitsAt(Layout.TermOf(State, component), port))
            {
                waiting.Add(component);
            }
            else
            {
                masked[Layout.FirstComponent + component] = Term.Nil;
            }
        }
    }

    private (Step Step, int Value) Take(int step)
    {
        var outcome = DrawOutcome(step);
        var after = steps.State(outcome);
        if (Layout.IsDead(after))
        {
            after.CopyTo(State);
            Breach = steps.Breaches?[outcome];
            return (steps[step], steps.Value(outcome));
        }

        after[Layout.World.FirstField..].CopyTo(State.AsSpan(Layout.World.FirstField));
        foreach (var component in waiting)
        {
            State[Layout.FirstComponent + component] = after[Layout.FirstComponent + component];
            Wake(component);
        }

        if (State.AsSpan().SequenceEqual(landmark))
        {
            throw Faults.TimeStops(steps[step].Actor.Offer.Leaf.Site.Node.Location);
        }

        if (int.IsPow2(++taken))
        {
            State.CopyTo(landmark, 0);
        }

        return (steps[step], steps.Value(outcome));
    }

    private int DrawOutcome(int step)
    {
        var (first, end) = steps.Outcomes(step);
        var outcomes = Enumerable.Range(first, end - first);
        return first + random.Draw([.. outcomes.Select(outcome => tables.Probabilities[steps.ProbabilityId(outcome)])]);
    }
}

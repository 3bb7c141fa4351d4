using Dent.Control;

namespace Dent.Systems;

/// <summary>
/// A system with its equivalent states merged, which changes no distance in any slot. Each class has its moves sorted
/// by label and then by target, so its taus come first.
/// </summary>
/// <param name="System">The system of classes, with the initial distributions carried over.</param>
/// <param name="ClassOf">The class of each original state.</param>
internal sealed record Quotient(TransitionSystem System, int[] ClassOf)
{
    public static Quotient Of(TransitionSystem system, Budget budget)
    {
        var refinement = new SignatureRefinement(system, budget);

        // Numbering classes by their first state makes the result independent of the order of the splits.
        var classes = new Interner<int>();
        var classOf = new int[system.StateCount];
        List<int> representatives = [];
        for (var state = 0; state < system.StateCount; state++)
        {
            classOf[state] = classes.Intern(refinement.BlockOf(state));
            if (classOf[state] == representatives.Count)
            {
                representatives.Add(state);
            }
        }

        var writer = new SystemWriter(system);
        List<Move> moves = [];
        foreach (var state in representatives)
        {
            budget.Check();
            moves.Clear();
            foreach (var move in refinement.SignatureOf(state))
            {
                var target = writer.Distributions.Map(refinement.Targets[move.Target], classes.Intern);
                moves.Add(move with { Target = target });
            }

            moves.Sort();
            moves.ForEach(move => writer.Add(move.Label, move.Target));
            writer.EndState(classOf[state]);
        }

        var initials = writer.MapInitials(system, state => classOf[state]);
        return new Quotient(writer.Build(classes.Count, initials), classOf);
    }
}

using Dent.Systems;

namespace Dent.Formats.Writing;

/// <summary>
/// Writes mCRL2's probabilistic <c>.aut</c>, whose probabilities must be fractions. It holds one initial.
/// </summary>
internal static class AutWriter
{
    public static void Write(TextWriter writer, TransitionSystem system)
    {
        string[] labels = [.. system.LabelNames.Select(ActionNames.AsQuotable)];
        writer.Write("des (");
        Write(writer, system.Distributions[system.Initials.Single()]);
        writer.Write($",{system.CountMoves()},{system.StateCount})\n");
        for (var state = 0; state < system.StateCount; state++)
        {
            foreach (var move in system.Moves(state))
            {
                writer.Write($"({state},\"{labels[move.Label]}\",");
                Write(writer, system.Target(move));
                writer.Write(")\n");
            }
        }
    }

    private static void Write(TextWriter writer, Distribution distribution)
    {
        for (var index = 0; index < distribution.Count - 1; index++)
        {
            writer.Write($"{distribution.State(index)} {distribution.Probability(index)} ");
        }

        writer.Write(distribution.State(distribution.Count - 1));
    }
}

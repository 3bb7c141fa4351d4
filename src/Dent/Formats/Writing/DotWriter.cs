using Dent.Systems;

namespace Dent.Formats.Writing;

/// <summary>
/// Writes a drawing for Graphviz. A box is a state, and a dot is a distribution with a dashed arrow to each outcome.
/// </summary>
internal static class DotWriter
{
    private const string Preamble = """
        digraph dent {
          node [shape=box, style=rounded, fontname="Helvetica", fontsize=11];
          edge [fontname="Helvetica", fontsize=10];

        """;

    public static void Write(TextWriter writer, TransitionSystem system, Func<int, string>? describe)
    {
        HashSet<int> drawn = [];
        writer.Write(Preamble.ReplaceLineEndings("\n"));
        for (var index = 0; index < system.Initials.Count; index++)
        {
            writer.Write($"  start{index} [shape=plaintext, label=\"start\"];\n");
            WriteArrow($"start{index}", system.Initials[index], "");
        }

        for (var state = 0; state < system.StateCount; state++)
        {
            var moves = system.Moves(state).ToArray();
            var text = describe is null ? $"{state}" : $"{state}\\n{Lines(describe(state).Split('\n'))}";
            writer.Write($"  s{state} [label=\"{text}\"{(moves.Length == 0 ? ", peripheries=2" : "")}];\n");

            // Ticks often differ in their labels alone, and one arrow for each would hide the rest.
            foreach (var arrow in moves.GroupBy(move => (move.Target, IsTimed: system.IsTimed(move.Label))))
            {
                var labels = Lines(arrow.Select(move => $" {system.LabelNames[move.Label]}"));
                var colour = arrow.Key.IsTimed ? ", color=blue, fontcolor=blue" : "";
                WriteArrow($"s{state}", arrow.Key.Target, $" [label=\"{labels}\"{colour}]");
            }
        }

        writer.Write("}\n");

        void WriteArrow(string from, int target, string attributes)
        {
            var distribution = system.Distributions[target];
            var node = distribution.Count == 1 ? $"s{target}" : $"d{~target}";
            writer.Write($"  {from} -> {node}{attributes};\n");
            if (distribution.Count > 1 && drawn.Add(target))
            {
                writer.Write($"  {node} [shape=point];\n");
                foreach (var (state, probability) in distribution.ToArray())
                {
                    writer.Write($"  {node} -> s{state} [label=\" {probability.ToLiteral()}\", style=dashed];\n");
                }
            }
        }
    }

    private static string Lines(IEnumerable<string> lines) => string.Concat(lines.Select(line => $"{Escape(line)}\\l"));

    // Graphviz reads entities even in plain labels, and copies control characters into SVG, where they are illegal.
    private static string Escape(string text) => string.Concat(text.Select(character => character switch
    {
        '\\' or '"' => $"\\{character}",
        '&' => "&amp;",
        _ => char.IsControl(character) || character >= '\uFFFE' ? "\uFFFD" : character.ToString(),
    }));
}

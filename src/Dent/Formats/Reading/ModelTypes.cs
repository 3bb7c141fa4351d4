using Dent.Text;

namespace Dent.Formats.Reading;

/// <summary>The names that Storm and PRISM give to kinds of models.</summary>
internal static class ModelTypes
{
    /// <summary>True for a DTMC and false for an MDP or an LTS. Any other kind is refused.</summary>
    public static bool IsChain(Location name) => LettersInCapitals(name) switch
    {
        "DTMC" => true,
        "MDP" or "LTS" => false,
        "MA" or "MARKOVAUTOMATON" => throw ImportErrors.Unsupported(name, "Markov automaton"),
        "IDTMC" or "IMDP" or "IPOMDP" => throw ImportErrors.Unsupported(name, "interval"),
        _ => throw ImportErrors.Unsupported(name, ImportErrors.Clip(name.Text)),
    };

    private static string LettersInCapitals(Location name) =>
        string.Concat(name.Text.ToString().Where(char.IsLetter)).ToUpperInvariant();
}

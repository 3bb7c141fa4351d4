using Dent.Binding;

namespace Dent.Sampling.Compiling;

/// <summary>
/// How each variable of each process is held. A <c>number</c> may be given anything, so its kind is learnt from the
/// code that stores into it, and the processes are compiled again until no kind changes.
/// </summary>
internal sealed class VariableKinds(Calculator calculator)
{
    // A denominator that keeps growing, as where a process halves its argument, has no final value to find.
    private const int MostChanges = 6;

    private readonly Dictionary<(ProcessDefinition Definition, int Position), (Kind Kind, int Changes)> known = [];

    /// <summary>Whether code that was made since this was last cleared may hold a variable in two ways.</summary>
    public bool HasChanged { get; set; }

    /// <summary>How many cells a process needs. Cell 0 is for a value that it is handed.</summary>
    public int Cells { get; private set; } = 1;

    public IEnumerable<Kind> All => known.Values.Select(entry => entry.Kind);

    public static int CellOf(Variable variable) => variable.Position + 1;

    public Kind Of(ProcessDefinition definition, Variable variable) => known[(definition, variable.Position)].Kind;

    /// <summary>Makes the variable able to hold a kind too, and returns what it then is.</summary>
    public Kind Admit(ProcessDefinition definition, Variable variable, Kind kind)
    {
        var key = (definition, variable.Position);
        Cells = Math.Max(Cells, CellOf(variable) + 1);
        if (known.TryAdd(key, (kind, 0)))
        {
            return kind;
        }

        var (old, changes) = known[key];
        var wider = calculator.Join(old, kind);
        if (wider != old)
        {
            known[key] = (changes < MostChanges ? wider : calculator.Join(wider, calculator.Fallback), changes + 1);
            HasChanged = true;
        }

        return known[key].Kind;
    }
}

using Dent.Text;

namespace Dent.Binding;

/// <summary>What an expression can use that not every place allows.</summary>
[Flags]
internal enum Access
{
    Constants = 0,
    Variables = 1,

    /// <summary>Inputs, state variables and actuators.</summary>
    Quantities = 2,
    Chance = 4,
    Draws = 8,

    /// <summary><c>sent</c>.</summary>
    Outputs = 16,

    OfInvariant = Variables | Quantities,
    OfWatch = OfInvariant | Outputs,
    OfSensor = OfInvariant | Chance,
    OfNext = OfSensor | Draws,

    /// <summary>Anything, since each call is checked in its own place.</summary>
    OfFunction = OfNext | Outputs,
}

/// <summary>
/// The first place where a function, or one that it calls, uses something that not every place allows.
/// </summary>
/// <param name="Access">What it uses.</param>
/// <param name="Deed">That in words, such as "names the input 'demand'".</param>
/// <param name="Location">Where.</param>
internal sealed record Demand(Access Access, string Deed, Location Location);

/// <summary>A named expression. Its parameters take the first positions, in order.</summary>
internal sealed class Function
{
    // Far above any count that matters, and safe to add to.
    private const long ManyParts = long.MaxValue >> 24;

    public Function(
        string name, IReadOnlyList<Variable> parameters, BoundExpression body, IReadOnlyList<Demand> demands)
    {
        Name = name;
        Parameters = parameters;
        Body = body;
        Demands = demands;
        foreach (var part in body.Parts())
        {
            var called = (part as BoundApplication)?.Function;
            IsRandom |= part.IsRandom();
            LooksAtState |= part.LooksAtState();
            ContinuousDraw ??= Continuity.DrawIn(part);
            Size = Math.Min(ManyParts, Size + 1 + (called?.Size ?? 0));
            Calls = Math.Min(ManyParts, Calls + (called is null ? 0 : 1 + called.Calls));
            Depth = Math.Max(Depth, 1 + (called?.Depth ?? 0));
        }
    }

    public string Name { get; }

    public IReadOnlyList<Variable> Parameters { get; }

    public BoundExpression Body { get; }

    public IReadOnlyList<Demand> Demands { get; }

    public bool IsRandom { get; }

    public bool LooksAtState { get; }

    /// <summary>A place where it draws from a continuous distribution, if there is any.</summary>
    public Location? ContinuousDraw { get; }

    /// <summary>How many parts it would have with all calls written out.</summary>
    public long Size { get; }

    /// <summary>How many calls it would have then.</summary>
    public long Calls { get; }

    /// <summary>The longest chain of functions that starts with this one.</summary>
    public int Depth { get; }
}

using System.Diagnostics;
using Dent.Numerics;
using Dent.Text;
using static Dent.Binding.Expressions;

namespace Dent.Binding.Library;

/// <summary>The device that one copy of a library definition works on, and the names that depend on its type.</summary>
internal sealed class LibraryTarget(LibraryCopier copier, Device device)
{
    /// <summary><c>[ d!any . nil ] N</c> stands for a <see cref="BoundTamper"/>.</summary>
    public const string AnyValue = "any";

    /// <summary><c>[ d!seized . nil ] N</c> stands for one that <see cref="BoundTamper.Seizes"/> an actuator.</summary>
    public const string Seized = "seized";

    /// <summary>What <c>inf</c> is passed as.</summary>
    public const int Forever = -1;

    // A channel without a value gets a stand-in, which is never sent.
    private readonly DataType type = device.Type ?? EnumType.Bool;

    public LibraryCopier Copier { get; } = copier;

    /// <summary>For a family, the hidden parameter that says which member is attacked.</summary>
    public Variable? Index { get; set; }

    public DeviceReference ReferenceAt(Location at) =>
        new(device, Index is null ? null : new BoundVariable(Index, at), at);

    /// <summary>
    /// All that the library can name. It sees nothing of the user's model, and the model nothing of it.
    /// </summary>
    public Globals CreateGlobals()
    {
        var globals = new Globals(new HashSet<string>());
        globals.Types["Value"] = type;
        globals.Types["Reading"] = SortOf(type);
        globals.Types["Positive"] = PositiveType.Instance;
        globals.Types["Last"] = NumberType.Int;
        Define(AttackLibrary.Forever, Forever);
        Define("count", (type as FiniteType)?.Count ?? 0);
        var isContinuous = Operations.Truth(type is RealType);
        globals.Values["continuous"] = new Constant("continuous", EnumType.Bool, isContinuous, device.Location);
        return globals;

        void Define(string name, Rational value) =>
            globals.Values[name] = new Constant(name, NumberType.Number, value, device.Location);
    }

    /// <summary>One of the library's functions, in terms of the ordinary operations.</summary>
    public BoundExpression Lower(string function, BoundExpression argument)
    {
        var at = Copier.Use.Location;
        var (low, high) = type switch
        {
            FiniteType finite => (finite.First, finite.ValueAt(finite.Count - 1)),
            RealType { Bounds: { } bounds } => bounds,
            _ => default,
        };
        return (function, type) switch
        {
            ("nearest" or "capped", EnumType or RealType { Bounds: null }) => argument,
            ("capped", _) => Clamp(argument, low - high, high - low),
            ("nearest", RealType) => Clamp(argument, low, high),
            ("nearest", FiniteType grid) => Member(Clamp(Nearest(Rank(grid)), 0, grid.Count - 1), grid),
            ("rank", FiniteType grid) => Rank(grid),
            ("member", FiniteType grid) => Member(argument, grid),
            ("record", RealType) => new BoundTape(argument, at),
            ("oldest", RealType) => new BoundTape(null, at),

            // Replay has one form for each kind of sensor, and the other is never run.
            ("rank", _) => argument with { Type = NumberType.Number },
            ("member" or "record" or "oldest", _) => argument with { Type = type },
            _ => throw new UnreachableException($"The library has no function '{function}'."),
        };

        BoundExpression Plus(BoundExpression value, Rational added) =>
            Operate(Operation.Add, at, value, Number(added, at));

        BoundExpression Nearest(BoundExpression rank) => Operate(Operation.Floor, at, Plus(rank, new Rational(1, 2)));

        BoundExpression Rank(FiniteType grid) =>
            Operate(Operation.Divide, at, Plus(argument, -grid.First), Number(grid.Step, at));

        BoundExpression Clamp(BoundExpression value, Rational least, Rational most) =>
            Operate(Operation.Max, at, Number(least, at), Operate(Operation.Min, at, Number(most, at), value));

        BoundExpression Member(BoundExpression rank, FiniteType grid)
        {
            var offset = Operate(Operation.Multiply, at, rank, Number(grid.Step, at));
            return Operate(Operation.Add, at, Number(grid.First, at), offset) with { Type = type };
        }
    }
}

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
    private readonly FiniteType type = device.Type ?? EnumType.Bool;

    public LibraryCopier Copier { get; } = copier;

    /// <summary>For a family, the hidden parameter that says which member is attacked.</summary>
    public Variable? Index { get; set; }

    public DeviceReference ReferenceAt(Location at) => new(device, Index is null ? null : new BoundVariable(Index, at), at);

    /// <summary>All that the library can name. It sees nothing of the user's model, and the model nothing of it.</summary>
    public Globals CreateGlobals()
    {
        var globals = new Globals(new HashSet<string>());
        globals.Types["Value"] = type;
        globals.Types["Reading"] = SortOf(type);
        globals.Types["Positive"] = PositiveType.Instance;
        globals.Types["Last"] = NumberType.Int;
        Define(AttackLibrary.Forever, Forever);
        Define("count", type.Count);
        Define("width", type.Step * (type.Count - 1));
        return globals;

        void Define(string name, Rational value) => globals.Values[name] = new Constant(name, NumberType.Number, value, device.Location);
    }

    /// <summary>One of the library's functions, in terms of the ordinary operations.</summary>
    public BoundExpression Lower(string function, BoundExpression argument)
    {
        var at = Copier.Use.Location;
        return function switch
        {
            "rank" => Rank(),
            "member" => Member(argument),
            "nearest" when type is EnumType => argument,
            "nearest" => Member(Clamp(Operate(Operation.Floor, at, Operate(Operation.Add, at, Rank(), Number(new Rational(1, 2), at))))),
            _ => throw new UnreachableException($"The library has no function '{function}'."),
        };

        BoundExpression Rank() => Operate(Operation.Divide, at, Operate(Operation.Add, at, argument, Number(-type.First, at)), Number(type.Step, at));

        BoundExpression Clamp(BoundExpression rank) => Operate(Operation.Max, at, Number(0, at), Operate(Operation.Min, at, Number(type.Count - 1, at), rank));

        BoundExpression Member(BoundExpression rank) =>
            Operate(Operation.Add, at, Number(type.First, at), Operate(Operation.Multiply, at, rank, Number(type.Step, at))) with { Type = type };
    }
}

using Dent.Numerics;
using Dent.Syntax;
using Dent.Text;

namespace Dent.Binding;

/// <summary>A hazard, a detector or a measure. A family has an index, which is variable 0 of the value.</summary>
internal sealed record Watch(WatchKind Kind, string Name, Variable? Index, BoundExpression Value, Location Location)
{
    /// <summary>The hazard that a model with an invariant has without declaring it.</summary>
    public const string Invariant = "invariant";

    public IEnumerable<WatchMember> Members()
    {
        if (Index?.Type is not FiniteType family)
        {
            return [new WatchMember(this, Name, [])];
        }

        var indices = Enumerable.Range(0, family.Count).Select(family.ValueAt);
        return indices.Select(index => new WatchMember(this, $"{Name}[{family.Format(index)}]", [index]));
    }
}

/// <summary>A single watch, or one member of a family with the value of its index.</summary>
internal sealed record WatchMember(Watch Watch, string Name, Rational[] Variables);

using Dent.Numerics;
using Dent.Text;

namespace Dent.Binding;

/// <summary>
/// Remembers what expressions came to for the values of their variables, during one evaluation. A function that calls
/// another twice, which calls a third twice, and so on, then takes a step for each function and not for each call.
/// </summary>
internal sealed class Results<T>
{
    /// <summary>Calls that all differ cannot be saved, and some number of them has to be too many.</summary>
    public const int Capacity = 200_000;

    private readonly Dictionary<Key, T> known = [];

    /// <exception cref="EvaluationException">There have been too many.</exception>
    public T Get(BoundExpression expression, Rational[] values, Location at, Func<T> evaluate)
    {
        var key = new Key(expression, values);
        if (!known.TryGetValue(key, out var result))
        {
            if (known.Count >= Capacity)
            {
                throw new EvaluationException(EvaluationErrors.TooManyCalls(at));
            }

            known[key] = result = evaluate();
        }

        return result;
    }

    /// <summary>For work that may be needed for many values. Once there is no room, it is done each time.</summary>
    public T GetOrRepeat(BoundExpression expression, Rational[] values, Func<T> evaluate)
    {
        var key = new Key(expression, values);
        if (!known.TryGetValue(key, out var result))
        {
            result = evaluate();
            if (known.Count < Capacity)
            {
                known[key] = result;
            }
        }

        return result;
    }

    private readonly record struct Key(BoundExpression Expression, Rational[] Values)
    {
        public bool Equals(Key other) =>
            ReferenceEquals(Expression, other.Expression) && Values.AsSpan().SequenceEqual(other.Values);

        public override int GetHashCode() => Values.Aggregate(Expression.Location.Start, HashCode.Combine);
    }
}

/// <summary>A state's quantities, with the results of the calls that have been made in it.</summary>
internal sealed class RememberedCalls(IQuantities? state) : IQuantities
{
    /// <summary>A function with no more calls than this inside it is quicker to work out again.</summary>
    public const int FewestCalls = 32;

    public Results<Rational> Results { get; } = new();

    public Rational ValueOf(DeviceReference device, Rational? index) => state!.ValueOf(device, index);

    public bool WasSent(DeviceReference channel, Rational? index, Rational? value) =>
        state!.WasSent(channel, index, value);
}

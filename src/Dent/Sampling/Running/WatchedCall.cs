using Dent.Binding;
using Dent.Text;

namespace Dent.Sampling.Running;

/// <summary>
/// A call of a function with so many calls inside it that they have to be remembered or counted, as
/// <see cref="Results{T}"/> explains.
/// </summary>
internal sealed class WatchedCall(Func<Machine, object[], object> function, bool isRandom, Location at)
{
    /// <exception cref="EvaluationException">There have been too many calls.</exception>
    public object Make(Machine machine, object[] arguments)
    {
        var (memory, key) = (machine.Calls, new CallKey(function, arguments));
        if (memory.Results.TryGetValue(key, out var known))
        {
            return known;
        }

        memory.Depth++;
        try
        {
            memory.Made++;
            if (memory.Made > Results<int>.Capacity)
            {
                throw new EvaluationException(EvaluationErrors.TooManyCalls(at));
            }

            var result = function(machine, arguments);
            if (!isRandom)
            {
                memory.Results[key] = result;
            }

            return result;
        }
        finally
        {
            // Once the outermost call is over, the state may change, and so the results are forgotten.
            memory.Depth--;
            if (memory.Depth == 0)
            {
                memory.Results.Clear();
                memory.Made = 0;
            }
        }
    }
}

/// <summary>The <see cref="WatchedCall"/>s that have been made inside the outermost one.</summary>
internal sealed class CallMemory
{
    public Dictionary<CallKey, object> Results { get; } = [];

    public int Depth { get; set; }

    public int Made { get; set; }
}

internal readonly record struct CallKey(Delegate Function, object[] Arguments)
{
    public bool Equals(CallKey other) =>
        ReferenceEquals(Function, other.Function) && Arguments.SequenceEqual(other.Arguments);

    public override int GetHashCode() =>
        Arguments.Aggregate(System.Runtime.CompilerServices.RuntimeHelpers.GetHashCode(Function), HashCode.Combine);
}

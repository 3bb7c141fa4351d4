using System.Diagnostics;
using System.Globalization;

namespace Dent.Control;

/// <summary>
/// The moment at which a time limit is up. Stages check it through their <see cref="Budget"/>. The routines beneath
/// them that have no budget but can take long, such as parsing, evaluating and growing a table, call <see
/// cref="Poll"/>.
/// </summary>
/// <param name="limit">How long the work may take, or null for any time.</param>
/// <param name="started">When it began, as a <see cref="Stopwatch"/> timestamp.</param>
internal sealed class Deadline(TimeSpan? limit, long started)
{
    /// <summary>About a millisecond of work. A small model is read and bound in fewer, whatever the limit.</summary>
    public const int StepsBetweenChecks = 1 << 14;

    // It flows to the threads that the work starts.
    private static readonly AsyncLocal<Deadline?> Enforced = new();

    [ThreadStatic]
    private static int stepsSinceCheck;

    public static Deadline None { get; } = new(limit: null, started: 0);

    public bool HasLimit => limit is not null;

    /// <summary>The limit in words, as a clause.</summary>
    public string Reason =>
        $"the time limit of {limit?.TotalSeconds.ToString(CultureInfo.InvariantCulture)} s was reached";

    public static Deadline After(TimeSpan? limit) => new(limit, Stopwatch.GetTimestamp());

    /// <summary>Counts small steps of work, and now and then checks the deadline that is being enforced.</summary>
    /// <exception cref="OutOfBudgetException">It has passed.</exception>
    public static void Poll(int steps = 1)
    {
        stepsSinceCheck += steps;
        if (stepsSinceCheck >= StepsBetweenChecks)
        {
            stepsSinceCheck = 0;
            Enforced.Value?.Check();
        }
    }

    public bool HasPassedBy(TimeSpan grace) => Stopwatch.GetElapsedTime(started) - grace > limit;

    /// <exception cref="OutOfBudgetException">It has passed.</exception>
    public void Check()
    {
        if (HasPassedBy(TimeSpan.Zero))
        {
            throw new OutOfBudgetException(StopCause.Time, Reason);
        }
    }

    /// <summary>Makes this the deadline that <see cref="Poll"/> checks, until the result is disposed.</summary>
    public IDisposable Enforce()
    {
        var scope = new Scope(Enforced.Value);
        stepsSinceCheck = 0;
        Enforced.Value = limit is null ? null : this;
        return scope;
    }

    private sealed class Scope(Deadline? outer) : IDisposable
    {
        public void Dispose() => Enforced.Value = outer;
    }
}

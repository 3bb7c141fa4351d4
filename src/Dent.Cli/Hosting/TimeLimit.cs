using Dent.Cli.Views;
using Dent.Control;

namespace Dent.Cli.Hosting;

/// <summary>
/// Holds a command to its <c>--timeout</c>, from before its input is read until it has something to show. The analysis
/// stops by itself and shows what is proven. If it is stuck in a step that cannot be interrupted, such as waiting for
/// input or one huge multiplication, a watchdog ends the process.
/// </summary>
internal sealed class TimeLimit : IDisposable
{
    // The grace is counted in naps. A garbage collection that halts all threads then uses up only one of them, and the
    // analysis still gets its turn to show what is proven.
    private const int NapsOfGrace = 15;

    private static readonly TimeSpan Nap = TimeSpan.FromMilliseconds(50);

    // Starting up can take longer than a very short limit, and is not being stuck.
    private static readonly TimeSpan LeastWait = TimeSpan.FromMilliseconds(750);

    private readonly Host host;
    private readonly Deadline deadline;
    private readonly IDisposable enforced;
    private readonly Lock gate = new();
    private bool isLifted;

    public TimeLimit(Host host, TimeSpan limit)
    {
        this.host = host;
        deadline = Deadline.After(limit);
        enforced = deadline.Enforce();
        if (host.EndProcess is not null)
        {
            new Thread(() => Watch(limit > LeastWait ? limit : LeastWait)) { IsBackground = true }.Start();
        }
    }

    /// <summary>Lifts the limit. Call it on the thread that made it.</summary>
    public void Dispose()
    {
        lock (gate)
        {
            if (!isLifted)
            {
                isLifted = true;
                enforced.Dispose();
            }
        }
    }

    /// <summary>Ends the process, unless the limit is lifted. No result can begin to be written meanwhile.</summary>
    public void Expire()
    {
        const string Help = "It was in a step that cannot be interrupted, so there is no result. Raise the limit.";
        lock (gate)
        {
            if (!isLifted)
            {
                var stopped = CommandErrors.Stopped(deadline.Reason, Help);
                host.EndProcess?.Invoke(
                    ExitCode.LimitReached, () => DiagnosticView.Write(host.Error, stopped, host.ErrorPalette));
            }
        }
    }

    private void Watch(TimeSpan wait)
    {
        // One sleep cannot be as long as the longest limit.
        var day = TimeSpan.FromDays(1);
        for (var left = wait; left > TimeSpan.Zero; left -= day)
        {
            Thread.Sleep(left < day ? left : day);
        }

        for (var nap = 0; nap < NapsOfGrace; nap++)
        {
            Thread.Sleep(Nap);
        }

        Expire();
    }
}

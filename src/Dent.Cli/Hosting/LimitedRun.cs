using Dent.Analysis;
using Dent.Cli.Views;
using Dent.Control;

namespace Dent.Cli.Hosting;

/// <summary>One budget for all the steps of a command, so that its limits cover reading and writing too.</summary>
internal sealed class LimitedRun : IProgress<AnalysisProgress>
{
    private const int PollMilliseconds = 50;

    private readonly Host host;
    private volatile ProgressLine? line;

    public LimitedRun(Host host, AnalysisOptions options)
    {
        this.host = host;
        Budget = options.NewBudget(host.ShowsProgress ? this : null, host.Cancellation);
    }

    public Budget Budget { get; }

    public void Report(AnalysisProgress value) => line?.Report(value);

    /// <summary>Does a step that writes nothing, with progress if standard error is a terminal.</summary>
    public T WithProgress<T>(Func<Budget, T> step) => ProgressLine.While(host, shown =>
    {
        line = shown;
        try
        {
            return step(Budget);
        }
        finally
        {
            line = null;
        }
    });

    /// <summary>
    /// Does a step that cannot always check the time, as when it waits for a pipe. At the limit it is left behind on
    /// its own thread, so it must write nothing.
    /// </summary>
    /// <exception cref="OutOfBudgetException">The budget ran out.</exception>
    public T Abandonable<T>(Func<T> step)
    {
        if (!Budget.Deadline.HasLimit)
        {
            return step();
        }

        var task = Task.Factory.StartNew(
            step, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        while (Task.WaitAny([task], PollMilliseconds) < 0)
        {
            Budget.Check();
        }

        return task.GetAwaiter().GetResult();
    }
}

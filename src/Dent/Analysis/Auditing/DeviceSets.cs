using Dent.Control;
using Dent.Metric;

namespace Dent.Analysis.Auditing;

/// <summary>All sets of devices up to a size, smallest first, for an audit to measure side by side.</summary>
internal sealed class DeviceSets
{
    private readonly IReadOnlyList<AuditedDevice> devices;
    private readonly Budget budget;
    private readonly List<int[]> sets;
    private readonly Dictionary<string, int> positions = [];

    /// <exception cref="OutOfBudgetException">There are too many.</exception>
    public DeviceSets(IReadOnlyList<AuditedDevice> devices, int size, Budget budget)
    {
        this.devices = devices;
        this.budget = budget;
        sets = [.. devices.Select((_, device) => new[] { device })];
        for (var i = 0; i < sets.Count; i++)
        {
            budget.Check();
            positions[KeyOf(sets[i])] = i;
            for (var added = sets[i][^1] + 1; sets[i].Length < size && added < devices.Count; added++)
            {
                sets.Add([.. sets[i], added]);
            }
        }
    }

    /// <summary>Measures each set, with options that give it its share of the threads.</summary>
    /// <param name="options">Those of the whole audit.</param>
    /// <param name="measure">The work for one set, with what to report its progress to.</param>
    /// <param name="progress">Is told, on any thread, how many sets are done and how many there are.</param>
    public TRow[] MeasureAll<TRow>(
        AnalysisOptions options,
        Func<AuditedDevice[], AnalysisOptions, IProgress<AnalysisProgress>?, TRow> measure,
        Action<int, int>? progress)
    {
        var each = options with { Threads = Math.Max(1, budget.Workers.Count / Math.Max(1, sets.Count)) };
        var rows = new TRow[sets.Count];
        var done = 0;
        var heartbeat = progress is null ? null : new Heartbeat(() => progress(done, rows.Length));
        budget.Workers.ForEach(rows.Length, 1, (_, i) =>
        {
            var own = each.ForJob(isFirst: i < budget.Workers.Count);
            using var enforced = own.NewDeadline().Enforce();
            rows[i] = measure([.. sets[i].Select(device => devices[device])], own, heartbeat);
            Interlocked.Increment(ref done);
            progress?.Invoke(done, rows.Length);
        });
        return rows;
    }

    /// <summary>
    /// Whether a set's value is above that of each set with one device less. Null if that is not proven either way, and
    /// for a single device.
    /// </summary>
    public bool? ExceedsParts(int set, Func<int, Interval> valueOf)
    {
        if (sets[set].Length == 1)
        {
            return null;
        }

        var whole = valueOf(set);
        Interval ValueWithout(int left) => valueOf(positions[KeyOf(sets[set].Where(device => device != left))]);
        var parts = Array.ConvertAll(sets[set], ValueWithout);
        if (parts.All(part => whole.Lower > part.Upper))
        {
            return true;
        }

        return parts.Any(part => whole.Upper <= part.Lower) ? false : null;
    }

    private static string KeyOf(IEnumerable<int> set) => string.Join(' ', set);

    /// <summary>Keeps the progress alive while one long attack is measured.</summary>
    private sealed class Heartbeat(Action beat) : IProgress<AnalysisProgress>
    {
        public void Report(AnalysisProgress value) => beat();
    }
}

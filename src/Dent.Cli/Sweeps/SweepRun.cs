using Dent.Analysis.Sweeps;
using Dent.Cli.Hosting;
using Dent.Cli.Views;

namespace Dent.Cli.Sweeps;

/// <summary>Computes the points of one shard into a table, and into the output as they come.</summary>
internal sealed class SweepRun(Host host, SweepPlan plan, Shard shard, SweepTable table)
{
    public void Into(OutputFile output)
    {
        if (output.RegularPath is null)
        {
            output.Write(Stream);
        }
        else
        {
            SweepFile.Complete(output, new SweepHeading(table.Identity!, shard), table, Compute);
        }
    }

    // What is written to a stream cannot be sorted later, so a row waits in the table for those before it.
    private void Stream(TextWriter writer)
    {
        using var csv = new SweepWriter(writer, table);
        csv.WriteHeader();
        writer.Flush();
        using var due = shard.Points(plan.Grid).GetEnumerator();
        var more = due.MoveNext();
        Compute(_ =>
        {
            for (; more && table[due.Current] is { } row; more = due.MoveNext())
            {
                csv.Write(row);
            }

            writer.Flush();
        });
    }

    private void Compute(Action<PointResult> save) => ProgressLine.While(host, line =>
    {
        var points = shard.Points(plan.Grid);
        var log = new SweepLog(host, table, line, points.Count(table.Has), points.Count());
        var hasAdvised = false;
        var pending = points.Where(point => !table.Has(point));
        SweepAnalysis.Run(plan, pending, Finish, line is null ? null : log, host.Cancellation);
        return table;

        void Finish(PointResult result)
        {
            table.Set(result.Point, result.Row);
            var needsAdvice = result.Stop is not null && !hasAdvised;
            var advice = needsAdvice && result.Bound is { } point ? AdviceAt(point) : null;
            hasAdvised |= advice is not null;
            log.Finish(result, advice, () => save(result));
        }
    });

    private string? AdviceAt(BoundPoint point)
    {
        if (plan.Question is SweepByEstimate)
        {
            return LimitAdvice.ForRuns;
        }

        var attack = point.Attack;
        var canBeSampled = plan.Question is SweepByRisk && LimitAdvice.ToSample(attack) is not null;
        var sweeping = canBeSampled ? " A sweep by risk takes --runs too." : "";
        return LimitAdvice.OtherQuestions(plan.Options.Delivery, attack) is { } advice ? advice + sweeping : null;
    }
}

using Dent.Numerics;
using Dent.Sampling;
using Dent.Syntax;

namespace Dent.Analysis.Sweeps;

/// <summary>The risk at one point. Without its result it has no cells, so that no bound can pass for a value.</summary>
internal sealed record RiskRow : SweepRow
{
    public RiskRow(IReadOnlyList<string> values, PointStatus status, IReadOnlyDictionary<RiskColumn, RiskCell> cells)
        : base(values)
    {
        Status = status;
        Cells = cells;
    }

    public override PointStatus Status { get; }

    /// <summary>The cells that are not empty.</summary>
    public IReadOnlyDictionary<RiskColumn, RiskCell> Cells { get; }

    /// <summary>For each hazard, the most chance that it comes unwarned: under the attack, if there is one.</summary>
    public IEnumerable<RiskCell> Risks => OfSubject(WatchKind.Hazard, "unwarned.most");

    private bool HasAttack => Cells.Keys.Any(column => column.IsAttacked);

    public static RiskRow From(IReadOnlyList<string> values, IEnumerable<(RiskColumn Column, RiskCell? Cell)> leaves)
    {
        var filled = leaves.Where(leaf => leaf.Cell is not null).ToDictionary(leaf => leaf.Column, leaf => leaf.Cell!);
        return new(values, PointStatus.Done, filled);
    }

    /// <summary>One number of each hazard, each detector or each measure of a system.</summary>
    public IEnumerable<RiskCell> Of(bool isAttacked, WatchKind kind, string leaf) => Cells
        .Where(cell => cell.Key.IsAttacked == isAttacked && cell.Key.Kind == kind && cell.Key.Leaf == leaf)
        .Select(cell => cell.Value);

    /// <summary>The same for the attacked system, or without an attack for the honest one.</summary>
    public IEnumerable<RiskCell> OfSubject(WatchKind kind, string leaf) => Of(HasAttack, kind, leaf);

    /// <summary>In a sweep with runs, one chance or mean slot of each hazard or each detector of a system.</summary>
    public IEnumerable<Estimate> Estimates(bool isAttacked, WatchKind kind, string key)
    {
        double Read(RiskColumn column) => Cells[column].Value.ToDouble();
        return Cells.Keys
            .Where(column => column.IsAttacked == isAttacked && column.Kind == kind)
            .Where(column => column.IsEstimate && column.Key == key)
            .Select(column => new Estimate(Read(column), Read(column.Beside("low")), Read(column.Beside("high"))));
    }

    public override bool? ExceedsIn(SweepIdentity? sweep, Rational most)
    {
        if (most.IsOne)
        {
            return false;
        }

        // Of an estimate, the ends of its confidence interval take the place of proven bounds.
        var proven = Risks.Select(cell => cell.Bounds(isUntouched: sweep is not null)).ToList();
        IEnumerable<Rational> Ends(string leaf) => OfSubject(WatchKind.Hazard, leaf).Select(cell => cell.Value);
        List<Rational> lows = [.. proven.Select(risk => risk.Lower), .. Ends("unwarned.low")];
        List<Rational> highs = [.. proven.Select(risk => risk.Upper), .. Ends("unwarned.high")];
        return lows.Exists(low => low > most) ? true
            : highs.Count > 0 && highs.TrueForAll(high => high <= most) ? false
            : null;
    }
}

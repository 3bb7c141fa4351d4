namespace Dent.Sampling.Tallying;

/// <summary>The mean, the spread and the extremes of some values, kept as they come by Welford's method.</summary>
internal sealed class Moments
{
    private double squares;
    private int count;

    public double Mean { get; private set; }

    /// <summary>Needs two values.</summary>
    public double Variance => squares / (count - 1);

    public double Least { get; private set; } = double.PositiveInfinity;

    public double Most { get; private set; } = double.NegativeInfinity;

    public void Add(double value)
    {
        var change = value - Mean;
        Mean += change / ++count;
        squares += change * (value - Mean);
        (Least, Most) = (Math.Min(Least, value), Math.Max(Most, value));
    }
}

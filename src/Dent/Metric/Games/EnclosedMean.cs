namespace Dent.Metric.Games;

/// <summary>
/// Sums up the mean of enclosed values from 0 to 1, under probabilities that were rounded to doubles.
/// </summary>
internal struct EnclosedMean()
{
    private double low;
    private double high;
    private double least = 1;
    private double most;
    private int count;

    /// <summary>A mean lies between its extremes, which keeps an exact 0 or 1 exact.</summary>
    public readonly Enclosure Result =>
        new(double.MaxNative(least, low - Slip), double.MinNative(most, high + Slip));

    private readonly double Slip => count * Encloser.Slip;

    public void Add(double probability, Enclosure value)
    {
        low += probability * value.Low;
        high += probability * value.High;
        least = double.MinNative(least, value.Low);
        most = double.MaxNative(most, value.High);
        count++;
    }
}

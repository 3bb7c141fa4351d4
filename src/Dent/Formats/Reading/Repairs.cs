using Dent.Numerics;

namespace Dent.Formats.Reading;

/// <summary>What became of the rounded numbers of one file.</summary>
internal sealed class Repairs
{
    public (Place Place, Rational Sum)? FirstScaled { get; private set; }

    public long ScaledCount { get; private set; }

    public (Place Place, Rational Written, Rational Meant)? FirstRecovered { get; private set; }

    public long RecoveredCount { get; private set; }

    /// <summary>The first row that may still be off.</summary>
    public Place? FirstDoubt { get; private set; }

    /// <summary>How far each such row may be off, with its state. The initial distribution has none.</summary>
    public List<(int? State, double Error)> Doubts { get; } = [];

    public void AddScaled(Place place, Rational sum)
    {
        FirstScaled ??= (place, sum);
        ScaledCount++;
    }

    public void AddRecovered(Place place, Rational written, Rational meant)
    {
        FirstRecovered ??= (place, written, meant);
        RecoveredCount++;
    }

    public void AddDoubt(Place place, int? state, double error)
    {
        if (error > 0)
        {
            FirstDoubt ??= place;
            Doubts.Add((state, error));
        }
    }
}

using System.Runtime.CompilerServices;

namespace Dent.Sampling.Running;

/// <summary>What one measure has done in a run.</summary>
internal struct MeasureTrack
{
    public double Last;
    public double Sum;
    public double Lowest;
    public double Highest;
}

/// <summary>All that is kept of one run, until it has been added to a tally.</summary>
/// <param name="watches">What is judged.</param>
/// <param name="points">For how many slots the measures' values are kept.</param>
internal sealed class RunRecord(Watches watches, int points)
{
    /// <summary>The first slot of an event that has not held.</summary>
    public const int Never = int.MaxValue;

    private readonly int[] firstSlots = new int[watches.EventCount];
    private readonly MeasureTrack[] tracks = new MeasureTrack[watches.MeasureNames.Count];
    private readonly MeasureTrack[] tracksAtWarning = new MeasureTrack[watches.MeasureNames.Count];
    private readonly double[] samples = new double[points * watches.MeasureNames.Count];

    /// <summary>For each event.</summary>
    public ReadOnlySpan<int> FirstSlots => firstSlots;

    public int FirstWarning { get; private set; }

    /// <summary>The slot in which it broke an invariant, whether or not that is among the events.</summary>
    public int Deadlock { get; set; }

    public ReadOnlySpan<MeasureTrack> Tracks => tracks;

    /// <summary>As they stood in the slot of the first warning.</summary>
    public ReadOnlySpan<MeasureTrack> UnwarnedTracks => FirstWarning == Never ? tracks : tracksAtWarning;

    /// <summary>The measures' values at the first point, then at the second, and so on.</summary>
    public ReadOnlySpan<double> Samples => samples;

    public long Bytes => 200L + (4L * firstSlots.Length) + (64L * tracks.Length) + (8L * samples.Length);

    public void Reset()
    {
        FirstWarning = Never;
        Deadlock = Never;
        firstSlots.AsSpan().Fill(Never);
        tracks.AsSpan().Fill(new MeasureTrack { Lowest = double.PositiveInfinity, Highest = double.NegativeInfinity });
    }

    public void CopyFrom(RunRecord other)
    {
        FirstWarning = other.FirstWarning;
        Deadlock = other.Deadlock;
        other.firstSlots.AsSpan().CopyTo(firstSlots);
        other.tracks.AsSpan().CopyTo(tracks);
        other.tracksAtWarning.AsSpan().CopyTo(tracksAtWarning);
        other.samples.AsSpan().CopyTo(samples);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void NoteMeasure(int measure, double value)
    {
        ref var track = ref tracks[measure];
        track.Last = value;
        track.Sum += value;
        track.Lowest = double.MinNative(track.Lowest, value);
        track.Highest = double.MaxNative(track.Highest, value);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void NoteHazard(int number, int slot) => firstSlots[number] = Math.Min(firstSlots[number], slot);

    /// <summary>Call it after the slot's measures are noted.</summary>
    public void NoteDetector(int number, int slot)
    {
        NoteHazard(number, slot);
        if (FirstWarning == Never)
        {
            FirstWarning = slot;
            tracks.AsSpan().CopyTo(tracksAtWarning);
        }
    }

    /// <summary>Keeps the measures' last values as those of a point.</summary>
    public void Sample(int point)
    {
        for (var measure = 0; measure < tracks.Length; measure++)
        {
            samples[(point * tracks.Length) + measure] = tracks[measure].Last;
        }
    }

    /// <summary>Counts the measures' last values for some more slots.</summary>
    public void Repeat(int slots)
    {
        foreach (ref var track in tracks.AsSpan())
        {
            track.Sum += track.Last * slots;
        }
    }
}

using System.Runtime.CompilerServices;

namespace Dent.Sampling.Running;

/// <summary>
/// The random numbers of a run. Each device has a stream of its own in each slot, which depends only on the seed, the
/// run, the slot and the device. So the honest and the attacked run get the same noise however their steps differ, and
/// no run depends on which thread makes it.
/// </summary>
/// <remarks>A stream is SplitMix64, which can start anywhere at no cost, since it only scrambles a counter.</remarks>
internal sealed class RandomSource(int ports)
{
    // Odd constants with no pattern in their bits. They keep the counters of different streams far apart.
    private const ulong DrawStride = 0x9E3779B97F4A7C15;
    private const ulong PortStride = 0xD1B54A32D192ED03;
    private const ulong SlotStride = 0xDB4F0B9175AE2165;
    private const ulong ReadingStride = 0xAEF17502108EF2D9;

    private const double LeastShare = 1.0 / (1L << 53);

    // For each port, the slot in which it was last read, as a count of all slots so far, and how often it was read
    // there.
    private readonly (long Epoch, ulong Times)[] readings = new (long, ulong)[ports];
    private long epoch;
    private ulong runKey;
    private ulong slotKey;
    private ulong counter;
    private ulong choiceCounter;

    public void BeginRun(ulong seed, int run) =>
        runKey = Scramble(Scramble(seed + DrawStride) + ((ulong)run * PortStride));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void BeginSlot(int slot)
    {
        slotKey = runKey + ((ulong)slot * SlotStride);
        epoch++;
    }

    /// <summary>Starts the slot's stream for <see cref="Choose"/>.</summary>
    public void BeginChoices() => choiceCounter = slotKey;

    /// <summary>Turns to the stream of an input, a draw or a state variable.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void BeginDraws(int port) => counter = slotKey + ((ulong)(port + 1) * PortStride);

    /// <summary>Turns to the stream of a sensor or a channel, which is another for each use in a slot.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void BeginReading(int port)
    {
        ref var last = ref readings[port];
        last.Times = last.Epoch == epoch ? last.Times + 1 : 0;
        last.Epoch = epoch;
        counter = slotKey + ((ulong)(port + 1) * PortStride) + (last.Times * ReadingStride);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Bits() => Scramble(counter += DrawStride);

    /// <summary>At least 0 and below 1, evenly.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Share() => (long)(Bits() >> 11) * LeastShare;

    /// <summary>One of 0 to <paramref name="count"/> − 1, each as likely to within 2^-64.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Below(int count) => Scaled(Bits(), count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Normal() => Ziggurat.Normal(this);

    /// <summary>As <see cref="Below"/>, from the stream that settles races.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Choose(int count) => count == 1 ? 0 : Scaled(Scramble(choiceCounter += DrawStride), count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Scaled(ulong bits, int count) => (int)Math.BigMul(bits, (ulong)count, out _);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Scramble(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }
}

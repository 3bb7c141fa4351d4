using Dent.Numerics;

namespace Dent.Semantics.Processes;

/// <summary>
/// The <see cref="Term.Seniority"/> of the first million terms of a run, after the terms themselves are gone, in a
/// fixed 10 MB. The order of a group's parts decides which of them a random number picks, so without this, forgetting
/// would change the run that a seed gives. A clash of fingerprints could change that order, but no step or chance.
/// </summary>
internal sealed class ForgottenTerms
{
    private const int SeniorityBits = 20;
    private const ulong SeniorityMask = (1 << SeniorityBits) - 1;
    private const int Buckets = 5 << (SeniorityBits - 2);
    private const long LargePrime = (1L << 61) - 1;

    // The high bits of a fingerprint, and then the seniority. Only nil has 0, and is never forgotten.
    private readonly ulong[] entries = new ulong[Buckets];

    public static ulong Mix(ulong print, long item)
    {
        var mixed = (print + (ulong)item + 1) * 0x9E3779B97F4A7C15;
        mixed = (mixed ^ (mixed >> 32)) * 0xD6E8FEB86659FD93;
        return mixed ^ (mixed >> 32);
    }

    public static ulong Mix(ulong print, Rational value) =>
        Mix(Mix(print, (long)(value.Numerator % LargePrime)), (long)(value.Denominator % LargePrime));

    public void Add(ulong fingerprint, int seniority)
    {
        if ((ulong)seniority <= SeniorityMask)
        {
            entries[BucketOf(fingerprint)] = (fingerprint & ~SeniorityMask) | (uint)seniority;
        }
    }

    public int? SeniorityOf(ulong fingerprint) =>
        entries[BucketOf(fingerprint)] is not 0 and var entry ? (int)(entry & SeniorityMask) : null;

    private int BucketOf(ulong fingerprint)
    {
        var bucket = (int)(fingerprint % Buckets);
        while (entries[bucket] != 0 && (entries[bucket] ^ fingerprint) > SeniorityMask)
        {
            bucket = (bucket + 1) % Buckets;
        }

        return bucket;
    }
}
